import { type Bytes, decode, encode } from '../../../grammar/bytes.ts';
import { escapeBytes, shellQuoted, UNPRINTABLE } from './quote.ts';

export const QUOTING_STYLES = [
  'literal',
  'shell',
  'shell-always',
  'shell-escape',
  'shell-escape-always',
  'c',
  'c-maybe',
  'escape',
  'locale',
  'clocale',
] as const;

export type QuotingStyle = (typeof QUOTING_STYLES)[number];

const SHELL_SPECIAL = /[\t\n\r !"$&'()*;<=>?[\\^`|]|^[#~]|^[{}]?$/;
const PLAIN_ASCII = /^[ -~]*$/;

/** Rewrites each run of characters that the locale cannot print. */
export function replaceUnprintable(name: Bytes, utf8: boolean, replace: (run: Bytes) => Bytes): Bytes {
  if (PLAIN_ASCII.test(name)) return name;
  return encode(decode(name, utf8).replace(UNPRINTABLE, (run) => decode(replace(encode(run)))));
}

/** With a question mark for each character that could upset a terminal. */
export function masked(name: Bytes, utf8: boolean): Bytes {
  return replaceUnprintable(name, utf8, (run) => '?'.repeat([...decode(run, utf8)].length));
}

/** A name in one of the styles that GNU's `--quoting-style` offers. The characters in `also` count as special too. */
export function quoteName(name: Bytes, style: QuotingStyle, utf8: boolean, also: string = ''): Bytes {
  const escaped = (special: string): Bytes => {
    const marked = name.replace(/[^\w.-]/g, (byte) => ((special + also).includes(byte) ? `\\${byte}` : byte));
    return replaceUnprintable(marked, utf8, escapeBytes);
  };
  const isSpecial = (): boolean => SHELL_SPECIAL.test(name) || [...also].some((byte) => name.includes(byte));
  switch (style) {
    case 'literal':
      return name;
    case 'shell':
      return isSpecial() ? quoteName(name, 'shell-always', utf8) : name;
    case 'shell-always':
      return masked(name, utf8) === name ? shellQuoted(name, utf8) : `'${name.replaceAll("'", "'\\''")}'`;
    case 'shell-escape':
      return isSpecial() || masked(name, utf8) !== name ? shellQuoted(name, utf8) : name;
    case 'shell-escape-always':
      return shellQuoted(name, utf8);
    case 'c':
      return `"${escaped('"\\')}"`;
    case 'c-maybe':
      return escaped('"') === name ? name : quoteName(name, 'c', utf8);
    case 'escape':
      return escaped('\\');
    case 'locale':
    case 'clocale':
      if (utf8) return encode('‘') + escaped('\\') + encode('’');
      return style === 'locale' ? `'${escaped("'\\")}'` : quoteName(name, 'c', utf8, also);
  }
}
