import type { FileKind } from './host.ts';

/** The top four bits of a Unix mode. */
export const KIND_BITS: Readonly<Record<FileKind, number>> = {
  fifo: 0x1000,
  character: 0x2000,
  directory: 0x4000,
  block: 0x6000,
  file: 0x8000,
  symlink: 0xa000,
  socket: 0xc000,
};
