import type { FileKind } from '../../../src/runtime/host.ts';

/** What messages call each kind of file. */
export const KIND_NAMES: Readonly<Record<FileKind, string>> = {
  file: 'regular file',
  directory: 'directory',
  symlink: 'symbolic link',
  fifo: 'fifo',
  socket: 'socket',
  character: 'character special file',
  block: 'block special file',
};
