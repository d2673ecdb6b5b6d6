import type { Bytes } from '../../grammar/bytes.ts';
import { COMPATIBILITY_LEVELS, CURRENT_LEVEL } from './options.ts';
import type { State } from './state.ts';

// Variables that are another face of a setting. The setting follows the visible variable, also when a scope ends.

/** `isTemporaryOver` says that the change is the end of `name=value command`. */
type Follow = (state: State, value: Bytes | undefined, isTemporaryOver: boolean) => void;

const followPosix: Follow = (state, value, isTemporaryOver) => {
  if (value === undefined && isTemporaryOver) state.undoPosix();
  else state.followOption('posix', value !== undefined);
};

const followIgnoredGlobs: Follow = (state, value) => {
  if (value !== '' && !state.options.privileged) state.setShopt('dotglob', value !== undefined);
};

const followCompatibility: Follow = (state, value) => {
  const level = /^\d\.?\d$/.test(value ?? '') ? Number(value!.replace('.', '')) : 0;
  const isKnown = COMPATIBILITY_LEVELS.includes(level);
  if (value && !isKnown) state.complain(`BASH_COMPAT: ${value}: compatibility value out of range`);
  state.followCompatibility(isKnown ? level : CURRENT_LEVEL);
};

export const SETTING_VARIABLES: ReadonlyMap<Bytes, Follow> = new Map<Bytes, Follow>([
  ['POSIXLY_CORRECT', followPosix],
  ['GLOBIGNORE', followIgnoredGlobs],
  ['IGNOREEOF', (state, value) => state.followOption('ignoreeof', value !== undefined)],
  ['BASH_COMPAT', followCompatibility],
  ['OPTIND', (state) => void (state.optionOffset = 0)],
]);
