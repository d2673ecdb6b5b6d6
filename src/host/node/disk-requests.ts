import fs from 'node:fs';
import type { DiskSpace } from '../../runtime/host.ts';

export function spaceAt(native: string | Buffer): DiskSpace {
  const { bsize, blocks, bfree, bavail, files, ffree } = fs.statfsSync(native);
  return { size: blocks * bsize, free: bfree * bsize, available: bavail * bsize, inodes: files, freeInodes: ffree };
}

export function flushFile(native: string | Buffer, flags: number): void {
  const descriptor = fs.openSync(native, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
