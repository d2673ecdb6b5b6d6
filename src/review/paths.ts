import type { Bytes } from '../../grammar/bytes.ts';

// Paths here start at a volume's root, with a slash before each name. The root's own is empty.

export function folderOf(path: Bytes): Bytes {
  return path.slice(0, path.lastIndexOf('/'));
}

export function nameOf(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function namesIn(path: Bytes): Bytes[] {
  return path.split('/').slice(1);
}

export function byPath(a: { readonly path: Bytes }, b: { readonly path: Bytes }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}
