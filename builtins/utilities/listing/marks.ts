import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind } from '../../../src/runtime/host.ts';

/** Which files get a character after their name: folders, every special kind, or programs too. */
export const MARK_STYLES = ['none', 'slash', 'file-type', 'classify'] as const;

export type MarkStyle = (typeof MARK_STYLES)[number];

const MARKS: Readonly<Partial<Record<FileKind, Bytes>>> = { directory: '/', symlink: '@', fifo: '|', socket: '=' };

export function markFor(style: MarkStyle, kind: FileKind, mode: number = 0): Bytes {
  if (style === 'none' || (style === 'slash' && kind !== 'directory')) return '';
  return MARKS[kind] ?? (style === 'classify' && kind === 'file' && mode & 0o111 ? '*' : '');
}
