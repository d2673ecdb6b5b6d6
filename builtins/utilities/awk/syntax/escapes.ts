import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([^]))/g;
const NAMED: Readonly<Record<string, Bytes | undefined>> = {
  ...CONTROL_ESCAPES,
  '\n': '',
  '"': '"',
};

/** Reads the escapes of a string constant or a command-line value. An unknown one loses its backslash. */
export function unescape(text: Bytes, warn: (message: Bytes) => void): Bytes {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, octal?: string, hex?: string, other: Bytes = '') => {
    if (other === '') return String.fromCharCode((octal ? parseInt(octal, 8) : parseInt(hex!, 16)) & 0xff);
    if (NAMED[other] === undefined) warn(`escape sequence \`\\${other}' treated as plain \`${other}'`);
    return NAMED[other] ?? other;
  });
}
