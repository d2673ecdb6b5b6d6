import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type {
  Anchor,
  DirectoryEntry,
  DiskSpace,
  FileStatus,
  FileSystem,
  OpenMode,
  Permission,
} from '../../runtime/host.ts';
import { type Load, NotLoaded } from '../../runtime/not-loaded.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import { type Inode, type NewInode, presentTime, SANDBOX_USER, type User, type Volume } from './inode.ts';
import { exists, type Found, Mounts, type Place } from './mounts.ts';

function refuse(code: string): never {
  throw new SystemError(code);
}

function unlessRefused<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

function isWithin(path: Bytes, folder: Bytes): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}

/** A working folder. It follows the renames that are made through the same file system. */
interface Hold {
  path: Bytes;
  references: number;
}

/** A Unix file system made of volumes. It makes the checks that a kernel would, and leaves the storing to them. */
export class VirtualFiles implements FileSystem {
  private readonly mounts: Mounts;
  private readonly holds = new Set<Hold>();

  constructor(
    volumes: ReadonlyMap<Bytes, Volume>,
    private readonly user: User = SANDBOX_USER,
  ) {
    this.mounts = new Mounts(volumes, user);
  }

  /** The real folder that a path names, where it is in a mount of one. */
  realFolder(path: Bytes): Bytes | undefined {
    const place = unlessRefused(() => this.find(path, true));
    let top = place;
    while (top?.parent?.volume === place?.volume && top?.parent) top = top.parent;
    return place?.volume.realFolder?.concat(place.path.slice(top!.path.length));
  }

  open(path: Bytes, mode: OpenMode, umask: number): Step<Channel> {
    try {
      return this.openLoaded(path, mode, umask);
    } catch (error) {
      if (error instanceof NotLoaded) return this.loadAndOpen(error.load, path, mode, umask);
      throw error;
    }
  }

  /** Throws `NotLoaded` where `open` would wait for the app. */
  openLoaded(path: Bytes, mode: OpenMode, umask: number): Step<Channel> {
    const place = this.mounts.resolve(path, mode !== 'exclusive');
    if (!exists(place)) {
      if (mode === 'read' || path.endsWith('/')) refuse(mode === 'read' ? 'ENOENT' : 'EISDIR');
      return this.createFile(place, mode, 0o666 & ~umask);
    }
    if (mode === 'exclusive') refuse('EEXIST');
    if (mode !== 'read' && place.inode.kind === 'directory') refuse('EISDIR');
    if (mode === 'read' || mode === 'update') this.require(place, 'read');
    if (mode !== 'read') this.require(place, 'write');
    return place.inode.open(mode);
  }

  status(path: Bytes, followLinks: boolean): FileStatus | undefined {
    return unlessRefused(() => this.mounts.resolve(path, followLinks).inode?.status());
  }

  requireStatus(path: Bytes, followLinks: boolean): FileStatus {
    return this.find(path, followLinks).inode.status();
  }

  permits(path: Bytes, permission: Permission): boolean {
    return unlessRefused(() => this.require(this.find(path, true), permission)) !== undefined;
  }

  list(path: Bytes): DirectoryEntry[] {
    return this.mounts.list(this.require(this.findFolder(path), 'read'));
  }

  readLink(path: Bytes): Bytes {
    const { inode } = this.find(path, false);
    return inode.kind === 'symlink' ? inode.readLink() : refuse('EINVAL');
  }

  makeDirectory(path: Bytes, mode: number): void {
    this.create(this.mounts.resolve(path.replace(/(?<=[^/])\/+$/, ''), false), { kind: 'directory', mode });
  }

  makeFifo(path: Bytes, mode: number): void {
    this.create(this.findVacancy(path), { kind: 'fifo', mode });
  }

  makeSymlink(target: Bytes, path: Bytes): void {
    if (target === '') refuse('ENOENT');
    this.create(this.findVacancy(path), { kind: 'symlink', mode: 0o777, target });
  }

  /** Gives a name to an inode that was made for the volume, in place of any file that has it. */
  place(path: Bytes, inode: Inode): void {
    const place = this.findVacancy(path);
    const folder = this.folderToChange(place);
    if (exists(place)) this.remove(path, false);
    folder.link(place.name, inode);
  }

  makeLink(existing: Bytes, path: Bytes): void {
    const [{ inode, volume }, place] = [this.find(existing, false), this.findVacancy(path)];
    if (place.inode) refuse('EEXIST');
    if (volume !== place.volume) refuse('EXDEV');
    if (inode.kind === 'directory') refuse('EPERM');
    this.folderToChange(place).link(place.name, inode);
  }

  rename(from: Bytes, to: Bytes): void {
    const [source, target] = [this.findRemovable(from), this.mounts.resolve(to, false)];
    const isFolder = source.inode.kind === 'directory';
    if (this.mounts.isBusy(target.path)) refuse('EBUSY');
    if (source.volume !== target.volume) refuse('EXDEV');
    if (!isFolder && to.endsWith('/')) refuse('ENOTDIR');
    if (source.inode.status().identity === target.inode?.status().identity) return;
    if (isWithin(target.path, source.path)) refuse('EINVAL');
    if (exists(target)) this.checkRemoval(target, isFolder);
    this.folderToChange(source).rename(source.name, this.folderToChange(target), target.name);
    for (const hold of this.holds) {
      if (isWithin(hold.path, source.path)) hold.path = target.path + hold.path.slice(source.path.length);
    }
  }

  removeFile(path: Bytes): void {
    this.remove(path, false);
  }

  removeDirectory(path: Bytes): void {
    this.remove(path, true);
  }

  truncate(path: Bytes, size: number): void {
    const place = this.find(path, true);
    if (place.inode.kind !== 'file') refuse(place.inode.kind === 'directory' ? 'EISDIR' : 'EINVAL');
    this.require(place, 'write').inode.truncate(size);
  }

  space(path: Bytes): DiskSpace | undefined {
    return this.find(path, true).volume.space?.describe();
  }

  setMode(path: Bytes, mode: number): void {
    this.findOwned(path, true).update({ mode });
  }

  setOwner(path: Bytes, uid: number, gid: number): void {
    const inode = this.findOwned(path, false);
    const status = inode.status();
    const wanted = { uid: uid < 0 ? status.uid : uid, gid: gid < 0 ? status.gid : gid };
    if (wanted.uid === status.uid && wanted.gid === status.gid) return;
    if (this.user.uid !== 0) refuse('EPERM');
    inode.update(wanted);
  }

  setTimes(path: Bytes, times: Parameters<FileSystem['setTimes']>[1], followLinks: boolean): void {
    if (times !== 'now')
      return this.findOwned(path, followLinks).update({ accessed: times.accessed, modified: times.modified });
    const [place, now] = [this.find(path, followLinks), presentTime()];
    if (place.inode.kind === 'character') return;
    const inode = this.permits(path, 'write') ? place.inode : this.findOwned(path, followLinks);
    inode.update({ accessed: now, modified: now });
  }

  anchor(path: Bytes): Anchor {
    const hold = { path: this.require(this.findFolder(path), 'execute').path, references: 1 };
    this.holds.add(hold);
    const anchor: Anchor = {
      path: () => hold.path || '/',
      name: () => this.status(anchor.path(), false) && anchor.path(),
      retain: () => (hold.references++, anchor),
      release: () => void (--hold.references === 0 && this.holds.delete(hold)),
    };
    return anchor;
  }

  private *loadAndOpen(load: Load, path: Bytes, mode: OpenMode, umask: number): Task<Channel> {
    yield* load.wait();
    return yield* settle(this.open(path, mode, umask));
  }

  private find(path: Bytes, followLinks: boolean): Found {
    const place = this.mounts.resolve(path, followLinks);
    return exists(place) ? place : refuse('ENOENT');
  }

  private findFolder(path: Bytes): Found {
    const place = this.find(path, true);
    return place.inode.kind === 'directory' ? place : refuse('ENOTDIR');
  }

  /** For what is not a folder, and so cannot be named with a slash at the end. */
  private findVacancy(path: Bytes): Place {
    const place = this.mounts.resolve(path, false);
    return path.endsWith('/') && !place.inode ? refuse('ENOENT') : place;
  }

  /** A sandbox's user counts as the owner of everything that it is given. */
  private findOwned(path: Bytes, followLinks: boolean): Inode {
    const { inode, volume } = this.find(path, followLinks);
    const { user } = this;
    if (volume.readOnly) refuse('EROFS');
    return user === SANDBOX_USER || user.uid === 0 || user.uid === inode.status().uid ? inode : refuse('EPERM');
  }

  private findRemovable(path: Bytes): Found {
    if (/\/\.\.?\/*$/.test(path)) refuse('EINVAL');
    const place = this.find(path.replace(/(?<=[^/])\/+$/, ''), false);
    if (path.endsWith('/') && place.inode.kind !== 'directory') refuse('ENOTDIR');
    return this.mounts.isBusy(place.path) ? refuse('EBUSY') : place;
  }

  private require(place: Found, permission: Permission): Found {
    if (permission === 'write' && place.volume.readOnly && place.inode.kind !== 'character') refuse('EROFS');
    return place.inode.permits(permission, this.user) ? place : refuse('EACCES');
  }

  private folderToChange({ parent }: Place): Inode {
    return this.require(parent!, 'write').inode;
  }

  private create(place: Place, description: Omit<NewInode, keyof User>): Inode {
    if (place.inode) refuse('EEXIST');
    return this.folderToChange(place).create(place.name, { ...description, ...this.user });
  }

  /** Whoever makes a file may write to it, whatever its mode. */
  private createFile(place: Place, mode: OpenMode, permissions: number): Step<Channel> {
    const inode = this.create(place, { kind: 'file', mode: permissions | 0o600 });
    const channel = inode.open(mode === 'exclusive' ? 'write' : mode);
    if ((permissions & 0o600) !== 0o600) inode.update({ mode: permissions });
    return channel;
  }

  private checkRemoval({ inode }: Found, asFolder: boolean): void {
    if ((inode.kind === 'directory') !== asFolder) refuse(asFolder ? 'ENOTDIR' : 'EISDIR');
    if (asFolder && inode.list().length > 0) refuse('ENOTEMPTY');
  }

  private remove(path: Bytes, asFolder: boolean): void {
    const place = this.findRemovable(path);
    const folder = this.folderToChange(place);
    this.checkRemoval(place, asFolder);
    folder.remove(place.name);
  }
}
