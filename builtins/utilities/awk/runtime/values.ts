import type { Bytes } from '../../../../grammar/bytes.ts';

const DECIMAL = /^[ \t-\r]*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[ \t-\r]*$/;
const STARTS_DECIMAL = /^[ \t-\r]*[-+]?[\d.]/;
/** Without a sign these are words, so that `nancy` is 0. */
const NOT_FINITE = /^[ \t-\r]*([-+])(?:(inf)|nan)[ \t-\r]*$/i;
const EXACT_DIGITS = 15;

/** The value of a stretch of text that is nothing but a few digits, or else -1. */
export function plainInteger(text: Bytes, start: number = 0, end: number = text.length): number {
  if (end === start || end - start > EXACT_DIGITS) return -1;
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

/** The number that a text starts with, or 0. */
export function parseNumber(text: Bytes): number {
  const integer = plainInteger(text);
  if (integer >= 0) return integer;
  if (STARTS_DECIMAL.test(text)) return parseFloat(text) || 0;
  const special = NOT_FINITE.exec(text);
  return !special ? 0 : !special[2] ? NaN : special[1] === '-' ? -Infinity : Infinity;
}

/** Text from outside the program. Where it looks like a number it compares as one: POSIX's "numeric string". */
export class Datum {
  constructor(
    readonly text: Bytes,
    private numeric?: boolean,
  ) {}

  get isNumeric(): boolean {
    const { text } = this;
    return (this.numeric ??= plainInteger(text) >= 0 || DECIMAL.test(text) || NOT_FINITE.test(text));
  }
}

/** The value of `@/pattern/`. Wherever it is not asked for its type, it is the pattern's text. */
export class TypedRegex extends Datum {
  constructor(pattern: Bytes) {
    super(pattern, false);
  }
}

export type Value = number | Bytes | Datum;

/** What was never assigned is both 0 and ''. */
export const UNSET = new Datum('', true);

/** A field past the last one compares as '' alone. */
export const NO_FIELD = new Datum('', false);

/** What `mkbool` gives: numbers that `typeof` can tell from others. */
export const BOOLEANS: readonly Datum[] = [new Datum('0', true), new Datum('1', true)];

export function toNumber(value: Value): number {
  return typeof value === 'number' ? value : parseNumber(typeof value === 'string' ? value : value.text);
}

export function isNumeric(value: Value): boolean {
  return typeof value === 'number' || (typeof value !== 'string' && value.isNumeric);
}

export function isTrue(value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  if (typeof value === 'string') return value !== '';
  return value.isNumeric ? parseNumber(value.text) !== 0 : value.text !== '';
}

export function order<T extends number | Bytes>(left: T, right: T): number {
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : NaN;
}
