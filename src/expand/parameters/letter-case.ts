import { type Bytes, characters, decode, encode, isAscii, type Text } from '../../../grammar/bytes.ts';
import type { Glob } from '../../pattern/glob.ts';

/** To upper case, to lower case, or to the other one. */
export type CaseChange = '^' | ',' | '~';

function changed(character: Text, change: CaseChange): Text {
  const upper = character.toUpperCase();
  const result = change === '^' || (change === '~' && upper !== character) ? upper : character.toLowerCase();
  // The C library maps one character to one, so ß stays as it is.
  return result.length === character.length ? result : character;
}

/** Changes every character, or only the first, and only those that match `only`. */
export function changeCase(text: Bytes, change: CaseChange, all: boolean, utf8: boolean, only?: Glob): Bytes {
  if (all && !only && change !== '~' && isAscii(text)) return change === '^' ? text.toUpperCase() : text.toLowerCase();
  const convert = (character: Bytes, index: number): Bytes =>
    (all || index === 0) && only?.matches(character) !== false
      ? encode(changed(decode(character, utf8), change))
      : character;
  return characters(text, utf8).map(convert).join('');
}
