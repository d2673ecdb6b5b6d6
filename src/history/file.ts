import type { Bytes } from '../../grammar/bytes.ts';
import type { OpenMode } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import type { HistoryEntry } from '../state/history.ts';
import { parseHistory, printHistory } from './format.ts';
import { sizeLimit } from './record.ts';

// Each of these throws a `SystemError` where the file cannot be used.

const PRIVATE = 0o077;

export function historyFile(shell: Shell): Bytes | undefined {
  return shell.variables.text('HISTFILE') || undefined;
}

function hasTimes(shell: Shell): boolean {
  return shell.variables.text('HISTTIMEFORMAT') !== undefined;
}

/** A file that this creates can be read only by the user. */
export function* writePrivately(shell: Shell, path: Bytes, mode: OpenMode, contents: Bytes): Task<void> {
  const file = yield* settle(shell.open(path, mode, PRIVATE));
  try {
    yield* settle(file.write(contents));
  } finally {
    file.release();
  }
}

/** Puts a whole new file in place of the old, so that a kill leaves one or the other. Links and devices stay. */
function* replace(shell: Shell, path: Bytes, contents: Bytes): Task<void> {
  const status = shell.fileStatus(path, false);
  const isOwn = status?.kind === 'file' && status.links === 1 && status.uid === shell.host.system.effectiveUid;
  const target = shell.resolve(path);
  const folder = target.slice(0, target.lastIndexOf('/') + 1);
  if (!isOwn || !shell.permits(path, 'write') || !shell.permits(folder, 'write'))
    return yield* writePrivately(shell, path, 'write', contents);
  const draft = `${target}.${shell.pid}-${Date.now()}`;
  try {
    yield* writePrivately(shell, draft, 'exclusive', contents);
    shell.host.files.rename(draft, target);
  } finally {
    if (shell.fileStatus(draft, false)) shell.host.files.removeFile(draft);
  }
}

function* endsInMidLine(shell: Shell, path: Bytes): Task<boolean> {
  const status = shell.fileStatus(path);
  if (status?.kind !== 'file' || status.size === 0 || !shell.permits(path, 'read')) return false;
  const file = yield* settle(shell.open(path, 'read'));
  try {
    return file.readAt(status.size - 1, 1) !== '\n';
  } finally {
    file.release();
  }
}

/** Adds the unsaved entries in one write at the end of the file, so that several shells can share it. */
export function* appendHistory(shell: Shell, path: Bytes): Task<void> {
  const { history } = shell;
  const entries = [...history.unsaved];
  if (entries.length === 0) return;
  const contents = printHistory(entries, hasTimes(shell));
  yield* writePrivately(shell, path, 'append', ((yield* endsInMidLine(shell, path)) ? '\n' : '') + contents);
  history.unsaved.clear();
  if (path === historyFile(shell)) for (const { text } of parseHistory(contents)) history.seen.own.push(text);
}

export function* writeHistory(shell: Shell, path: Bytes): Task<void> {
  const { history } = shell;
  const contents = printHistory(history.entries, hasTimes(shell));
  yield* replace(shell, path, contents);
  if (path !== historyFile(shell)) return;
  history.unsaved.clear();
  history.seen = { count: parseHistory(contents).length, own: [] };
}

/** Adds a file's entries to the list: all of them, or those that other shells have added since it was last read. */
export function* readHistory(shell: Shell, path: Bytes, part: 'all' | 'new'): Task<void> {
  const { history } = shell;
  const entries = parseHistory(yield* shell.readFile(path));
  const isHistoryFile = path === historyFile(shell);
  const { count, own } = history.seen;
  const isForeign = ({ text }: HistoryEntry): boolean => own[0] !== text || own.shift() === undefined;
  const added = part === 'new' && isHistoryFile ? entries.slice(count).filter(isForeign) : entries;
  if (isHistoryFile) history.seen = { count: entries.length, own: [] };
  if (added.length > 0) history.endsWithCurrent = false;
  for (const entry of added) history.entries.push(entry);
  history.keepLast(sizeLimit(shell, 'HISTSIZE'));
}

/** Keeps the newest HISTFILESIZE entries of the file. */
export function* trimHistory(shell: Shell, path: Bytes): Task<void> {
  const limit = sizeLimit(shell, 'HISTFILESIZE');
  if (limit === Infinity || shell.fileStatus(path)?.kind !== 'file') return;
  const entries = parseHistory(yield* shell.readFile(path));
  if (entries.length > limit) yield* replace(shell, path, printHistory(entries.slice(entries.length - limit), true));
}
