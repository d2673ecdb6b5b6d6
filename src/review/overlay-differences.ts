import type { Bytes } from '../../grammar/bytes.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import { OverlayInode } from '../host/virtual/overlay.ts';
import type { RealInode } from '../host/virtual/real.ts';
import { type Channel, CHUNK } from '../runtime/channels/channel.ts';
import type { FileKind } from '../runtime/host.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { type Difference, differencesOf, type Stored } from './differences.ts';

export function* chunksOf(file: MemoryInode | RealInode): Generator<Bytes> {
  const channel = file.open('read') as Channel;
  try {
    for (let data; (data = channel.read(CHUNK) as Bytes);) yield data;
  } finally {
    channel.release();
  }
}

export function hasSameBytes(inode: MemoryInode, real: RealInode): boolean {
  if (inode instanceof OverlayInode && !inode.isCopied && inode.origin.identity === real.identity) return true;
  if (inode.status().size !== real.status().size) return false;
  let own: Channel | undefined;
  try {
    own = inode.open('read') as Channel;
    for (const data of real.chunks()) if (own.read(data.length) !== data) return false;
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  } finally {
    own?.release();
  }
}

/** A file under an overlay, as the disk has it now. */
export class DiskFile implements Stored<DiskFile> {
  readonly kind: FileKind;

  constructor(
    readonly path: Bytes,
    readonly real: RealInode,
  ) {
    this.kind = real.kind;
  }

  child(name: Bytes): DiskFile | undefined {
    const real = this.kind === 'directory' ? this.real.child(name) : undefined;
    return real && new DiskFile(`${this.path}/${name}`, real);
  }

  names(): Bytes[] {
    return this.real.list().map(({ name }) => name);
  }

  isOriginOf(inode: MemoryInode): inode is OverlayInode {
    return inode instanceof OverlayInode && inode.origin.identity === this.real.identity;
  }

  /** Writing a file again with the same bytes, as `sed -i` does where nothing matches, is no change. */
  differsFrom(inode: MemoryInode): boolean {
    const { real, kind } = this;
    const [own, other] = [inode.status(), real.status()];
    if (inode.isTouched && own.modified !== other.modified) return true;
    if (this.isOriginOf(inode)) {
      const before = inode.baseline?.status ?? own;
      // What only the disk has changed is no change of the overlay's.
      if ((['mode', 'uid'] as const).some((field) => own[field] !== other[field] && own[field] !== before[field]))
        return true;
    } else if (own.mode !== other.mode || (kind === 'file' && own.links + other.links > 2)) return true;
    if (kind === 'symlink') return inode.readLink() !== real.readLink();
    return kind === 'file' && !hasSameBytes(inode, real);
  }
}

export type DiskDifference = Difference<DiskFile>;

export function overlayDifferences(root: OverlayInode): DiskDifference[] {
  root.origin.currentStatus();
  return differencesOf(root, new DiskFile('', root.origin));
}
