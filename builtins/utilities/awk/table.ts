import type { Loaders } from '../shared/define.ts';

export const AWK: Loaders = {
  awk: () => (require('./awk.ts') as typeof import('./awk.ts')).awk,
};
