import { expanders, THREADS } from '../expander.ts';
import { decodeLzma, decodeXz } from './decoder.ts';

export const [xz, unxz, xzcat] = expanders({
  name: 'xz',
  suffixes: { '.xz': '', '.lzma': '', '.txz': '.tar', '.tlz': '.tar' },
  formats: [
    [/^\xfd7zXZ\0/, decodeXz],
    [/^\x5d\0/, decodeLzma],
  ],
  options: { threads: THREADS },
  refusalStatus: 2,
});
