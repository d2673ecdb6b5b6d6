import type { Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import type { Channel } from './channels/channel.ts';
import { Cursor } from './channels/cursor.ts';
import type {
  Conventions,
  DirectoryEntry,
  DiskSpace,
  ExtendedOperations,
  FileStatus,
  FileSystem,
  OpenFolder,
  OpenMode,
  Permission,
} from './host.ts';
import { channelAt, likeLink, linkTarget, listFolder, mayNameProcess } from './process-paths.ts';
import type { Shell } from './shell.ts';
import type { Step } from './step.ts';
import { SystemError } from './system-error.ts';
import type { Files } from './utility.ts';

const REQUEST_EFFORT = 200;

function pathTo(channel: Channel): Bytes {
  return `/dev/fd/${channel.expose()}`;
}

/** The host's file system, seen from a shell's working folder and descriptor table. */
export class ShellFiles implements Files {
  private readonly real: FileSystem;

  constructor(private readonly shell: Shell) {
    this.real = shell.host.files;
  }

  get umask(): number {
    return this.shell.umask;
  }

  get conventions(): Conventions | undefined {
    return this.shell.host.conventions;
  }

  get directory(): Bytes | undefined {
    return this.shell.physicalDirectory;
  }

  open(path: Bytes, mode: OpenMode, permissions: number = 0o666): Step<Channel> {
    // On Linux, /dev/stdin opens a regular file afresh, so it is read from its start and nothing is used up.
    const channel = mode === 'read' ? this.channelNamed(path) : undefined;
    if (channel?.status().kind === 'file') return new Cursor(channel.retain(), 0);
    return this.shell.open(path, mode, this.umask | (0o777 & ~permissions), permissions);
  }

  status(path: Bytes, followLinks: boolean): FileStatus | undefined {
    return this.shell.fileStatus(path, followLinks || this.isDeviceName(path));
  }

  requireStatus(path: Bytes, followLinks: boolean): FileStatus {
    if (channelAt(this.shell, path) === undefined && !likeLink(this.shell, path))
      return this.real.requireStatus(this.at(path), followLinks);
    const status = this.status(path, followLinks);
    if (!status) throw new SystemError('ENOENT');
    return status;
  }

  permits(path: Bytes, permission: Permission): boolean {
    return this.shell.permits(path, permission);
  }

  openFolder(path: Bytes): OpenFolder | undefined {
    return mayNameProcess(`${path}/`) ? undefined : this.real.openFolder?.(this.at(path));
  }

  list(path: Bytes): DirectoryEntry[] {
    return mayNameProcess(path) ? listFolder(this.shell, path) : this.real.list(this.at(path));
  }

  readLink(path: Bytes): Bytes {
    const channel = path.includes('/fd/') ? this.channelNamed(path) : undefined;
    return linkTarget(this.shell, path) ?? this.real.readLink(channel ? pathTo(channel) : this.at(path));
  }

  makeDirectory(path: Bytes, permissions: number, unmasked?: number): void {
    this.real.makeDirectory(this.at(path), permissions, unmasked);
  }

  makeFifo(path: Bytes, permissions: number): void {
    this.real.makeFifo(this.at(path), permissions);
  }

  makeSymlink(target: Bytes, path: Bytes): void {
    this.real.makeSymlink(target, this.at(path));
  }

  makeLink(existing: Bytes, path: Bytes): void {
    this.real.makeLink(this.at(existing), this.at(path));
  }

  rename(from: Bytes, to: Bytes): void {
    this.real.rename(this.at(from), this.at(to));
    this.shell.session.folderChanges++;
  }

  removeFile(path: Bytes): void {
    this.real.removeFile(this.at(path));
  }

  removeDirectory(path: Bytes): void {
    this.real.removeDirectory(this.at(path));
    this.shell.session.folderChanges++;
  }

  truncate(path: Bytes, size: number): void {
    const channel = this.channelNamed(path);
    if (channel) channel.setSize(size);
    else this.real.truncate(this.at(path), size);
  }

  setMode(path: Bytes, mode: number): void {
    this.change(path, (file) => this.real.setMode(file, mode));
  }

  setOwner(path: Bytes, uid: number, gid: number): void {
    this.real.setOwner(this.at(path), uid, gid);
  }

  setTimes(path: Bytes, times: Parameters<FileSystem['setTimes']>[1], followLinks: boolean): void {
    this.change(path, (file, isOpen) => this.real.setTimes(file, times, followLinks || isOpen));
  }

  extended(): ExtendedOperations | undefined {
    const real = this.real.extended?.();
    return (
      real && {
        extendedAttributes: (path) =>
          channelAt(this.shell, path) === undefined ? real.extendedAttributes(this.at(path)) : new Map(),
        setExtendedAttribute: (path, name, value) => real.setExtendedAttribute(this.at(path), name, value),
        makeNode: (path, node) => real.makeNode(this.at(path), node),
      }
    );
  }

  space(path: Bytes): DiskSpace | undefined {
    return this.real.space?.(this.at(path));
  }

  flush(path?: Bytes): void {
    this.real.flush?.(path === undefined ? undefined : this.at(path));
  }

  /** The shell's descriptor that a path such as /dev/stdout names. The process's own of that number is another. */
  private channelNamed(path: Bytes): Channel | undefined {
    const channel = channelAt(this.shell, path);
    if (channel === null) throw new SystemError('ENOENT');
    return channel;
  }

  /** On some systems these are no links, so they stand for the file itself on all. */
  private isDeviceName(path: Bytes): boolean {
    return channelAt(this.shell, path) !== undefined && !likeLink(this.shell, path);
  }

  /** Changes the mode or times of a file. Those of a pipe mean nothing. */
  private change(path: Bytes, request: (file: Bytes, isOpen: boolean) => void): void {
    const channel = this.channelNamed(path);
    if (!channel) request(this.at(path), false);
    else if (channel.status().kind !== 'fifo') request(pathTo(channel), true);
  }

  private at(path: Bytes): Bytes {
    if (path.includes('\0')) throw new SystemError('EINVAL');
    spend(REQUEST_EFFORT);
    return this.shell.resolve(path);
  }
}
