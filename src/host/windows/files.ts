import fs from 'node:fs';
import path from 'node:path';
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
import type { Step } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import { flushFile, spaceAt } from '../node/disk-requests.ts';
import { OPEN_FLAGS } from '../node/files.ts';
import { attempt, codeOf, translated } from '../node/native.ts';
import { kindOf, statusOf } from '../node/real-channel.ts';
import { type FileContext, RegularFile } from '../node/regular-file.ts';
import { nodeTimes } from '../portable/files.ts';
import { adoptStream, deviceFiles, isDevice, openDevice } from './devices.ts';
import { makeLink } from './links.ts';
import { fromNative, normalized, shownName, toNative } from './paths.ts';
import { OWNER_WRITES, Permissions } from './permissions.ts';

/** Virus scanners and indexers hold a new file for a moment. These are the pauses between tries, in milliseconds. */
const PAUSES = [1, 10, 50, 150];
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const NAMES_A_FOLDER = /\/\.?$/;

function kindAt(native: string): FileStatus['kind'] | undefined {
  const stats = attempt(() => fs.lstatSync(native, { throwIfNoEntry: false }));
  return stats && kindOf(stats);
}

function isBelowFile(native: string): boolean {
  const parent = path.dirname(native);
  const kind = parent === native ? 'directory' : kindAt(parent);
  return kind === undefined ? isBelowFile(parent) : kind === 'file';
}

/** Makes a request about a path, and fails with the code that Unix would give. */
function at<T>(name: Bytes, request: (native: string) => T): T {
  const native = toNative(name);
  if (native === undefined) throw new SystemError(isDevice(name) ? 'EACCES' : 'ENOENT');
  if (NAMES_A_FOLDER.test(name) && kindAt(native) === 'file') throw new SystemError('ENOTDIR');
  try {
    return request(native);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' && isBelowFile(native)) throw new SystemError('ENOTDIR');
    throw codeOf(error) === 'EPERM' && !isSystemError(error) ? new SystemError('EACCES') : translated(error);
  }
}

/** Removes or replaces a file, which being read-only does not prevent on Unix. */
function displace(native: string, request: () => void): void {
  let restore: (() => void) | undefined;
  for (let tries = 0; ; tries++) {
    try {
      return request();
    } catch (error) {
      if (!HELD.includes(codeOf(error) ?? '') || tries === PAUSES.length) {
        if (restore) attempt(restore);
        throw error;
      }
    }
    const stats = attempt(() => fs.lstatSync(native));
    if (stats && !stats.isSymbolicLink() && !(stats.mode & OWNER_WRITES)) {
      attempt(() => fs.chmodSync(native, 0o666));
      restore = () => fs.chmodSync(native, stats.mode);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES[tries]);
  }
}

/** The disks of Windows, made to behave as scripts expect of Unix. */
export class WindowsFiles implements FileSystem, FileContext {
  changes = 0;
  private readonly permissions = new Permissions();

  tell(): undefined {
    return undefined;
  }

  seekToEnd(): boolean {
    return false;
  }

  adopt(descriptor: number): Channel {
    return attempt(() => fs.fstatSync(descriptor))?.isFile()
      ? new RegularFile(descriptor, this, undefined)
      : adoptStream(descriptor);
  }

  open(name: Bytes, mode: OpenMode, umask: number): Step<Channel> {
    if (isDevice(name)) return openDevice(normalized(name), mode);
    return at(name, (native) => {
      const kind = mode === 'read' ? 'file' : kindAt(native);
      if (kind === 'directory' || (!kind && name.endsWith('/')))
        throw new SystemError(mode === 'exclusive' ? 'EEXIST' : 'EISDIR');
      if (mode !== 'read' && mode !== 'append') this.changes++;
      // Windows refuses to make a hidden file anew, but lets it be emptied.
      const flags = OPEN_FLAGS[mode] & ~(kind === 'file' && mode === 'write' ? fs.constants.O_CREAT : 0);
      const file = new RegularFile(fs.openSync(native, flags, 0o666 & ~umask), this, 0);
      if (!kind) this.permissions.forget(() => this.status(name, true));
      return file;
    });
  }

  status(name: Bytes, followLinks: boolean): FileStatus | undefined {
    if (isDevice(name)) return deviceFiles().status(normalized(name), followLinks);
    const native = toNative(name);
    const follows = followLinks || NAMES_A_FOLDER.test(name);
    const stat = follows ? fs.statSync : fs.lstatSync;
    const stats = native && attempt(() => stat(native, { bigint: true, throwIfNoEntry: false }));
    return stats && (stats.isDirectory() || !NAMES_A_FOLDER.test(name)) ? this.describe(native, stats) : undefined;
  }

  requireStatus(name: Bytes, followLinks: boolean): FileStatus {
    if (isDevice(name)) return deviceFiles().requireStatus(normalized(name), followLinks);
    const stat = followLinks || NAMES_A_FOLDER.test(name) ? fs.statSync : fs.lstatSync;
    return at(name, (native) => this.describe(native, stat(native, { bigint: true })));
  }

  permits(name: Bytes, permission: Permission): boolean {
    const status = this.status(name, true);
    if (!status || permission === 'read' || status.kind === 'directory') return status !== undefined;
    return (status.mode & (permission === 'write' ? OWNER_WRITES : 0o111)) !== 0;
  }

  list(name: Bytes): DirectoryEntry[] {
    if (isDevice(name)) return deviceFiles().list(normalized(name));
    return at(name, (native) =>
      fs
        .readdirSync(native, { withFileTypes: true })
        .map((entry) => ({
          name: shownName(entry.name),
          // A listing calls every reparse point a link, such as each file that OneDrive keeps.
          kind: (entry.isSymbolicLink() && kindAt(path.join(native, entry.name))) || kindOf(entry),
        }))
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
  }

  readLink(name: Bytes): Bytes {
    return at(name, (native) => {
      if (!fs.lstatSync(native).isSymbolicLink()) throw new SystemError('EINVAL');
      return fromNative(fs.readlinkSync(native));
    });
  }

  makeDirectory(name: Bytes): void {
    // The root of a drive would give another error.
    if (this.status(name, false)) throw new SystemError('EEXIST');
    at(name, (native) => fs.mkdirSync(native));
    this.permissions.forget(() => this.status(name, true));
  }

  makeFifo(): void {
    throw new SystemError('ENOTSUP');
  }

  makeSymlink(target: Bytes, name: Bytes): void {
    at(name, (native) => makeLink(target, native));
  }

  makeLink(existing: Bytes, name: Bytes): void {
    at(existing, (from) => at(name, (to) => fs.linkSync(from, to)));
  }

  rename(oldName: Bytes, newName: Bytes): void {
    const [moved, replaced] = [this.requireStatus(oldName, false), this.status(newName, false)];
    const isFolder = moved.kind === 'directory';
    if (isFolder && normalized(newName).startsWith(`${normalized(oldName)}/`)) throw new SystemError('EINVAL');
    if (!isFolder && !replaced && newName.endsWith('/')) throw new SystemError('ENOTDIR');
    if (replaced && oldName !== newName && normalized(oldName).toLowerCase() === normalized(newName).toLowerCase()) {
      // Not every file system takes a change of case alone for a change.
      const aside = `${normalized(oldName)}.${crypto.randomUUID()}`;
      this.rename(oldName, aside);
      return this.rename(aside, newName);
    }
    if (replaced && replaced.identity !== moved.identity) {
      if (isFolder !== (replaced.kind === 'directory')) throw new SystemError(isFolder ? 'ENOTDIR' : 'EISDIR');
      // Windows replaces neither a folder nor a link to one.
      if (isFolder && replaced.device === moved.device) this.removeDirectory(newName);
      else if (replaced.kind === 'symlink' && moved.kind === 'symlink') this.removeFile(newName);
    }
    at(oldName, (from) => at(newName, (to) => displace(to, () => fs.renameSync(from, to))));
  }

  removeFile(name: Bytes): void {
    at(name, (native) => {
      if (kindAt(native) === 'directory') throw new SystemError('EISDIR');
      displace(native, () => fs.unlinkSync(native));
    });
  }

  removeDirectory(name: Bytes): void {
    if (name.endsWith('/.')) throw new SystemError('EINVAL');
    at(name, (native) => {
      if (!fs.lstatSync(native).isDirectory()) throw new SystemError('ENOTDIR');
      displace(native, () => fs.rmdirSync(native));
    });
  }

  truncate(name: Bytes, size: number): void {
    this.changes++;
    at(name, (native) => fs.truncateSync(native, size));
  }

  space(name: Bytes): DiskSpace {
    return at(name, spaceAt);
  }

  /** Windows flushes only a file that is open for writing. */
  flush(name?: Bytes): void {
    if (name !== undefined && this.requireStatus(name, true).kind === 'file')
      at(name, (native) => flushFile(native, fs.constants.O_WRONLY));
  }

  setMode(name: Bytes, mode: number): void {
    const status = this.requireStatus(name, true);
    // On a folder, the read-only attribute only tells Explorer to look for a custom icon.
    if (status.kind !== 'directory') at(name, (native) => fs.chmodSync(native, mode));
    this.permissions.choose(status, mode);
  }

  /** Every file seems to belong to user and group 0. */
  setOwner(name: Bytes, uid: number, gid: number): void {
    this.requireStatus(name, false);
    if (uid > 0 || gid > 0) throw new SystemError('ENOTSUP');
  }

  setTimes(name: Bytes, times: Parameters<FileSystem['setTimes']>[1], followLinks: boolean): void {
    at(name, (native) => (followLinks ? fs.utimesSync : fs.lutimesSync)(native, ...nodeTimes(times)));
  }

  anchor(name: Bytes): Anchor {
    const given = name === '.' ? fromNative(process.cwd()) : normalized(name);
    if (this.requireStatus(name === '.' ? given : name, true).kind !== 'directory') throw new SystemError('ENOTDIR');
    const found = given === '/' ? given : at(given, (native) => attempt(() => fs.realpathSync.native(native)));
    // A network drive keeps its letter, since cmd.exe cannot work in a folder that has none.
    const real = found === undefined || found.startsWith('\\\\') ? given : fromNative(found);
    const anchor: Anchor = {
      path: () => real,
      name: () => (this.status(real, true) ? real : undefined),
      retain: () => anchor,
      release: () => {},
    };
    return anchor;
  }

  /** Finding the mode may take a look into the file, so that is put off until someone asks. */
  private describe(native: string, stats: fs.BigIntStats): FileStatus {
    const status = statusOf(stats);
    const { permissions } = this;
    let mode: number | undefined;
    return {
      ...status,
      get mode() {
        return (mode ??= permissions.modeOf(native, status));
      },
    };
  }
}
