import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type {
  Anchor,
  DirectoryEntry,
  ExtendedOperations,
  DiskSpace,
  FileKind,
  FileStatus,
  FileSystem,
  OpenFolder,
  OpenMode,
  Permission,
} from '../../runtime/host.ts';
import type { Step } from '../../runtime/step.ts';
import { anchorAt } from './anchor.ts';
import { flushFile, spaceAt } from './disk-requests.ts';
import { flushHeldOutput } from './held-output.ts';
import { KeptListing } from './kept-listing.ts';
import type * as NamedPipes from './named-pipes.ts';
import { attempt, call, nativePath } from './native.ts';
import { NullDevice } from './null-device.ts';
import { kindOf, statusOf } from './real-channel.ts';
import { type DescriptorCalls, type FileContext, RegularFile } from './regular-file.ts';
import { create, restorePermissions } from './umask.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL, O_NONBLOCK, R_OK, W_OK, X_OK } = fs.constants;

export const OPEN_FLAGS: Readonly<Record<OpenMode, number>> = {
  read: O_RDONLY,
  write: O_WRONLY | O_CREAT | O_TRUNC,
  append: O_WRONLY | O_CREAT | O_APPEND,
  update: O_RDWR | O_CREAT,
  exclusive: O_WRONLY | O_CREAT | O_EXCL,
};

const ACCESS: Readonly<Record<Permission, number>> = { read: R_OK, write: W_OK, execute: X_OK };

/** After this many requests, a quicker way is worth the time that it takes to load. */
const MANY_REQUESTS = 50;

/** A regular file, or without a size a named pipe that may have no writer yet. */
export interface OpenedFile {
  readonly descriptor: number;
  readonly size: number | undefined;
}

/** The commonest requests, where a host can make them more quickly than Node. Undefined leaves the request to Node. */
export interface QuickFiles extends DescriptorCalls {
  /** `folder` is the descriptor of the one that a relative path starts from. */
  status(path: Bytes, followLinks: boolean, folder?: number): FileStatus | 'missing' | undefined;
  /** Gives a descriptor that serves only for `status`. */
  openFolder(path: Bytes): number | undefined;
  openToRead(path: Bytes): OpenedFile | undefined;
  permits(path: Bytes, mode: number): boolean | undefined;
}

/** What the two hosts do differently with files. */
export interface FileFlavour {
  /** `fifo` is the name of a named pipe that the descriptor has open both ways. */
  stream(descriptor: number, fifo?: string | Buffer): Channel;
  namedPipes(): NamedPipes.NamedPipeFlavour;
  tell(descriptor: number): number | undefined;
  seekToEnd?(descriptor: number): boolean;
  flushAll?(): void;
  seekData?: FileContext['seekData'];
  extended?(): ExtendedOperations | undefined;
  quickFiles?(): QuickFiles | undefined;
  makeFifo: FileSystem['makeFifo'];
  setTimes: FileSystem['setTimes'];
}

function namedPipes(): typeof NamedPipes {
  return require('./named-pipes.ts') as typeof NamedPipes;
}

function readFolder(path: Bytes): DirectoryEntry[] {
  const entries = call(() => fs.readdirSync(nativePath(path), { encoding: 'latin1', withFileTypes: true }));
  return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
}

/** The real file system, through Node. */
export class NodeFiles implements FileSystem, FileContext {
  changes = 0;
  private requests = 0;
  private extensions: ExtendedOperations | undefined = undefined;
  private quickFiles: QuickFiles | undefined = undefined;
  private readonly listing = new KeptListing(readFolder, (path) => this.status(path, true));

  constructor(private readonly flavour: FileFlavour) {}

  tell(descriptor: number): number | undefined {
    return this.flavour.tell(descriptor);
  }

  seekToEnd(descriptor: number): boolean {
    return this.flavour.seekToEnd?.(descriptor) ?? false;
  }

  seekData(descriptor: number, position: number): number {
    return this.flavour.seekData?.(descriptor, position) ?? position;
  }

  extended(): ExtendedOperations | undefined {
    flushHeldOutput();
    return (this.extensions ??= this.flavour.extended?.());
  }

  /** The channel for a descriptor that the process was started with. */
  adopt(descriptor: number): Channel {
    return this.channel(descriptor, kindOf(call(() => fs.fstatSync(descriptor))), undefined);
  }

  open(path: Bytes, mode: OpenMode, umask: number, unmasked?: number): Step<Channel> {
    if (path === '/dev/null') return new NullDevice(mode);
    const file = mode === 'read' ? this.quick()?.openToRead(path) : undefined;
    if (file?.size !== undefined) return new RegularFile(file.descriptor, this, 0, file.size, this.quickFiles);
    if (file) return namedPipes().awaitWriter(this.flavour.namedPipes(), file.descriptor);
    const native = nativePath(path);
    const stats = call(() => fs.statSync(native, { throwIfNoEntry: false }));
    const kind = stats ? kindOf(stats) : 'file';
    if (kind === 'fifo' && mode !== 'update') {
      return namedPipes().openNamedPipe(this.flavour.namedPipes(), native, mode === 'read' ? 'reader' : 'writer');
    }
    if (mode !== 'read' && mode !== 'append') this.changes++;
    const open = (permissions: number): number => call(() => fs.openSync(native, OPEN_FLAGS[mode], permissions));
    const descriptor = stats
      ? open(0o666 & ~umask)
      : create(native, 0o666 & ~umask, unmasked && unmasked & 0o666, open);
    return kind === 'fifo' ? this.flavour.stream(descriptor, native) : this.channel(descriptor, kind, 0, stats?.size);
  }

  status(path: Bytes, followLinks: boolean): FileStatus | undefined {
    const status = this.quick()?.status(path, followLinks);
    if (status) return status === 'missing' ? undefined : status;
    const stat = followLinks ? fs.statSync : fs.lstatSync;
    const stats = attempt(() => stat(nativePath(path), { bigint: true, throwIfNoEntry: false }));
    return stats && statusOf(stats);
  }

  requireStatus(path: Bytes, followLinks: boolean): FileStatus {
    const status = this.quick()?.status(path, followLinks);
    if (typeof status === 'object') return status;
    return statusOf(call(() => (followLinks ? fs.statSync : fs.lstatSync)(nativePath(path), { bigint: true })));
  }

  permits(path: Bytes, permission: Permission): boolean {
    const mode = ACCESS[permission];
    return this.quick()?.permits(path, mode) ?? attempt(() => fs.accessSync(nativePath(path), mode) ?? true) ?? false;
  }

  openFolder(path: Bytes): OpenFolder | undefined {
    const quick = this.quick();
    const descriptor = quick?.openFolder(path);
    if (descriptor === undefined) return undefined;
    return {
      handle: new RegularFile(descriptor, this, 0, undefined, quick),
      status(name, followLinks) {
        flushHeldOutput();
        const status = quick!.status(name, followLinks, descriptor);
        return status === 'missing' ? undefined : status;
      },
    };
  }

  list(path: Bytes): DirectoryEntry[] {
    return this.listing.list(path);
  }

  readLink(path: Bytes): Bytes {
    return call(() => fs.readlinkSync(nativePath(path), 'latin1'));
  }

  makeDirectory(path: Bytes, permissions: number, unmasked?: number): void {
    const native = nativePath(path);
    create(native, permissions, unmasked, (mode) => call(() => fs.mkdirSync(native, mode)));
  }

  makeFifo(path: Bytes, permissions: number): void {
    flushHeldOutput();
    this.flavour.makeFifo(path, permissions);
    restorePermissions(nativePath(path), permissions);
  }

  makeSymlink(target: Bytes, path: Bytes): void {
    call(() => fs.symlinkSync(nativePath(target), nativePath(path)));
  }

  makeLink(existing: Bytes, path: Bytes): void {
    call(() => fs.linkSync(nativePath(existing), nativePath(path)));
  }

  rename(from: Bytes, to: Bytes): void {
    call(() => fs.renameSync(nativePath(from), nativePath(to)));
  }

  removeFile(path: Bytes): void {
    call(() => fs.unlinkSync(nativePath(path)));
  }

  removeDirectory(path: Bytes): void {
    call(() => fs.rmdirSync(nativePath(path)));
  }

  truncate(path: Bytes, size: number): void {
    this.changes++;
    call(() => fs.truncateSync(nativePath(path), size));
  }

  setMode(path: Bytes, mode: number): void {
    call(() => fs.chmodSync(nativePath(path), mode));
  }

  setOwner(path: Bytes, uid: number, gid: number): void {
    call(() => fs.lchownSync(nativePath(path), uid, gid));
  }

  setTimes(...request: Parameters<FileSystem['setTimes']>): void {
    flushHeldOutput();
    this.flavour.setTimes(...request);
  }

  space(path: Bytes): DiskSpace {
    return call(() => spaceAt(nativePath(path)));
  }

  flush(path?: Bytes): void {
    flushHeldOutput();
    if (path === undefined) this.flavour.flushAll?.();
    else call(() => flushFile(nativePath(path), O_RDONLY | O_NONBLOCK));
  }

  anchor(path: Bytes): Anchor {
    return anchorAt(path);
  }

  private quick(): QuickFiles | undefined {
    flushHeldOutput();
    if (this.requests < MANY_REQUESTS && ++this.requests === MANY_REQUESTS)
      this.quickFiles = this.flavour.quickFiles?.();
    return this.quickFiles;
  }

  private channel(descriptor: number, kind: FileKind, offset: number | undefined, size?: number): Channel {
    const neverWaits = kind === 'file' || kind === 'directory' || kind === 'block';
    return neverWaits ? new RegularFile(descriptor, this, offset, size) : this.flavour.stream(descriptor);
  }
}
