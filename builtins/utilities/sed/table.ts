import type { Loaders } from '../shared/define.ts';

export const SED: Loaders = {
  sed: () => (require('./sed.ts') as typeof import('./sed.ts')).sed,
};
