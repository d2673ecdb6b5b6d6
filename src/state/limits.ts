import type { Bytes } from '../../grammar/bytes.ts';
import { FatalError } from './errors.ts';

/** Function calls, `eval`s, sourced files and subshells inside one another. */
export const RECURSION_LIMIT = 10_000;

/** The limits that an app may lower. */
export interface Quota {
  /** Subshells that are running at one time. */
  readonly subshells: number;
  /** Words from one brace expansion, fields of one command, and elements of one array. */
  readonly items: number;
  /** Bytes in one value. */
  readonly valueSize: number;
}

export const FULL_QUOTA: Quota = { subshells: 20_000, items: 10_000_000, valueSize: 256 * 2 ** 20 };

/** Variables whose values are expressions that name other variables, and parentheses in one expression. */
export const ARITHMETIC_DEPTH_LIMIT = 400;

/** Name references that lead to other name references. */
export const NAMEREF_LIMIT = 8;

export class LimitError extends FatalError {
  constructor(
    readonly what: string,
    limit: string,
  ) {
    super(`${what} limit exceeded (${limit})`, 2);
  }
}

export function describeSize(bytes: number): string {
  return bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MiB` : `${bytes} bytes`;
}

export function valueTooLarge({ valueSize }: Quota): LimitError {
  return new LimitError('value size', describeSize(valueSize));
}

export function checkSize(value: Bytes, quota: Quota): Bytes {
  if (value.length > quota.valueSize) throw valueTooLarge(quota);
  return value;
}

export function checkCount(count: number, what: string, { items }: Quota): void {
  if (count > items) throw new LimitError(what, `${items} items`);
}
