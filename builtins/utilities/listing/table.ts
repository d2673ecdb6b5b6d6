import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const LISTING: Loaders = {
  du: () => (require('./du.ts') as typeof import('./du.ts')).du,
  ls: () => (require('./ls/ls.ts') as typeof import('./ls/ls.ts')).ls,
  stat: () => (require('./stat.ts') as typeof import('./stat.ts')).stat,
  tree: () => (require('./tree/tree.ts') as typeof import('./tree/tree.ts')).tree,
  ...standIns({
    df: () => (require('./df.ts') as typeof import('./df.ts')).df,
  }),
};
