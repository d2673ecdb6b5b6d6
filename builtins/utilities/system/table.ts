import type { Loaders } from '../shared/define.ts';

export const SYSTEM: Loaders = {
  bash: () => (require('./shells.ts') as typeof import('./shells.ts')).shell,
  sh: () => (require('./shells.ts') as typeof import('./shells.ts')).shell,
  yes: () => (require('./yes.ts') as typeof import('./yes.ts')).yes,
};
