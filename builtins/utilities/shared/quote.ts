import { type Bytes, decode, encode } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';

const NAMED: Readonly<Record<string, string>> = {
  '\x07': 'a',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
};
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}]+/gu;

export function escapeBytes(bytes: Bytes): Bytes {
  return [...bytes].map((byte) => `\\${NAMED[byte] ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`).join('');
}

/** A file name in the quotes that GNU's messages use, which a shell can read back: `'a b'`, `"it's"`, `'a'$'\n''b'`. */
export function quoted(name: Bytes): Bytes {
  return shellQuoted(name, true);
}

/** Like `quoted`, for output: outside UTF-8 locales every byte above 127 is escaped. */
export function shellQuoted(name: Bytes, utf8: boolean): Bytes {
  foresee(10 * name.length);
  const text = decode(name, utf8);
  if (text.includes("'") && !/["$`\\!*?[\]^&|;<>(){}=~#]/.test(text) && text.search(UNPRINTABLE) < 0)
    return `"${name}"`;
  const inner = text.replaceAll("'", "'\\''").replace(UNPRINTABLE, (run) => `'$'${escapeBytes(encode(run))}''`);
  return encode(`'${inner}'`.replace(/(\\(?:\d{3}|[abfnrtv])')''$/, '$1'));
}

/** Like `quoted`, but a plain name stays bare. */
export function quotedIfNeeded(name: Bytes): Bytes {
  const isPlain = name !== '' && !/[ !"$&'()*:;<=>?[\\^`|]|^[#~]/.test(name) && decode(name).search(UNPRINTABLE) < 0;
  return isPlain ? name : quoted(name);
}
