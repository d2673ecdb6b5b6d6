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
  /** Two views of one `struct statx`. Every platform of this host puts the low half of a number first. */
  private readonly words: Uint32Array;
  private readonly wides: BigInt64Array;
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
    this.words = new Uint32Array(new ArrayBuffer(libc.layout['sizeof(struct statx)']));
    this.wides = new BigInt64Array(this.words.buffer);
    this.offsets = libc.platform.statx;
    this.addresses = {
      path: libc.addressOf(this.path),
      record: libc.addressOf(this.words),
      data: libc.addressOf(this.data),
    };
  }

  status(
    path: Bytes,
    followLinks: boolean,
    folder: number = this.libc.constants.AT_FDCWD,
  ): FileStatus | 'missing' | undefined {
    if (!this.setPath(path)) return undefined;
    const { AT_SYMLINK_NOFOLLOW, STATX_ALL } = this.libc.constants;
    const { addresses } = this;
    if (
      this.call.statx(folder, addresses.path, followLinks ? 0 : AT_SYMLINK_NOFOLLOW, STATX_ALL, addresses.record) === 0
    )
      return this.describe();
    return this.libc.errno === os.constants.errno.ENOENT ? 'missing' : undefined;
  }

  openFolder(path: Bytes): number | undefined {
    const { O_PATH, O_CLOEXEC } = this.libc.constants;
    const descriptor = this.setPath(path) ? this.call.open(this.addresses.path, O_PATH | O_CLOEXEC) : -1;
    return descriptor < 0 ? undefined : descriptor;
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

  private get type(): number {
    return this.words[this.offsets.stx_mode >> 2] & 0xf000;
  }

  /** A product would make even a small size a heap number, and objects that hold it would change their shape. */
  private wide(offset: number): number {
    const low = this.words[offset >> 2];
    const high = this.words[(offset >> 2) + 1];
    return high === 0 ? low : low + high * 2 ** 32;
  }

  private time(offset: number): bigint {
    return this.wides[offset >> 3] * 1_000_000_000n + BigInt(this.words[(offset >> 2) + 2]);
  }

  private describe(): FileStatus {
    const { offsets, words } = this;
    const kind = KINDS.get(this.type)!;
    const major = words[offsets.stx_dev_major >> 2];
    const minor = words[offsets.stx_dev_minor >> 2];
    if (major !== this.device.major || minor !== this.device.minor) {
      const number = deviceNumber(BigInt(major), BigInt(minor));
      this.device = { major, minor, number, prefix: `${number}:` };
    }
    const inode = this.wides[offsets.stx_ino >> 3];
    const isDevice = kind === 'block' || kind === 'character';
    return {
      kind,
      mode: words[offsets.stx_mode >> 2] & 0o7777,
      size: this.wide(offsets.stx_size),
      uid: words[offsets.stx_uid >> 2],
      gid: words[offsets.stx_gid >> 2],
      identity: this.device.prefix + inode,
      device: this.device.number,
      inode,
      links: words[offsets.stx_nlink >> 2],
      blocks: this.wide(offsets.stx_blocks),
      blockSize: words[offsets.stx_blksize >> 2],
      specialDevice: isDevice
        ? deviceNumber(BigInt(words[offsets.stx_rdev_major >> 2]), BigInt(words[offsets.stx_rdev_minor >> 2]))
        : 0n,
      modified: this.time(offsets.stx_mtime),
      accessed: this.time(offsets.stx_atime),
      changed: this.time(offsets.stx_ctime),
      born: this.time(offsets.stx_btime),
    };
  }
}
