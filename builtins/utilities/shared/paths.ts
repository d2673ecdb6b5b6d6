import type { Bytes } from '../../../grammar/bytes.ts';
import type { Files } from '../../../src/runtime/utility.ts';

/** Operands that name files, with slashes as their only separators, so that they can be taken apart and printed. */
export function asPaths({ conventions }: Files, operands: readonly Bytes[]): readonly Bytes[] {
  return conventions ? operands.map(conventions.withSlashes) : operands;
}

/** As the `basename` utility: trailing slashes do not count. */
export function baseName(path: Bytes): Bytes {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(path.lastIndexOf('/', end - 1) + 1, end) || path.slice(0, 1);
}

/** As the `dirname` utility. */
export function parentOf(path: Bytes): Bytes {
  let end = path.length;
  for (const isSlash of [true, false, true]) while (end > 0 && (path[end - 1] === '/') === isSlash) end--;
  return path.slice(0, end) || (path[0] === '/' ? '/' : '.');
}

export function joinPath(folder: Bytes, name: Bytes): Bytes {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}
