import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';

const WARNINGS = [
  'file-changed',
  'file-shrank',
  'file-removed',
  'file-ignored',
  'ignore-archive',
  'failed-read',
  'cachedir',
  'file-unchanged',
  'ignore-newer',
] as const;
/** GNU's tar has these too. They are never given here, so they can be turned off, and not on. */
const ABSENT = [
  'timestamp',
  'unknown-keyword',
  'alone-zero-block',
  'xattr-write',
  'filename-with-nuls',
  'contiguous-cast',
  'symlink-cast',
  'unknown-cast',
  'decompress-program',
  'record-size',
  'existing-file',
  'xdev',
  'new-directory',
  'rename-directory',
  'bad-dumpdir',
];

export type Warning = (typeof WARNINGS)[number];

/** The warnings that the values of `--warning` turn off. */
export function mutedWarnings(keywords: readonly Bytes[]): ReadonlySet<Warning> {
  const muted = new Set<Warning>();
  for (const keyword of keywords) {
    const isOff = keyword === 'none' || keyword.startsWith('no-');
    const name = keyword.replace(/^no-/, '');
    const meant = WARNINGS.filter((warning) => warning === name || keyword === 'none' || name === 'all');
    if (meant.length === 0 && !(isOff && ABSENT.includes(name)))
      throw new Unsupported(`invalid or unsupported argument '${keyword}' for '--warning'`, 2);
    for (const warning of meant) muted[isOff ? 'add' : 'delete'](warning);
  }
  return muted;
}
