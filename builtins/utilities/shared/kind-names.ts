import type { FileKind, FileStatus } from '../../../src/runtime/host.ts';

const KIND_NAMES: Readonly<Record<FileKind, string>> = {
  file: 'regular file',
  directory: 'directory',
  symlink: 'symbolic link',
  fifo: 'fifo',
  socket: 'socket',
  character: 'character special file',
  block: 'block special file',
};

/** What messages call a file. */
export function kindName({ kind, size }: Pick<FileStatus, 'kind' | 'size'>): string {
  return kind === 'file' && size === 0 ? 'regular empty file' : KIND_NAMES[kind];
}
