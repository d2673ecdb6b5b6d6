import type { Loaders } from '../shared/define.ts';

export const TIME: Loaders = {
  date: () => (require('./date.ts') as typeof import('./date.ts')).date,
};
