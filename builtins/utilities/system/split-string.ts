import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import { Failure } from '../shared/errors.ts';

const ESCAPES: Readonly<Record<string, Bytes | undefined>> = {
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  _: ' ',
  '#': '#',
  $: '$',
  '"': '"',
  "'": "'",
  '\\': '\\',
};
const TOKEN = /\\[^]?|\$\{[A-Za-z_]\w*\}|[^]/y;
const TOKEN_IN_SINGLE_QUOTES = /\\['\\]|[^]/y;

/** The words of `env -S`, which has quotes, escapes, comments and `${NAME}` of its own. */
export function splitString(text: Bytes, variable: (name: Bytes) => Bytes | undefined): Bytes[] {
  const words: Bytes[] = [];
  let isInWord = false;
  let quote = '';
  const add = (piece: Bytes): void => {
    if (isInWord) words[words.length - 1] += piece;
    else words.push(piece);
    isInWord = true;
  };
  for (let at = 0; at < text.length;) {
    const pattern = quote === "'" ? TOKEN_IN_SINGLE_QUOTES : TOKEN;
    pattern.lastIndex = at;
    const [token] = pattern.exec(text)!;
    at += token.length;
    spend(20);
    if (token === quote || (quote === '' && (token === '"' || token === "'"))) {
      quote = quote === '' ? token : '';
      add('');
    } else if (quote === "'") add(token.slice(-1));
    else if (quote === '' && /^(?:[ \t-\r]|\\_)$/.test(token)) isInWord = false;
    else if (quote === '' && (token === '\\c' || (token === '#' && !isInWord))) return words;
    else if (token[0] === '\\') add(escaped(token));
    else if (token === '$')
      throw new Failure(`only \${VARNAME} expansion is supported, error at: ${text.slice(at - 1)}`);
    else {
      const value = token[0] === '$' ? variable(token.slice(2, -1)) : token;
      if (value !== undefined) add(value);
    }
  }
  if (quote !== '') throw new Failure('no terminating quote in -S string');
  return words;
}

function escaped(token: Bytes): Bytes {
  const value = ESCAPES[token[1]];
  if (value !== undefined) return value;
  if (token === '\\') throw new Failure('invalid backslash at end of string in -S');
  if (token === '\\c') throw new Failure("'\\c' must not appear in double-quoted -S string");
  throw new Failure(`invalid sequence '${token}' in -S`);
}
