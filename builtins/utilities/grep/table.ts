import type { Loaders } from '../shared/define.ts';

export const GREP: Loaders = {
  egrep: () => (require('./grep.ts') as typeof import('./grep.ts')).egrep,
  fgrep: () => (require('./grep.ts') as typeof import('./grep.ts')).fgrep,
  grep: () => (require('./grep.ts') as typeof import('./grep.ts')).grep,
};
