import type { Bytes } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { DirectoryEntry, DiskSpace, FileKind, FileStatus, OpenMode, Permission } from '../../runtime/host.ts';
import type { Step } from '../../runtime/step.ts';

export interface User {
  readonly uid: number;
  readonly gid: number;
}

export interface NewInode extends User {
  readonly kind: 'file' | 'directory' | 'symlink' | 'fifo';
  readonly mode: number;
  /** What a symbolic link holds. */
  readonly target?: Bytes;
}

export type Metadata = Partial<Pick<FileStatus, 'mode' | 'uid' | 'gid' | 'accessed' | 'modified'>>;

/**
 * A file, folder or link of some volume. It never sees a path and never follows a link: `VirtualFiles` resolves paths
 * and checks each request, so a method is called only on the kind of inode that it suits.
 */
export interface Inode {
  readonly kind: FileKind;
  status(): FileStatus;
  permits(permission: Permission, user: User): boolean;
  update(metadata: Metadata): void;

  open(mode: OpenMode): Step<Channel>;
  truncate(size: number): void;
  readLink(): Bytes;

  child(name: Bytes): Inode | undefined;
  list(): DirectoryEntry[];
  create(name: Bytes, description: NewInode): Inode;
  /** The inode is of the same volume. */
  link(name: Bytes, inode: Inode): void;
  remove(name: Bytes): void;
  /** The folder is of the same volume. What has the new name is replaced. */
  rename(name: Bytes, folder: Inode, newName: Bytes): void;
}

/** A tree of inodes that can be mounted. */
export interface Volume {
  readonly root: Inode;
  readonly readOnly: boolean;
  /** The real folder that it is, where programs would see the same files. */
  readonly realFolder?: Bytes;
  /** It shows a real folder, and keeps the changes in memory. */
  readonly isOverlay?: boolean;
  /** Some of its files may come from the app on demand. */
  isLazy?: boolean;
  /** Present where it is in memory. */
  readonly space?: { describe(): DiskSpace };
}

/** The user of a sandbox, who owns the files that an app puts in memory. */
export const SANDBOX_USER: User = { uid: 1000, gid: 1000 };

export function presentTime(): bigint {
  return BigInt(Date.now()) * 1_000_000n;
}

export function modeAllows(status: FileStatus, permission: Permission, { uid, gid }: User): boolean {
  if (uid === 0) return permission !== 'execute' || status.kind === 'directory' || (status.mode & 0o111) !== 0;
  const shift = status.uid === uid ? 6 : status.gid === gid ? 3 : 0;
  return ((status.mode >> shift) & { read: 4, write: 2, execute: 1 }[permission]) !== 0;
}

export function inByteOrder(entries: DirectoryEntry[]): DirectoryEntry[] {
  foresee(40 * entries.length);
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}
