import { type Bytes, characterLength, codePointAt } from '../../grammar/bytes.ts';
import { inPieces, SHORT_TEXT } from '../../grammar/long-text.ts';

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '\x07': '\\a',
  '\b': '\\b',
  '\x1b': '\\E',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
  '\\': '\\\\',
  "'": "\\'",
};

const SPECIAL = /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^[~#]|[=:]~/;

/** The length of the printable character at `index`, or 0. */
function printableLength(text: Bytes, index: number, utf8: boolean): number {
  const byte = text.charCodeAt(index);
  if (byte < 0x80) return byte >= 0x20 && byte !== 0x7f ? 1 : 0;
  const length = utf8 ? characterLength(text, index) : 1;
  return length > 1 && !/[\p{Cc}\p{Cn}\u2028\u2029]/u.test(String.fromCodePoint(codePointAt(text, index, length)))
    ? length
    : 0;
}

/** Empty where all is printable. */
function firstUnprintable(text: Bytes, utf8: boolean): Bytes {
  for (let index = 0, length; index < text.length; index += length) {
    if ((length = printableLength(text, index, utf8)) === 0) return text[index];
  }
  return '';
}

function ansiEscape(text: Bytes, utf8: boolean): Bytes {
  let quoted = '';
  for (let index = 0; index < text.length;) {
    const length = printableLength(text, index, utf8);
    const plain = length > 0 ? text.slice(index, index + length) : undefined;
    quoted += NAMED_ESCAPES[text[index]] ?? plain ?? `\\${text.charCodeAt(index).toString(8).padStart(3, '0')}`;
    index += length || 1;
  }
  return quoted;
}

// A long text is converted in pieces, by functions that stay the same.
const UNPRINTABLE = [false, true].map((utf8) => (piece: Bytes) => firstUnprintable(piece, utf8));
const ANSI_ESCAPE = [false, true].map((utf8) => (piece: Bytes) => ansiEscape(piece, utf8));
const escapeSingle = (piece: Bytes): Bytes => piece.replaceAll("'", "'\\''");
const escapeDouble = (piece: Bytes): Bytes => piece.replace(/["$`\\]/g, '\\$&');
const escapeBare = (piece: Bytes): Bytes => piece.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]/g, '\\$&');

function isPrintable(text: Bytes, utf8: boolean): boolean {
  if (text.length <= SHORT_TEXT && !/[^ -~]/.test(text)) return true;
  return inPieces(text, UNPRINTABLE[Number(utf8)], 1) === '';
}

function ansiQuote(text: Bytes, utf8: boolean): Bytes {
  return `$'${inPieces(text, ANSI_ESCAPE[Number(utf8)], 8)}'`;
}

export function singleQuote(text: Bytes): Bytes {
  return text === "'" ? "\\'" : `'${inPieces(text, escapeSingle, 1)}'`;
}

/** As `${name@Q}` quotes. */
export function quoteAlways(text: Bytes, utf8: boolean): Bytes {
  return isPrintable(text, utf8) ? singleQuote(text) : ansiQuote(text, utf8);
}

/** As `set` quotes. */
export function quoteIfNeeded(text: Bytes, utf8: boolean): Bytes {
  if (!isPrintable(text, utf8)) return ansiQuote(text, utf8);
  return SPECIAL.test(text) ? singleQuote(text) : text;
}

/** As a trace quotes. */
export function quoteForTrace(text: Bytes, utf8: boolean): Bytes {
  return text === '' || SPECIAL.test(text) ? singleQuote(text) : quoteIfNeeded(text, utf8);
}

/** As `printf %q` quotes. */
export function quoteWithBackslashes(text: Bytes, utf8: boolean): Bytes {
  if (text === '') return "''";
  if (!isPrintable(text, utf8)) return ansiQuote(text, utf8);
  const escaped = inPieces(text, escapeBare, 2);
  return /[~#]/.test(text) ? escaped.replace(/^[~#]|(?<=[=:])~/g, '\\$&') : escaped;
}

/** As `declare -p` quotes. */
export function doubleQuote(text: Bytes, utf8: boolean): Bytes {
  if (text.length <= SHORT_TEXT && !/[^ !#%-[\]-_a-~]/.test(text)) return `"${text}"`;
  return isPrintable(text, utf8) ? `"${inPieces(text, escapeDouble, 1)}"` : ansiQuote(text, utf8);
}

export function quoteKey(key: Bytes, utf8: boolean): Bytes {
  return SPECIAL.test(key) || key === '@' || !isPrintable(key, utf8) ? doubleQuote(key, utf8) : key;
}
