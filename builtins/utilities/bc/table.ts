import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const BC: Loaders = standIns({
  bc: () => (require('./bc.ts') as typeof import('./bc.ts')).bc,
});
