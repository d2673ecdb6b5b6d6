import type { Loaders } from '../shared/define.ts';

export const SORT: Loaders = {
  sort: () => (require('./sort.ts') as typeof import('./sort.ts')).sort,
};
