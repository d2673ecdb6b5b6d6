import type { Bytes } from '../../../grammar/bytes.ts';

/** As the `basename` utility: trailing slashes do not count. */
export function baseName(path: Bytes): Bytes {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(path.lastIndexOf('/', end - 1) + 1, end) || path.slice(0, 1);
}

/** As the `dirname` utility. */
export function parentOf(path: Bytes): Bytes {
  const parent = path.replace(/\/*[^/]*\/*$/, '');
  return parent || (path[0] === '/' ? '/' : '.');
}

export function joinPath(folder: Bytes, name: Bytes): Bytes {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}
