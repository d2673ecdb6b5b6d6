import type { Loaders } from './shared/define.ts';

/**
 * Marks commands that run only where the host has no program of their name. In the mode `builtin` they run first, and
 * hand over what they lack.
 */
export function standIns(loaders: Loaders): Loaders {
  for (const load of Object.values(loaders)) Object.assign(load, { onlyStandsIn: true });
  return loaders;
}
