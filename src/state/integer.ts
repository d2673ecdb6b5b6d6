import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';

/** A signed 64-bit integer: a number wherever that is exact and a bigint only beyond, so `===` compares them. */
export type Integer = number | bigint;

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^[ \t\n\v\f\r]*([+-]?\d+)[ \t]*$/;

/** Wraps to 64 bits. */
export function wrap(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -LARGEST_SAFE && wrapped <= LARGEST_SAFE ? Number(wrapped) : wrapped;
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return wrap(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return wrap(BigInt(a) - BigInt(b));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b || 0;
  return wrap(BigInt(a) * BigInt(b));
}

/** The value of a short run of digits with no sign and no leading zero, which reads the same in every syntax; else -1. */
export function plainNumber(text: Bytes): number {
  const { length } = text;
  if (length === 0 || length > 15 || (length > 1 && text.charCodeAt(0) === 48)) return -1;
  let value = 0;
  for (let index = 0; index < length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** NaN unless the text is a short decimal number. */
export function numberOf(text: Bytes | undefined): number {
  if (text === undefined) return NaN;
  const isNegative = text.charCodeAt(0) === 0x2d;
  const magnitude = plainNumber(isNegative ? text.slice(1) : text);
  return magnitude < Number(isNegative) ? NaN : isNegative ? -magnitude : magnitude;
}

/** A builtin's numeric argument: decimal, with an optional sign and blanks around it, that fits in 64 bits. */
export function parseInteger(text: Bytes): Integer | undefined {
  const plain = plainNumber(text);
  if (plain >= 0) return plain;
  const digits = DECIMAL.exec(text)?.[1];
  if (digits === undefined) return undefined;
  foresee(20 * digits.length);
  const value = BigInt(digits);
  return BigInt.asIntN(64, value) === value ? wrap(value) : undefined;
}
