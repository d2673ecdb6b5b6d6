import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../runtime/channels/channel.ts';
import type { DirectoryEntry, FileKind, FileStatus, FileSystem, OpenMode, Permission } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { OpenFolder } from './channels.ts';
import type { Inode, Metadata, NewInode } from './inode.ts';

/** The real disk, and the rules for what may be seen of it. */
export interface Disk {
  readonly files: FileSystem;
  /** Whether a name in a folder, given as a path, is to seem absent. */
  hides(path: Bytes, name: Bytes): boolean;
}

/** A file of the real disk, known by a path that has no symbolic link in it. */
export class RealInode implements Inode {
  readonly kind: FileKind;
  readonly identity: string;
  readonly files: FileSystem;

  constructor(
    private readonly disk: Disk,
    readonly path: Bytes,
    private known: FileStatus,
  ) {
    this.files = disk.files;
    this.kind = known.kind;
    this.identity = `${known.kind} ${known.identity}`;
  }

  pathOf(name: Bytes): Bytes {
    return this.path.endsWith('/') ? this.path + name : `${this.path}/${name}`;
  }

  /** As last seen. */
  status(): FileStatus {
    return this.known;
  }

  /** Undefined where its path now leads elsewhere, which through a new symbolic link could be anywhere. */
  currentStatus(): FileStatus | undefined {
    const status = this.files.status(this.path, false);
    return status?.kind === this.kind && status.identity === this.known.identity ? (this.known = status) : undefined;
  }

  permits(permission: Permission): boolean {
    return this.files.permits(this.path, permission);
  }

  /** A script cannot give a real file away, or make it run as its owner. */
  update({ mode, uid, gid, accessed, modified }: Metadata): void {
    if (uid !== undefined || gid !== undefined) throw new SystemError('EPERM');
    if (mode !== undefined) this.files.setMode(this.path, mode & 0o1777);
    if (accessed !== undefined && modified !== undefined) this.files.setTimes(this.path, { accessed, modified }, false);
  }

  /** Devices, sockets and named pipes lead out of the folder, so they do not open. */
  open(mode: OpenMode): Channel {
    if (!this.currentStatus()) throw new SystemError('ENOENT');
    if (this.kind === 'directory') return new OpenFolder({ status: () => this.known, written() {}, hold() {} }, mode);
    if (this.kind !== 'file') throw new SystemError('EACCES');
    return this.files.open(this.path, mode, 0o022) as Channel;
  }

  *chunks(): Generator<Bytes> {
    const channel = this.open('read');
    try {
      for (let data; (data = channel.read(CHUNK) as Bytes);) yield data;
    } finally {
      channel.release();
    }
  }

  truncate(size: number): void {
    this.files.truncate(this.path, size);
  }

  readLink(): Bytes {
    return this.files.readLink(this.path);
  }

  child(name: Bytes): RealInode | undefined {
    const path = this.pathOf(name);
    const status = this.disk.hides(path, name) ? undefined : this.files.status(path, false);
    return status && new RealInode(this.disk, path, status);
  }

  list(): DirectoryEntry[] {
    return this.files.list(this.path).filter(({ name }) => !this.disk.hides(this.pathOf(name), name));
  }

  create(name: Bytes, { kind, mode, target }: NewInode): Inode {
    const { files } = this;
    const path = this.newPath(name);
    if (kind === 'fifo') throw new SystemError('EPERM');
    if (kind === 'directory') files.makeDirectory(path, mode & 0o1777);
    else if (kind === 'symlink') files.makeSymlink(target!, path);
    else (files.open(path, 'exclusive', 0o777 & ~mode) as Channel).release();
    return this.child(name)!;
  }

  link(name: Bytes, inode: RealInode): void {
    this.files.makeLink(inode.path, this.newPath(name));
  }

  remove(name: Bytes): void {
    if (this.child(name)?.kind === 'directory') this.files.removeDirectory(this.pathOf(name));
    else this.files.removeFile(this.pathOf(name));
  }

  rename(name: Bytes, folder: RealInode, newName: Bytes): void {
    this.files.rename(this.pathOf(name), folder.newPath(newName));
  }

  /** The path for a name that is about to be made. */
  newPath(name: Bytes): Bytes {
    if (this.disk.hides(this.pathOf(name), name)) throw new SystemError('EACCES');
    return this.pathOf(name);
  }
}
