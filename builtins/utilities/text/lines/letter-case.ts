import { type Bytes, isAscii } from '../../../../grammar/bytes.ts';
import { replaceEach } from '../../../../grammar/long-text.ts';

/** For comparing without regard to case. GNU's uniq and join do that byte by byte, so only ASCII letters count. */
export function foldCase(text: Bytes): Bytes {
  return isAscii(text) ? text.toUpperCase() : replaceEach(text, /[a-z]+/g, ([letters]) => letters.toUpperCase());
}
