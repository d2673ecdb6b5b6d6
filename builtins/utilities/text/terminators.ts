import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure } from '../shared/errors.ts';

export const ZERO_TERMINATED = { short: 'z', long: 'zero-terminated', help: 'lines end in NUL, not newline' } as const;

export function terminatorOf(options: { readonly zero?: true }): Bytes {
  return options.zero ? '\0' : '\n';
}

/** One byte, or `\0` for NUL. */
export function parseSeparator(text: Bytes): Bytes {
  if (text.length !== 1 && text !== '\\0') throw new Failure(`the separator must be a single byte: '${text}'`);
  return text.length === 1 ? text : '\0';
}

export function countOf(text: Bytes, byte: Bytes): number {
  let count = 0;
  for (let at = text.indexOf(byte); at >= 0; at = text.indexOf(byte, at + 1)) count++;
  return count;
}
