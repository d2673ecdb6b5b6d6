import type { Bytes } from '../../grammar/bytes.ts';
import { quoteForTrace } from '../expand/quote.ts';
import type { Skipped } from '../host/virtual/noted-programs.ts';
import type * as GitDiff from '../review/git-diff.ts';
import type { DiskDifference } from '../review/overlay-differences.ts';
import { folderOf, namesIn } from '../review/paths.ts';

function indented(lines: readonly Bytes[]): Bytes {
  return lines.map((line) => `  ${line}\n`).join('');
}

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];
}

export function incompleteBecause(reason: Bytes): Bytes {
  return `This report is incomplete, because ${reason}.\n`;
}

/** Those that the script has relied on come first. */
export function describeSkipped(commands: readonly Skipped[]): Bytes {
  const lines = commands.map(({ argv, isOutputUsed, isStatusUsed }) => {
    const text = argv.map((word) => quoteForTrace(word, true)).join(' ');
    const used = [...(isOutputUsed ? ['output'] : []), ...(isStatusUsed ? ['status'] : [])];
    const remark = `  # its ${used.join(' and ')} ${used.length > 1 ? 'were' : 'was'} used`;
    return { text: used.length > 0 ? text + remark : text, isUsed: used.length > 0 };
  });
  if (lines.length === 0) return '';
  const sorted = lines.toSorted((a, b) => Number(b.isUsed) - Number(a.isUsed));
  return [
    'This report is incomplete, because these external commands were not run:\n',
    indented([...new Set(sorted.map(({ text }) => text))]),
    sorted[0].isUsed ? 'The script got no output and status 0 from them, so a real run may do quite otherwise.\n' : '',
  ].join('');
}

/** What each deleted folder held, apart from those that are themselves in one. */
function deletedTrees(differences: readonly DiskDifference[]): { held: Map<Bytes, number[]>; inner: Set<Bytes> } {
  const tops = new Map<Bytes, Bytes>();
  const [held, inner] = [new Map<Bytes, number[]>(), new Set<Bytes>()];
  // A folder sorts before what it holds.
  for (const { path, isFolder } of differences.filter(({ type }) => type === 'deleted')) {
    const top = tops.get(folderOf(path));
    if (isFolder) tops.set(path, top ?? path);
    if (top === undefined) held.set(path, [0, 0]);
    else {
      held.get(top)![Number(isFolder)]++;
      inner.add(path);
    }
  }
  return { held, inner };
}

/** `directory` is where the script started. Paths below it are shown from there. */
export function describeChanges(differences: readonly DiskDifference[], directory: Bytes): Bytes {
  if (differences.length === 0) return 'Dry run: nothing was touched, and no change was seen.\n';
  const start = directory.replace(/\/?$/, '/');
  const { held, inner } = deletedTrees(differences);
  const lines = differences.flatMap(({ type, path, from, isFolder }) => {
    if (type === 'deleted' && inner.has(path)) return [];
    const shown = (name: Bytes): Bytes =>
      quoteForTrace((name.startsWith(start) ? name.slice(start.length) : name) + (isFolder ? '/' : ''), true);
    const [files, folders] = type === 'deleted' ? held.get(path)! : [0, 0];
    const contents = [...counted(files, 'file'), ...counted(folders, 'folder')].join(' and ');
    const source = from === undefined ? '' : `${shown(from)} -> `;
    return `${type} ${source}${shown(path)}${contents && ` (with ${contents})`}`;
  });
  return `Dry run: nothing was touched. The script would have:\n${indented(lines)}`;
}

function relativePath(path: Bytes, directory: Bytes): Bytes {
  const [names, base] = [namesIn(path), directory === '/' ? [] : namesIn(directory)];
  let shared = 0;
  while (shared < base.length && shared < names.length - 1 && base[shared] === names[shared]) shared++;
  return '../'.repeat(base.length - shared) + names.slice(shared).join('/');
}

/** For `--diff`. */
export function describeContents(differences: readonly DiskDifference[], directory: Bytes): Iterable<Bytes> {
  return (require('../review/git-diff.ts') as typeof GitDiff).gitDiff(differences, {
    withBinary: false,
    shown: (path) => relativePath(path, directory),
    unreadable: (message) => `Cannot show ${message}\n`,
  });
}
