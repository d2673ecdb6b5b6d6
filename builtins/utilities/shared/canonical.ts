import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import type { FileKind } from '../../../src/runtime/host.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';

/** Which components of a path must exist. */
export type Existence = 'all' | 'parents' | 'none';

/** More symbolic links than this in one path are taken for a loop. */
const MOST_LINKS = 256;

function kindAt(files: Files, path: Bytes, followLinks: boolean, mayBeMissing: boolean): FileKind | undefined {
  try {
    return files.requireStatus(path, followLinks).kind;
  } catch (error) {
    if (mayBeMissing && isSystemError(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/**
 * The absolute path without `.`, `..`, repeated slashes or symbolic links, as `realpath` gives it. Without
 * `expandLinks` the links stay in it. Throws a `SystemError`.
 */
export function canonicalPath(
  files: Files,
  spelled: Bytes,
  existence: Existence = 'all',
  expandLinks: boolean = true,
): Bytes {
  const path = files.conventions?.shellPath(spelled) ?? spelled;
  const start = path[0] === '/' ? '/' : files.directory;
  if (path === '' || start === undefined) throw new SystemError('ENOENT');
  const share = files.conventions?.shareOf(path) ?? '';
  let resolved = start === '/' ? share : start;
  const pending = path.slice(share.length).split('/').reverse();
  for (let links = 0, name; (name = pending.pop()) !== undefined;) {
    spend(10 + (resolved.length >> 4));
    if (name === '..') resolved = resolved.slice(0, Math.max(0, resolved.lastIndexOf('/')));
    if (name === '' || name === '.' || name === '..') continue;
    const next = `${resolved}/${name}`;
    // Where links stay, a folder on the way need not exist, unless `..` is to leave it.
    const isPassed = !expandLinks && (pending.findLast((rest) => rest !== '' && rest !== '.') ?? '..') !== '..';
    const kind = isPassed
      ? undefined
      : existence === 'none'
        ? files.status(next, !expandLinks)?.kind
        : kindAt(files, next, !expandLinks, existence === 'parents' && pending.every((rest) => rest === ''));
    if (kind === 'symlink' && ++links <= MOST_LINKS) {
      const target = files.readLink(next);
      if (target[0] === '/') resolved = files.conventions?.shareOf(target) ?? '';
      pending.push(
        ...target
          .slice(target[0] === '/' ? resolved.length : 0)
          .split('/')
          .reverse(),
      );
      continue;
    }
    if (existence !== 'none' && kind === 'symlink') throw new SystemError('ELOOP');
    if (existence !== 'none' && kind && kind !== 'directory' && pending.length > 0) throw new SystemError('ENOTDIR');
    resolved = next;
  }
  return resolved || '/';
}

/** Whether a canonical path is a canonical folder, or lies below it. */
export function isWithin(path: Bytes, folder: Bytes): boolean {
  return folder === '/' || path === folder || path.startsWith(`${folder}/`);
}

/** The way from a canonical folder to a canonical path. */
export function relativePath(path: Bytes, folder: Bytes): Bytes {
  const [to, from] = [path, folder].map((whole) => whole.split('/').filter(Boolean));
  let common = 0;
  while (common < to.length && to[common] === from[common]) common++;
  return [...from.slice(common).fill('..'), ...to.slice(common)].join('/') || '.';
}
