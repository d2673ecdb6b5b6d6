import fs from 'node:fs';
import os from 'node:os';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Channel, CHUNK } from '../../runtime/channels/channel.ts';
import type { FileKind, FileStatus } from '../../runtime/host.ts';
import { attempt, call } from './native.ts';

/** Every read goes through this and is copied out at once. */
const scratch = Buffer.allocUnsafeSlow(CHUNK);

export function readBytes(descriptor: number, limit: number, position: number | null = null): Bytes {
  return scratch.toString(
    'latin1',
    0,
    call(() => fs.readSync(descriptor, scratch, 0, Math.min(limit, CHUNK), position)),
  );
}

export function writeBytes(descriptor: number, data: Bytes): number {
  return call(() => fs.writeSync(descriptor, data, null, 'latin1'));
}

export function kindOf(entry: fs.Stats | fs.BigIntStats | fs.Dirent): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'symlink';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  return entry.isBlockDevice() ? 'block' : 'character';
}

export function statusOf(stats: fs.BigIntStats): FileStatus {
  return {
    kind: kindOf(stats),
    mode: Number(stats.mode) & 0o7777,
    size: Number(stats.size),
    uid: Number(stats.uid),
    gid: Number(stats.gid),
    identity: `${stats.dev}:${stats.ino}`,
    device: stats.dev,
    inode: stats.ino,
    links: Number(stats.nlink),
    blocks: Number(stats.blocks),
    blockSize: Number(stats.blksize),
    specialDevice: stats.rdev,
    modified: stats.mtimeNs,
    accessed: stats.atimeNs,
    changed: stats.ctimeNs,
    born: stats.birthtimeNs,
  };
}

export function closeDescriptor(descriptor: number): void {
  attempt(() => fs.closeSync(descriptor));
  // Node relies on 0, 1 and 2 being taken. A new descriptor gets the lowest free number.
  if (descriptor <= 2) attempt(() => fs.openSync(os.devNull, 'r+'));
}

/** A channel that is a descriptor of the real process. */
export abstract class RealChannel extends Channel {
  constructor(protected readonly descriptor: number) {
    super();
  }

  expose(): number {
    return this.descriptor;
  }

  status(): FileStatus {
    return statusOf(call(() => fs.fstatSync(this.descriptor, { bigint: true })));
  }

  protected close(): void {
    closeDescriptor(this.descriptor);
  }
}
