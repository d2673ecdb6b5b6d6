import type { Bytes } from '../../grammar/bytes.ts';
import { OverlayInode } from '../host/virtual/overlay.ts';
import type { RealInode } from '../host/virtual/real.ts';
import type { DiskDifference } from './overlay-differences.ts';
import { namesIn } from './paths.ts';

/** Whether the disk still has at a path what the overlay has seen there, in the same folders. */
function isAsSeen(root: OverlayInode, path: Bytes): boolean {
  let seen: OverlayInode | undefined = root;
  let real: RealInode | undefined = root.origin;
  for (const name of namesIn(path)) {
    if (!seen || real?.identity !== seen.origin.identity) return false;
    [seen, real] = [seen.originals.get(name), real.child(name)];
  }
  if (!seen || !real) return !seen && !real;
  return seen.baseline ? seen.baseline.describes(real) : seen.origin.identity === real.identity;
}

/** The paths that the differences concern, and that have changed on the disk since the overlay parted from them. */
export function conflictsOf(root: OverlayInode, differences: readonly DiskDifference[]): Bytes[] {
  const start = root.origin.pathOf('').length - 1;
  const paths = differences.flatMap(({ place, from = place, inode }) =>
    inode instanceof OverlayInode && inode !== root ? [place, from, inode.origin.path.slice(start)] : [place, from],
  );
  return [...new Set(paths)]
    .filter((path) => !isAsSeen(root, path))
    .map((path) => path || '/')
    .sort();
}
