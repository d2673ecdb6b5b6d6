import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const AWK: Loaders = {
  awk: () => (require('./awk.ts') as typeof import('./awk.ts')).awk,
  ...standIns({
    gawk: () => (require('./awk.ts') as typeof import('./awk.ts')).awk,
  }),
};
