import { type Bytes, characterLength, characters, decode, encode, isAscii, type Text } from '../../../grammar/bytes.ts';
import { inPieces } from '../../../grammar/long-text.ts';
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
export function caseChanger(change: CaseChange, all: boolean, utf8: boolean, only?: Glob): (text: Bytes) => Bytes {
  const changeOne = (character: Bytes): Bytes =>
    only?.matches(character) === false ? character : encode(changed(decode(character, utf8), change));
  const changeEach = (piece: Bytes): Bytes => characters(piece, utf8).map(changeOne).join('');
  return (text) => {
    if (!all) {
      const length = utf8 ? characterLength(text, 0) : 1;
      return text && changeOne(text.slice(0, length)) + text.slice(length);
    }
    if (!only && change !== '~' && isAscii(text)) return change === '^' ? text.toUpperCase() : text.toLowerCase();
    return inPieces(text, changeEach, 15);
  };
}

export function changeCase(text: Bytes, change: CaseChange, all: boolean, utf8: boolean): Bytes {
  return caseChanger(change, all, utf8)(text);
}
