import os from 'node:os';
import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../runtime/channels/channel.ts';
import type { FileKind, FileStatus } from '../../runtime/host.ts';
import { KIND_BITS } from '../../runtime/kind-bits.ts';
import type { OpenedFile, QuickFiles } from '../node/files.ts';
import { readBytes } from '../node/real-channel.ts';
import type { FileCalls, Libc } from './libc.ts';
import type { Platform } from './platform.ts';

const KINDS = new Map(Object.entries(KIND_BITS).map(([kind, bits]) => [bits, kind as FileKind]));

/** As `makedev` packs it. */
function deviceNumber(major: bigint, minor: bigint): bigint {
  return ((major & 0xfffff000n) << 32n) | ((major & 0xfffn) << 8n) | ((minor & 0xffffff00n) << 12n) | (minor & 0xffn);
}

/** Node checks, converts and traces each call, and makes four dates for each status. In a large tree that adds up. */
export class LibcFiles implements QuickFiles {
  private readonly path: Buffer;
  private readonly record: DataView;
  private readonly data = Buffer.allocUnsafeSlow(CHUNK);
  private readonly offsets: Platform['statx'];
  /** A number is quicker to pass than a buffer. */
  private readonly addresses: Readonly<Record<'path' | 'record' | 'data', number>>;
  private device = { major: 0, minor: 0, number: 0n, prefix: '0:' };

  constructor(
    private readonly libc: Libc,
    private readonly call: FileCalls,
  ) {
    this.path = Buffer.allocUnsafeSlow(libc.constants.PATH_MAX);
    this.record = new DataView(new ArrayBuffer(libc.layout['sizeof(struct statx)']));
    this.offsets = libc.platform.statx;
    this.addresses = {
      path: libc.addressOf(this.path),
      record: libc.addressOf(this.record),
      data: libc.addressOf(this.data),
    };
  }

  status(path: Bytes, followLinks: boolean): FileStatus | 'missing' | undefined {
    if (!this.setPath(path)) return undefined;
    if (this.examine(followLinks)) return this.describe();
    return this.libc.errno === os.constants.errno.ENOENT ? 'missing' : undefined;
  }

  /** It opens first and looks afterwards, which walks the path only once. Merely opening a device can have effects. */
  openToRead(path: Bytes): OpenedFile | undefined {
    if (path.startsWith('/dev/') || path.startsWith('/proc/') || !this.setPath(path)) return undefined;
    const { O_RDONLY, O_CLOEXEC, O_NOCTTY, O_NONBLOCK, AT_EMPTY_PATH, STATX_ALL, F_SETFL } = this.libc.constants;
    const { addresses } = this;
    const descriptor = this.call.open(addresses.path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0) return undefined;
    const result = this.call.statx(
      descriptor,
      addresses.path + path.length,
      AT_EMPTY_PATH,
      STATX_ALL,
      addresses.record,
    );
    const type = result === 0 ? this.type : 0;
    if (type === KIND_BITS.fifo) return { descriptor, size: undefined };
    if (type !== KIND_BITS.file) return void this.close(descriptor);
    const size = this.wide(this.offsets.stx_size);
    // The kernel's own files seem empty, and some of them do wait.
    if (size === 0) this.libc.call.fcntl(descriptor, F_SETFL, 0);
    return { descriptor, size };
  }

  permits(path: Bytes, mode: number): boolean | undefined {
    return this.setPath(path) ? this.call.access(this.addresses.path, mode) === 0 : undefined;
  }

  read(descriptor: number, limit: number): Bytes {
    const count = this.call.read(descriptor, this.addresses.data, Math.min(limit, CHUNK));
    return count < 0 ? readBytes(descriptor, limit) : this.data.toString('latin1', 0, count);
  }

  close(descriptor: number): void {
    this.call.close(descriptor);
  }

  private setPath(path: Bytes): boolean {
    const bytes = this.path;
    if (path.length >= bytes.length) return false;
    for (let index = 0; index < path.length; index++) if ((bytes[index] = path.charCodeAt(index)) === 0) return false;
    bytes[path.length] = 0;
    return true;
  }

  private examine(followLinks: boolean): boolean {
    const { AT_FDCWD, AT_SYMLINK_NOFOLLOW, STATX_ALL } = this.libc.constants;
    const { path, record } = this.addresses;
    return this.call.statx(AT_FDCWD, path, followLinks ? 0 : AT_SYMLINK_NOFOLLOW, STATX_ALL, record) === 0;
  }

  private get type(): number {
    return this.record.getUint16(this.offsets.stx_mode, true) & 0xf000;
  }

  private word(offset: number): number {
    return this.record.getUint32(offset, true);
  }

  /** A product would make even a small size a heap number, and objects that hold it would change their shape. */
  private wide(offset: number): number {
    const high = this.word(offset + 4);
    return high === 0 ? this.word(offset) : this.word(offset) + high * 2 ** 32;
  }

  private time(offset: number): bigint {
    return this.record.getBigInt64(offset, true) * 1_000_000_000n + BigInt(this.word(offset + 8));
  }

  private describe(): FileStatus {
    const { offsets } = this;
    const kind = KINDS.get(this.type)!;
    const major = this.word(offsets.stx_dev_major);
    const minor = this.word(offsets.stx_dev_minor);
    if (major !== this.device.major || minor !== this.device.minor) {
      const number = deviceNumber(BigInt(major), BigInt(minor));
      this.device = { major, minor, number, prefix: `${number}:` };
    }
    const inode = this.record.getBigInt64(offsets.stx_ino, true);
    const isDevice = kind === 'block' || kind === 'character';
    return {
      kind,
      mode: this.record.getUint16(offsets.stx_mode, true) & 0o7777,
      size: this.wide(offsets.stx_size),
      uid: this.word(offsets.stx_uid),
      gid: this.word(offsets.stx_gid),
      identity: this.device.prefix + inode,
      device: this.device.number,
      inode,
      links: this.word(offsets.stx_nlink),
      blocks: this.wide(offsets.stx_blocks),
      blockSize: this.word(offsets.stx_blksize),
      specialDevice: isDevice
        ? deviceNumber(BigInt(this.word(offsets.stx_rdev_major)), BigInt(this.word(offsets.stx_rdev_minor)))
        : 0n,
      modified: this.time(offsets.stx_mtime),
      accessed: this.time(offsets.stx_atime),
      changed: this.time(offsets.stx_ctime),
      born: this.time(offsets.stx_btime),
    };
  }
}
