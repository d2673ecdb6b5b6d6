import type { Bytes } from '../../../grammar/bytes.ts';
import type { Difference } from './changes.ts';
import { LazyFolder } from './lazy.ts';
import type { MemoryInode } from './memory.ts';

type Listing = Map<Bytes, MemoryInode>;

/** Everything that is loaded below a folder, by path. */
function listingOf(folder: MemoryInode, asLoaded: boolean, path: Bytes = '', listing: Listing = new Map()): Listing {
  const entries = !asLoaded ? folder.entries : folder instanceof LazyFolder ? folder.originals : [];
  for (const [name, inode] of entries) {
    listing.set(`${path}/${name}`, inode!);
    listingOf(inode!, asLoaded, `${path}/${name}`, listing);
  }
  return listing;
}

/** The net effect of what was done to a lazy volume, in the order of the paths. It loads nothing. */
export function lazyDifferencesOf(root: MemoryInode): Difference[] {
  const [before, now] = [listingOf(root, true), listingOf(root, false)];
  const oldPaths = new Map([...before].map(([path, inode]) => [inode, path]));
  const present = new Set(now.values());
  const found: Difference[] = [];
  const replaced = new Set<MemoryInode>();
  for (const [path, inode] of now) {
    const note = (type: Difference['type'], from?: Bytes): number =>
      found.push({ type, path, isFolder: inode.kind === 'directory', ...(from && { from }) });
    const slash = path.lastIndexOf('/');
    const folder = slash === 0 ? root : now.get(path.slice(0, slash));
    const from = oldPaths.get(inode);
    const occupant = folder instanceof LazyFolder ? folder.originals.get(path.slice(slash + 1)) : undefined;
    if (occupant === inode || (from !== undefined && now.get(from) !== inode)) {
      if (occupant !== inode) note('renamed', from);
      if (inode.isChanged && inode.kind !== 'directory') note('changed');
    } else if (occupant?.kind === inode.kind && inode.kind !== 'directory' && !present.has(occupant)) {
      // `sed -i` and the like put a new file in the old one's place.
      replaced.add(occupant);
      note('changed');
    } else note('created');
  }
  const deleted = [...before]
    .filter(([, inode]) => !present.has(inode) && !replaced.has(inode))
    .map(([path, { kind }]): Difference => ({ type: 'deleted', path, isFolder: kind === 'directory' }));
  return [...deleted, ...found].sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}
