import type { Bytes } from '../../../grammar/bytes.ts';
import { TextBuilder } from '../../../grammar/long-text.ts';

const NAMED: Readonly<Partial<Record<string, Bytes>>> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const RADIXES: Readonly<Record<string, number>> = { d: 10, o: 8, x: 16 };

/** A backslash and what belongs to it. */
export const ESCAPE = /\\(?:d\d{1,3}|o[0-7]{1,3}|x[\da-fA-F]{1,2}|c\\\\|c[^\\]|[^])/g;

/** The byte that an escape such as `\t`, `\x41` or `\cA` stands for. Undefined for any other escape. */
export function escapedByte(escape: Bytes): Bytes | undefined {
  if (escape.length === 2) return NAMED[escape[1]];
  if (escape[1] === 'c') return String.fromCharCode(escape[2].toUpperCase().charCodeAt(0) ^ 0x40);
  return String.fromCharCode(parseInt(escape.slice(2), RADIXES[escape[1]]) & 0xff);
}

/** Turns those escapes into their bytes, and others into what `otherwise` makes of them. */
export function withBytes(text: Bytes, otherwise: (escape: Bytes) => Bytes): Bytes {
  return text.replace(ESCAPE, (escape) => escapedByte(escape) ?? otherwise(escape));
}

const SHOWN = new Map([...Object.entries(NAMED), ['b', '\b'], ['\\', '\\']].map(([letter, byte]) => [byte, letter]));

/** The text as the `l` command shows it. A width of 0 never folds it. */
export function unambiguous(text: Bytes, width: number, lineEnd: Bytes): Bytes {
  const shown = new TextBuilder();
  let column = 0;
  for (const byte of text) {
    const isPlain = byte >= ' ' && byte <= '~' && byte !== '\\';
    const piece = isPlain ? byte : `\\${SHOWN.get(byte) ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
    if (width > 0 && column + piece.length >= width) {
      shown.add(`\\${lineEnd}`);
      column = 0;
    }
    shown.add(piece);
    column += piece.length;
  }
  return `${shown.toString()}$${lineEnd}`;
}
