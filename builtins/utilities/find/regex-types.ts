import type { Bytes } from '../../../grammar/bytes.ts';
import { foreseeRescans } from '../../../grammar/long-text.ts';
import type { RegexSyntax } from '../../../src/pattern/regex.ts';

/** A dialect of `-regextype`: the nearest syntax that the matcher has, and how tokens are respelled for it. */
export interface RegexType {
  readonly syntax: RegexSyntax;
  readonly respell?: (token: Bytes) => Bytes;
}

const TOKEN = /\\[^]|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|[^]/g;
/** In awk's dialects a backslash also quotes within brackets. */
const AWK_TOKEN = /\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|[^]/g;

function replacing(spellings: Readonly<Record<Bytes, Bytes | undefined>>): RegexType['respell'] {
  return (token) => spellings[token] ?? token;
}

/** These dialects have none of awk's own escapes, such as `\n`. A backslash quotes what is not in `operators`. */
function awkDialect(operators: string, hasIntervals: boolean): RegexType {
  const respell = (token: Bytes): Bytes => {
    if (token === '{' && !hasIntervals) return '\\{';
    if (token[0] === '\\' && operators.includes(token[1])) return token === '\\b' ? '\\y' : token;
    return token.replace(/\\([^])/g, (escape, byte: Bytes) => (/[\w<>`']/.test(byte) ? byte : escape));
  };
  return { syntax: 'awk', respell };
}

const EGREP: RegexType = { syntax: 'egrep', respell: replacing({ '\n': '|' }) };

export const REGEX_TYPES: ReadonlyMap<Bytes, RegexType> = new Map<Bytes, RegexType>([
  // A dot matches a newline too, and no path has a NUL.
  ['findutils-default', { syntax: 'emacs', respell: replacing({ '.': '[^\0]' }) }],
  ['ed', { syntax: 'sed-basic' }],
  ['emacs', { syntax: 'emacs' }],
  ['gnu-awk', awkDialect("wWsSbB<>`'123456789", true)],
  ['grep', { syntax: 'basic', respell: replacing({ '\n': '\\|' }) }],
  ['posix-awk', awkDialect('123456789', true)],
  ['awk', awkDialect('', false)],
  ['posix-basic', { syntax: 'sed-basic' }],
  ['posix-egrep', EGREP],
  ['egrep', EGREP],
  ['posix-extended', { syntax: 'extended' }],
  ['posix-minimal-basic', { syntax: 'basic', respell: replacing({ '\\+': '+', '\\?': '?', '\\|': '|' }) }],
  ['sed', { syntax: 'sed-basic' }],
]);

/** The pattern in the syntax of its type. */
export function respelled(pattern: Bytes, { syntax, respell }: RegexType): Bytes {
  foreseeRescans(pattern, '[');
  return respell ? pattern.replace(syntax === 'awk' ? AWK_TOKEN : TOKEN, respell) : pattern;
}
