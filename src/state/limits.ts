import type { Bytes } from '../../grammar/bytes.ts';
import { FatalError } from './errors.ts';

/** Function calls, `eval`s, sourced files and subshells inside one another. */
export const RECURSION_LIMIT = 10_000;

/** Subshells that are running at one time. */
export const SUBSHELL_LIMIT = 20_000;

/** Words from one brace expansion, fields of one command, and elements of one array. */
export const ITEM_LIMIT = 10_000_000;

/** Bytes in one value. */
export const VALUE_LIMIT = 256 * 2 ** 20;

/** Variables whose values are expressions that name other variables, and parentheses in one expression. */
export const ARITHMETIC_DEPTH_LIMIT = 400;

/** Name references that lead to other name references. */
export const NAMEREF_LIMIT = 8;

export class LimitError extends FatalError {
  constructor(what: string, limit: string) {
    super(`${what} limit exceeded (${limit})`, 2);
  }
}

export function valueTooLarge(): LimitError {
  return new LimitError('value size', `${VALUE_LIMIT / 2 ** 20} MiB`);
}

export function checkSize(value: Bytes): Bytes {
  if (value.length > VALUE_LIMIT) throw valueTooLarge();
  return value;
}

export function checkCount(count: number, what: string): void {
  if (count > ITEM_LIMIT) throw new LimitError(what, `${ITEM_LIMIT} items`);
}
