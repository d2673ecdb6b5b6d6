import type { Loaders } from './shared/define.ts';

/** Marks commands that run only where the host has no program of their name, unless the mode is `builtin`. */
export function standIns(loaders: Loaders): Loaders {
  for (const load of Object.values(loaders)) Object.assign(load, { onlyStandsIn: true });
  return loaders;
}
