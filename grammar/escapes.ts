import { type Bytes, encodeCodePoint } from './bytes.ts';
import { CONTROL_ESCAPES } from './control-escapes.ts';
import { spend } from './effort.ts';
import { TextBuilder } from './long-text.ts';

/** The four places that read backslash escapes differ in octal numbers, `\c` and quotes. */
export type EscapeDialect = 'ansi' | 'format' | 'echo' | 'argument';

export interface Unescaped {
  text: Bytes;
  /** `\c` asked for all further output to be dropped. */
  stopped: boolean;
}

const LETTERS: typeof CONTROL_ESCAPES = { ...CONTROL_ESCAPES, e: '\x1b', E: '\x1b' };

const COMMON = 'x[\\da-fA-F]{1,2}|u[\\da-fA-F]{1,4}|U[\\da-fA-F]{1,8}|[abeEfnrtv\\\\]';
const ESCAPES: Readonly<Record<EscapeDialect, RegExp>> = {
  ansi: new RegExp(`\\\\([0-7]{1,3}|c\\\\\\\\|c[^]|['"?]|x\\{[\\da-fA-F]*\\}?|${COMMON})`, 'g'),
  format: new RegExp(`\\\\([0-7]{1,3}|['"?]|${COMMON})`, 'g'),
  echo: new RegExp(`\\\\(0[0-7]{0,3}|c[^]*|${COMMON})`, 'g'),
  argument: new RegExp(`\\\\(0?[0-7]{1,3}|c[^]*|${COMMON})`, 'g'),
};

function unicode(digits: string, utf8: boolean): Bytes {
  const point = parseInt(digits, 16);
  if (point > 0x7fffffff) return '';
  if (utf8 || point < 0x80) return encodeCodePoint(point);
  const hex = point.toString(16).toUpperCase();
  return point > 0xffff ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
}

function control(character: Bytes): Bytes {
  return character === '?' ? '\x7f' : String.fromCharCode(character.charCodeAt(0) & 0x1f);
}

function meaningOf(escape: Bytes, utf8: boolean): Bytes {
  const kind = escape[0];
  if (kind >= '0' && kind <= '7') return String.fromCharCode(parseInt(escape, 8) & 0xff);
  if (kind === 'x') return String.fromCharCode(parseInt(escape.replace(/[x{}]/g, '').slice(-2) || '0', 16));
  if (kind === 'u' || kind === 'U') return unicode(escape.slice(1), utf8);
  return kind === 'c' ? control(escape[1]) : (LETTERS[kind] ?? kind);
}

export function unescape(source: Bytes, dialect: EscapeDialect, utf8: boolean): Unescaped {
  if (!source.includes('\\')) return { text: source, stopped: false };
  const [escapes, text] = [ESCAPES[dialect], new TextBuilder()];
  let from = (escapes.lastIndex = 0);
  for (let match; (match = escapes.exec(source)); from = escapes.lastIndex) {
    spend(10);
    text.add(source.slice(from, match.index));
    if (match[1][0] === 'c' && dialect !== 'ansi') return { text: text.toString(), stopped: true };
    text.add(meaningOf(match[1], utf8));
  }
  return { text: text.toString() + source.slice(from), stopped: false };
}
