import type { Bytes } from '../../grammar/bytes.ts';
import type { OverlayInode, OverlayVolume } from '../host/virtual/overlay.ts';
import type { RealInode } from '../host/virtual/real.ts';
import { namesIn } from './paths.ts';

function* filesBelow(folder: RealInode, path: Bytes): Generator<[Bytes, RealInode]> {
  for (const { name } of folder.permits('read') ? folder.list() : []) {
    const real = folder.child(name);
    if (real?.kind === 'file') yield [`${path}/${name}`, real];
    else if (real?.kind === 'directory') yield* filesBelow(real, `${path}/${name}`);
  }
}

function lookUp(root: OverlayInode, path: Bytes): void {
  let folder: OverlayInode | undefined = root;
  for (const name of namesIn(path)) {
    folder?.child(name);
    folder = folder?.originals.get(name);
  }
}

/**
 * A change to a file is a change under each of its names, but an overlay knows only the names that have been looked up.
 * Nothing but a search of the whole folder finds the others.
 */
export function findOtherNames({ root, linked }: OverlayVolume): void {
  const changed = [...linked].filter(([, inode]) => inode.isChanged);
  const missing = new Map(changed.map(([identity, { origin }]) => [identity, origin.status().links]));
  if (missing.size === 0) return;
  for (const [path, { identity }] of filesBelow(root.origin, '')) {
    const count = missing.get(identity);
    if (count === undefined) continue;
    lookUp(root, path);
    if (count > 1) missing.set(identity, count - 1);
    else if (missing.delete(identity) && missing.size === 0) return;
  }
}
