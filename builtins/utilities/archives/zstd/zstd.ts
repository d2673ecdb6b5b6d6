import { expanders, THREADS } from '../expander.ts';
import { decodeZstd } from './decoder.ts';

export const [zstd, unzstd, zstdcat] = expanders(
  {
    name: 'zstd',
    suffixes: { '.zst': '', '.zstd': '', '.tzst': '.tar' },
    formats: [[/^\x28\xb5\x2f\xfd|^[\x50-\x5f]\x2a\x4d\x18/, decodeZstd]],
    options: {
      output: { short: 'o', value: 'FILE', help: 'write to this file' },
      remove: { long: 'rm', help: 'remove the compressed files' },
      threads: THREADS,
    },
    keepsInput: true,
  },
  { force: true },
);
