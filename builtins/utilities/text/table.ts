import type { Loaders } from '../shared/define.ts';

export const TEXT: Loaders = {
  cat: () => (require('./copying/cat.ts') as typeof import('./copying/cat.ts')).cat,
  cut: () => (require('./fields/cut.ts') as typeof import('./fields/cut.ts')).cut,
  head: () => (require('./ends/head.ts') as typeof import('./ends/head.ts')).head,
  od: () => (require('./numbers/od.ts') as typeof import('./numbers/od.ts')).od,
  seq: () => (require('./numbers/seq.ts') as typeof import('./numbers/seq.ts')).seq,
  tail: () => (require('./ends/tail.ts') as typeof import('./ends/tail.ts')).tail,
  tr: () => (require('./characters/tr.ts') as typeof import('./characters/tr.ts')).tr,
  wc: () => (require('./characters/wc.ts') as typeof import('./characters/wc.ts')).wc,
};
