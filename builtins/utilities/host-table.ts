import type { Host } from '../../src/runtime/host.ts';
import type { Loaders } from './shared/define.ts';
import { UTILITIES } from './table.ts';

/** Scripts take `cygpath` as a sign of Windows, so no other host has it. */
const WINDOWS: Loaders = {
  cygpath: () => (require('./system/cygpath.ts') as typeof import('./system/cygpath.ts')).cygpath,
};

export function utilitiesFor({ conventions }: Host): typeof UTILITIES {
  return conventions ? new Map([...UTILITIES, ...Object.entries(WINDOWS)]) : UTILITIES;
}
