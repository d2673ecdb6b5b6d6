import { type Bytes, characterLength, isAscii } from '../../../../grammar/bytes.ts';
import { spendOnText } from './meter.ts';

export const REPLACEMENT = '\xef\xbf\xbd';

/** How many bytes one replacement character stands for. */
function brokenLength(text: Bytes, index: number): number {
  const lead = text.charCodeAt(index);
  const expected = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (index + expected > text.length) return text.length - index;
  let length = 1;
  while (length < expected && (text.charCodeAt(index + length) & 0xc0) === 0x80) length++;
  return length;
}

/** Puts U+FFFD in place of whatever is not UTF-8. */
export function wellFormed(text: Bytes): Bytes {
  if (isAscii(text)) return text;
  let mended = '';
  let start = 0;
  for (let index = 0; index < text.length;) {
    const length = characterLength(text, index);
    if (length > 1 || text.charCodeAt(index) < 128) {
      index += length;
      continue;
    }
    mended += text.slice(start, index) + REPLACEMENT;
    start = index += brokenLength(text, index);
  }
  return mended + text.slice(start);
}

export function countCharacters(text: Bytes): number {
  spendOnText(text.length);
  if (isAscii(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xc0) !== 0x80) count++;
  return count;
}

function skipCharacters(text: Bytes, from: number, count: number): number {
  let index = from;
  for (let left = count; left > 0; left--) index += characterLength(text, index);
  return index;
}

export function sliceCharacters(text: Bytes, start: number, end: number): Bytes {
  if (isAscii(text)) return text.slice(start, end);
  const from = skipCharacters(text, 0, start);
  return text.slice(from, skipCharacters(text, from, end - start));
}
