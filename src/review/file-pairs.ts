import type { Bytes } from '../../grammar/bytes.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import type { DiskDifference, DiskFile } from './overlay-differences.ts';

/** A file or symbolic link before and after. A patch knows no other kind, and no folders. */
export interface FilePair {
  readonly before: DiskFile | undefined;
  readonly after: { readonly path: Bytes; readonly inode: MemoryInode } | undefined;
}

function fitsInPatch({ kind }: DiskFile | MemoryInode): boolean {
  return kind === 'file' || kind === 'symlink';
}

/** In the order of the paths. A renamed folder gives a pair for each file that went along. */
export function filePairs(differences: readonly DiskDifference[]): FilePair[] {
  const departed = new Set(differences.flatMap(({ type, path, from }) => (type === 'deleted' ? path : (from ?? []))));
  const deleted: FilePair[] = [];
  const present = new Map<Bytes, FilePair>();
  const add = (before: DiskFile | undefined, path: Bytes, inode: MemoryInode): void => {
    if (fitsInPatch(inode)) present.set(path, { before, after: { path, inode } });
  };
  const addContents = (folder: DiskFile, path: Bytes, inode: MemoryInode): void => {
    for (const name of folder.names()) {
      const [stored, own] = [folder.child(name), inode.child(name)];
      if (!stored || !own || departed.has(stored.path)) continue;
      if (stored.kind === 'directory') addContents(stored, `${path}/${name}`, own);
      else add(stored, `${path}/${name}`, own);
    }
  };
  for (const { type, path, isFolder, stored, inode } of differences) {
    if (!inode && fitsInPatch(stored!)) deleted.push({ before: stored, after: undefined });
    else if (inode && isFolder && type === 'renamed') addContents(stored!, path, inode);
    else if (inode) add(stored, path, inode);
  }
  const pathOf = ({ before, after }: FilePair): Bytes => (after ?? before)!.path;
  // The sort is stable, so a file is deleted before another takes its name.
  return [...deleted, ...present.values()].sort(
    (a, b) => Number(pathOf(a) > pathOf(b)) - Number(pathOf(a) < pathOf(b)),
  );
}
