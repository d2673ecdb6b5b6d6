import { type Bytes, characterLength, codePointAt } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}]/u;
/** Marks, format characters other than the soft hyphen, and the Hangul letters that join the one before. */
const ZERO_WIDTH = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
/** The blocks of East Asian wide and full-width characters, and emoji other than the letters of flags. */
const WIDE =
  /(?!\p{RI})[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]/u;

/** How many columns of a terminal a character takes. Undefined where it is not printable. */
export function characterWidth(point: number): number | undefined {
  if (point < 0x300) return point < 0x20 || (point >= 0x7f && point < 0xa0) ? undefined : 1;
  spend(20);
  const character = String.fromCodePoint(point);
  if (UNPRINTABLE.test(character)) return undefined;
  return ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
}

/** The columns that a text takes. A byte that is no character takes one, and what is not printable none. */
export function displayWidth(text: Bytes, utf8: boolean): number {
  if (!/[^ -~]/.test(text)) return text.length;
  spend(text.length);
  let width = 0;
  for (let index = 0, length; index < text.length; index += length) {
    length = utf8 ? characterLength(text, index) : 1;
    const isStray = utf8 && length === 1 && text[index] > '\x7f';
    width += isStray ? 1 : (characterWidth(codePointAt(text, index, length)) ?? 0);
  }
  return width;
}
