import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const RG: Loaders = standIns({
  rg: () => (require('./rg.ts') as typeof import('./rg.ts')).rg,
});
