import type { Loaders } from '../shared/define.ts';

export const FIND: Loaders = {
  find: () => (require('./find.ts') as typeof import('./find.ts')).find,
  xargs: () => (require('./xargs/xargs.ts') as typeof import('./xargs/xargs.ts')).xargs,
};
