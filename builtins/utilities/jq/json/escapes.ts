import { type Bytes, encodeCodePoint } from '../../../../grammar/bytes.ts';
import { REPLACEMENT } from '../values/text.ts';
import { reject } from './builders.ts';

const SIMPLE: Readonly<Partial<Record<string, Bytes>>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

function unitAt(text: Bytes, index: number): number {
  const digits = text.slice(index, index + 4);
  return /^[\da-f]{4}$/i.test(digits) ? parseInt(digits, 16) : NaN;
}

/** Replaces the backslash escapes in the text between a string's quotes. */
export function unescape(text: Bytes): Bytes {
  let result = '';
  let start = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', start)) {
    result += text.slice(start, at);
    if (text[at + 1] !== 'u') {
      result += SIMPLE[text[at + 1]] ?? reject('Invalid escape');
      start = at + 2;
      continue;
    }
    start = at + 6;
    if (start > text.length) reject('Invalid \\uXXXX escape');
    let point = unitAt(text, at + 2);
    if (Number.isNaN(point)) reject('Invalid characters in \\uXXXX escape');
    if (point >= 0xd800 && point < 0xdc00) {
      const low = text.startsWith('\\u', start) ? unitAt(text, start + 2) : NaN;
      if (!(low >= 0xdc00 && low < 0xe000)) reject('Invalid \\uXXXX\\uXXXX surrogate pair escape');
      point = 0x10000 + ((point - 0xd800) << 10) + (low - 0xdc00);
      start += 6;
    }
    result += point >= 0xdc00 && point < 0xe000 ? REPLACEMENT : encodeCodePoint(point);
  }
  return result + text.slice(start);
}
