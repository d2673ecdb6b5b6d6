import { findChanges } from '../../builtins/utilities/compare/diff/changes.ts';
import { printUnified } from '../../builtins/utilities/compare/diff/hunks.ts';
import { Printer } from '../../builtins/utilities/compare/diff/printer.ts';
import { PLAIN_UNIFIED } from '../../builtins/utilities/compare/diff/settings.ts';
import { Text } from '../../builtins/utilities/compare/diff/text.ts';
import { quoteName } from '../../builtins/utilities/shared/quoting-styles.ts';
import { toArray } from '../../grammar/byte-arrays.ts';
import { type Bytes, decode, isAscii } from '../../grammar/bytes.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import type { RealInode } from '../host/virtual/real.ts';
import type { Task } from '../runtime/step.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { binaryPatch, type Blob, objectId } from './binary-patch.ts';
import { type FilePair, filePairs } from './file-pairs.ts';
import { chunksOf, type DiskDifference, hasSameBytes } from './overlay-differences.ts';

export interface DiffStyle {
  /** Without it, a file that is not text only gets a line which says that it differs. */
  readonly withBinary: boolean;
  /** The name to show for a path. By default that is the path without its first slash. */
  readonly shown?: (path: Bytes) => Bytes;
  /** Gives what to show for a file that cannot be read. By default that is an error. */
  readonly unreadable?: (message: Bytes) => Bytes;
}

interface Side extends Blob {
  readonly name: Bytes;
  readonly mode: string;
}

/** Anything larger counts as binary, and so is never held whole. */
const LARGEST_TEXT = 32 * 2 ** 20;
const LINK = '120000';
const NOWHERE = '/dev/null';

function sideOf(name: Bytes, file: MemoryInode | RealInode): Side {
  if (file.kind === 'symlink') {
    const target = file.readLink();
    return { name, mode: LINK, size: target.length, chunks: () => [target] };
  }
  const { mode, size } = file.status();
  return { name, mode: mode & 0o100 ? '100755' : '100644', size, chunks: () => chunksOf(file) };
}

function isUtf8(data: Bytes): boolean {
  try {
    return isAscii(data) || !!new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(toArray(data));
  } catch {
    return false;
  }
}

/** Only UTF-8 counts as text, since the patch must survive as a string. */
function textOf(side: Side | undefined): Bytes | undefined {
  if (!side) return '';
  const data = side.size <= LARGEST_TEXT ? [...side.chunks()].join('') : undefined;
  return data !== undefined && !data.includes('\0') && isUtf8(data) ? data : undefined;
}

function quoted(name: Bytes): Bytes {
  return /[^ -~]|["\\]/.test(name) ? quoteName(name, 'c', false) : name;
}

function* hunks(before: Bytes, after: Bytes): Generator<Bytes> {
  let written = '';
  const context = {
    utf8: true,
    stdout: { write: (data: Bytes): void => void (written += data) },
    *pace(): Task<void> {
      yield () => () => {};
    },
  };
  const texts = [Text.of(before), Text.of(after)] as const;
  const task = (function* (): Task<void> {
    const changes = yield* findChanges(context, PLAIN_UNIFIED, texts);
    yield* printUnified(new Printer(context, PLAIN_UNIFIED, texts), changes);
  })();
  while (!task.next().done) yield '';
  yield written;
}

function headerLines(before: Side | undefined, after: Side | undefined, isSame: boolean): Bytes[] {
  if (!before || !after) return [after ? `new file mode ${after.mode}` : `deleted file mode ${before!.mode}`];
  const modes = before.mode === after.mode ? [] : [`old mode ${before.mode}`, `new mode ${after.mode}`];
  if (before.name === after.name) return modes;
  const similarity = isSame ? ['similarity index 100%'] : [];
  return [...modes, ...similarity, `rename from ${quoted(before.name)}`, `rename to ${quoted(after.name)}`];
}

function isUnedited({ before, after }: FilePair): boolean {
  if (!before || !after) return false;
  const [{ real }, { inode }] = [before, after];
  return inode.kind === 'symlink' ? inode.readLink() === real.readLink() : hasSameBytes(inode, real);
}

function* fileDiff(pair: FilePair, { withBinary, shown = (path) => path.slice(1) }: DiffStyle): Generator<Bytes> {
  const before = pair.before && sideOf(shown(pair.before.path), pair.before.real);
  const after = pair.after && sideOf(shown(pair.after.path), pair.after.inode);
  const isSame = isUnedited(pair);
  const header = headerLines(before, after, isSame);
  if (isSame && header.length === 0) return;
  const [oldText, newText] = isSame ? ['', ''] : [textOf(before), textOf(after)];
  const names = [quoted(`a/${(before ?? after)!.name}`), quoted(`b/${(after ?? before)!.name}`)];
  const [oldName, newName] = [before ? names[0] : NOWHERE, after ? names[1] : NOWHERE];
  yield [`diff --git ${names.join(' ')}`, ...header, ''].join('\n');
  const isBinary = oldText === undefined || newText === undefined;
  // git must be told that a link is one, or it refuses a folder that takes the link's old name.
  if (isBinary ? withBinary : before?.mode === LINK && after) {
    const mode = before?.mode === after?.mode ? ` ${after!.mode}` : '';
    yield `index ${yield* objectId(before)}..${yield* objectId(after)}${mode}\n`;
  }
  if (isBinary) {
    yield* withBinary ? binaryPatch(after) : [`Binary files ${oldName} and ${newName} differ\n`];
  } else if (oldText !== newText) {
    // A tab shows where a name with spaces ends.
    const ended = (name: Bytes): Bytes => (name.includes(' ') ? `${name}\t` : name);
    yield `--- ${ended(oldName)}\n+++ ${ended(newName)}\n`;
    yield* hunks(oldText, newText);
  }
}

/** An overlay's differences in git's format, piece by piece. An empty piece is only a chance to pause. */
export function* gitDiff(differences: readonly DiskDifference[], style: DiffStyle): Generator<Bytes> {
  for (const pair of filePairs(differences)) {
    try {
      yield* fileDiff(pair, style);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const message = `${(pair.after ?? pair.before)!.path}: ${error.message}`;
      if (!style.unreadable) throw new SystemError(error.code, decode(message));
      yield style.unreadable(message);
    }
  }
}
