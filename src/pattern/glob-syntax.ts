import type { Bytes } from '../../grammar/bytes.ts';
import { inPieces } from '../../grammar/long-text.ts';
import type { MatchOptions } from './character-set.ts';

export interface GlobOptions extends MatchOptions {
  readonly extglob: boolean;
}

export const GROUP_KINDS = '?*+@!';

const HAS_SPECIAL = /[\\*?[\]()|!@+^#%&.:=~-]/;
const SPECIAL = new RegExp(HAS_SPECIAL, 'g');

const escapePiece = (piece: Bytes): Bytes => piece.replace(SPECIAL, '\\$&');

/** Makes a text match only itself. */
export function escapeGlob(text: Bytes): Bytes {
  return HAS_SPECIAL.test(text) ? inPieces(text, escapePiece, 8) : text;
}

export function unescapeGlob(pattern: Bytes): Bytes {
  return pattern.includes('\\') ? pattern.replace(/\\([^])/g, '$1') : pattern;
}

/** Whether a pattern could match anything but itself. */
export function hasWildcards(pattern: Bytes, extglob: boolean): boolean {
  let inBracket = false;
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern[index];
    if (character === '\\') index++;
    else if (character === '*' || character === '?' || (character === ']' && inBracket)) return true;
    else if (character === '[' || character === '/') inBracket = character === '[';
    else if (extglob && pattern[index + 1] === '(' && GROUP_KINDS.includes(character)) return true;
  }
  return false;
}
