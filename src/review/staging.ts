import type { Bytes } from '../../grammar/bytes.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import { OverlayInode } from '../host/virtual/overlay.ts';
import type { RealInode } from '../host/virtual/real.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { SystemError } from '../runtime/system-error.ts';
import { chunksOf, type DiskDifference, DiskFile, hasSameBytes } from './overlay-differences.ts';
import { succeeds, type Transaction } from './transaction.ts';

/**
 * Whether the real file can stay, with at most a new mode and new times. One that has several names is never altered,
 * since some of those may be outside the folder.
 */
function keepsOrigin(inode: MemoryInode): inode is OverlayInode {
  if (!(inode instanceof OverlayInode) || inode.kind === 'symlink') return false;
  const { origin } = inode;
  if (origin.status().links > 1) return !new DiskFile('', origin).differsFrom(inode);
  return inode.kind !== 'file' || hasSameBytes(inode, origin);
}

/** Makes each new file in a work folder, so that a full disk shows before anything is touched. */
export class Staging {
  /** Further names of an inode become hard links to these. */
  private readonly made = new Map<MemoryInode, Bytes>();

  constructor(private readonly transaction: Transaction) {}

  /** Gives the path of what is to be moved into place, unless what is there can stay. */
  prepare({ stored, place }: DiskDifference, inode: MemoryInode): Bytes | undefined {
    const { transaction, made } = this;
    const isKept = keepsOrigin(inode);
    if (isKept && stored?.isOriginOf(inode)) return undefined;
    const path = transaction.vacancyIn(transaction.workFolderFor(place));
    const twin = isKept ? inode.origin.path : made.get(inode);
    if (twin !== undefined) transaction.files.makeLink(twin, path);
    else this.make(path, inode, stored?.real);
    if (inode.kind !== 'symlink') made.set(inode, path);
    return path;
  }

  private make(path: Bytes, inode: MemoryInode, replaced: RealInode | undefined): void {
    const { files } = this.transaction;
    const status = inode.status();
    if (inode.kind === 'symlink') files.makeSymlink(inode.readLink(), path);
    else if (inode.kind === 'fifo') files.makeFifo(path, status.mode & 0o777);
    else if (inode.kind === 'file') this.write(path, inode, replaced);
    else throw new SystemError('EPERM');
    // Otherwise the time is that of the writing, so that build tools see the file as new.
    const isOld = inode instanceof OverlayInode && inode.kind === 'file' && hasSameBytes(inode, inode.origin);
    if (inode.isTouched || isOld) files.setTimes(path, status, false);
  }

  private write(path: Bytes, inode: MemoryInode, replaced: RealInode | undefined): void {
    const { files } = this.transaction;
    const channel = files.open(path, 'exclusive', 0o077) as Channel;
    try {
      for (const data of chunksOf(inode)) channel.write(data);
    } finally {
      channel.release();
    }
    const model = inode instanceof OverlayInode ? inode.origin : replaced;
    if (model) this.takeAfter(model, path);
    if (replaced) files.flush?.(path);
    files.setMode(path, inode.status().mode & 0o1777);
  }

  /** As far as the app may, a file that is written anew keeps its owner and its extended attributes. */
  private takeAfter(model: RealInode, path: Bytes): void {
    const { files } = this.transaction;
    const [{ uid, gid }, own] = [model.status(), files.requireStatus(path, false)];
    if (gid !== own.gid) succeeds(() => files.setOwner(path, -1, gid));
    if (uid !== own.uid) succeeds(() => files.setOwner(path, uid, -1));
    const extended = files.extended?.();
    for (const [name, value] of extended?.extendedAttributes(model.path) ?? [])
      if (name !== 'security.capability') succeeds(() => extended!.setExtendedAttribute(path, name, value));
  }
}
