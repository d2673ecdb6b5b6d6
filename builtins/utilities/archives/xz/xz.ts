import { expanders, THREADS } from '../expander.ts';
import { decodeLzma, decodeXz } from './decoder.ts';

export const [xz, unxz, xzcat] = expanders({
  name: 'xz',
  suffixes: { '.xz': '', '.lzma': '', '.txz': '.tar', '.tlz': '.tar' },
  formats: [
    [/^\xfd7zXZ\0/, decodeXz, 'xz'],
    [/^\x5d\0/, decodeLzma, 'lzma'],
  ],
  options: {
    threads: THREADS,
    format: { short: 'F', long: 'format', value: 'FORMAT', help: 'accept only this format: auto, xz or lzma' },
  },
  refusalStatus: 2,
});
