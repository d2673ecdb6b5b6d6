import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const JQ: Loaders = standIns({
  jq: () => (require('./jq.ts') as typeof import('./jq.ts')).jq,
});
