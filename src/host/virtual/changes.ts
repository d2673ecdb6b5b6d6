import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import type { MemoryInode } from './memory.ts';
import type { RealInode } from './real.ts';

/** One way in which an overlay differs from the disk. Paths start at the overlay's root. */
export interface Difference {
  readonly type: 'created' | 'changed' | 'deleted' | 'renamed';
  readonly path: Bytes;
  /** The old path of what was renamed. */
  readonly from?: Bytes;
  readonly isFolder: boolean;
}

function hasSameBytes(inode: MemoryInode, real: RealInode): boolean {
  if (inode.status().size !== real.status().size) return false;
  const own = inode.open('read') as Channel;
  try {
    for (const data of real.chunks()) if (own.read(data.length) !== data) return false;
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  } finally {
    own.release();
  }
}

/** Writing a file again with the same bytes, as `sed -i` does where nothing matches, is no change. */
function differs(inode: MemoryInode, real: RealInode): boolean {
  const [own, other] = [inode.status(), real.status()];
  const isItself = inode.origin?.path === real.path;
  if (own.mode !== other.mode || (isItself && (inode.isTouched || own.uid !== other.uid))) return true;
  if (inode.kind === 'symlink') return inode.readLink() !== real.readLink();
  return inode.isCopied && !hasSameBytes(inode, real);
}

class Comparison {
  readonly found: Difference[] = [];
  /** The real paths of what stands under its own name, and of what stands under another. */
  private readonly kept = new Set<Bytes>();
  private readonly moved = new Set<Bytes>();

  constructor(private readonly top: RealInode) {}

  survey({ entries, origin }: MemoryInode): void {
    for (const [name, inode] of entries) {
      if (inode?.origin) (inode.origin.path === origin?.pathOf(name) ? this.kept : this.moved).add(inode.origin.path);
      if (inode) this.survey(inode);
    }
  }

  /** `real` is the folder of the disk that this one stands for or has replaced. */
  compareFolder(folder: MemoryInode, real: RealInode | undefined, path: Bytes): void {
    const replaced = folder.origin || !real ? [] : real.list().map(({ name }) => name);
    for (const name of new Set([...folder.entries.keys(), ...replaced])) {
      this.compare(folder.child(name), real?.child(name), `${path}/${name}`);
    }
  }

  private compare(inode: MemoryInode | undefined, real: RealInode | undefined, path: Bytes): void {
    const origin = inode?.origin;
    const isFolder = inode?.kind === 'directory';
    const isInPlace = origin ? origin.path === real?.path : inode?.kind === real?.kind && !this.hasMoved(real);
    if (real && !isInPlace) this.addDeleted(real);
    if (!inode) return;
    const isRenamed = !isInPlace && this.hasMoved(origin);
    const counterpart = isInPlace ? real : isRenamed ? origin : undefined;
    if (isRenamed) this.found.push({ type: 'renamed', path, from: this.shown(origin!), isFolder });
    if (!counterpart) this.found.push({ type: 'created', path, isFolder });
    else if (differs(inode, counterpart)) this.found.push({ type: 'changed', path, isFolder });
    if (isFolder) this.compareFolder(inode, counterpart, path);
  }

  private hasMoved(real: RealInode | undefined): boolean {
    return real !== undefined && this.moved.has(real.path) && !this.kept.has(real.path);
  }

  private addDeleted(real: RealInode): void {
    if (this.hasMoved(real)) return;
    const isFolder = real.kind === 'directory';
    this.found.push({ type: 'deleted', path: this.shown(real), isFolder });
    for (const { name } of isFolder ? real.list() : []) {
      const child = real.child(name);
      if (child) this.addDeleted(child);
    }
  }

  private shown({ path }: RealInode): Bytes {
    return path.slice(this.top.pathOf('').length - 1);
  }
}

/** The net effect of what was done to an overlay, in the order of the paths. */
export function differencesOf(root: MemoryInode): Difference[] {
  const comparison = new Comparison(root.origin!);
  comparison.survey(root);
  comparison.compareFolder(root, root.origin, '');
  return comparison.found.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}
