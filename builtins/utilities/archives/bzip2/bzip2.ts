import { expanders } from '../expander.ts';
import { decodeBzip2 } from './decoder.ts';

export const [bzip2, bunzip2, bzcat] = expanders({
  name: 'bzip2',
  suffixes: { '.bz2': '', '.bz': '', '.tbz2': '.tar', '.tbz': '.tar' },
  fallbackSuffix: '.out',
  formats: [[/^BZh[1-9]/, decodeBzip2]],
  damageStatus: 2,
});
