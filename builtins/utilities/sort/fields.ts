import type { Bytes } from '../../../grammar/bytes.ts';
import type { Position } from './keys.ts';

/** Space, tab and newline. A line holds a newline only under `-z`. */
export function skipBlanks(text: Bytes, from: number, end: number): number {
  let at = from;
  while (at < end && isBlank(text.charCodeAt(at))) at++;
  return at;
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0a;
}

/** Without a separator, a field is some blanks and the non-blanks after them. */
function fieldEnd(text: Bytes, from: number, end: number, separator: number | undefined): number {
  let at = separator === undefined ? skipBlanks(text, from, end) : from;
  if (separator === undefined) while (at < end && !isBlank(text.charCodeAt(at))) at++;
  else while (at < end && text.charCodeAt(at) !== separator) at++;
  return at;
}

/**
 * Where a key starts or ends in the line between `start` and `end`. A count of characters may run past its field, but
 * not past the line.
 */
export function locate(
  text: Bytes,
  start: number,
  end: number,
  { field, character, skipsBlanks }: Position,
  separator: number | undefined,
  isEnd: boolean,
): number {
  let at = start;
  for (let passed = 1; passed < field && at < end; passed++) {
    at = fieldEnd(text, at, end, separator);
    if (separator !== undefined && at < end) at++;
  }
  if (character === 0) return fieldEnd(text, at, end, separator);
  if (skipsBlanks) at = skipBlanks(text, at, end);
  return Math.min(end, at + (isEnd ? character : character - 1));
}
