import { type Bytes, isAscii } from '../../../../grammar/bytes.ts';

/** For comparing without regard to case. GNU's uniq and join do that byte by byte, so only ASCII letters count. */
export function foldCase(text: Bytes): Bytes {
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}
