import { onDemand } from '../../grammar/on-demand.ts';
import type * as Strftime from './strftime.ts';

/** For the shell's core, since few scripts format a time. */
export const formatTime = onDemand(() => (require('./strftime.ts') as typeof Strftime).formatTime);
