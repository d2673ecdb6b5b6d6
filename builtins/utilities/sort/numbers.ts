import type { Bytes } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';
import { skipBlanks } from './fields.ts';
import type { KeyBuffer } from './key-buffer.ts';

/** The first byte of a number's key. A negative number is the inverse of its size, so it falls below zero. */
const Class = { Missing: 0, NotANumber: 1, Zero: 0x80, Finite: 0x81, Infinite: 0xa0 } as const;

const [MINUS, POINT, ZERO, NINE] = [...'-.09'].map((character) => character.charCodeAt(0));
const UNITS = 'KMGTPEZY';
const FLOAT =
  /^[ \t-\r]*([+-]?)(?:(inf)|(nan)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*\.?\d*)(?:e([+-]?\d+))?)/i;
/** The decimal exponents that a long double reaches. */
const [LEAST_EXPONENT, GREATEST_EXPONENT] = [-4950, 4933];

function skipDigits(text: Bytes, from: number, end: number, greatest: number): number {
  let at = from;
  while (at < end && text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= greatest) at++;
  return at;
}

function writeDecimal(keys: KeyBuffer, text: Bytes, start: number, end: number, hasUnit: boolean): void {
  const sign = skipBlanks(text, start, end);
  const isNegative = sign < end && text.charCodeAt(sign) === MINUS;
  const first = skipDigits(text, isNegative ? sign + 1 : sign, end, ZERO);
  const point = skipDigits(text, first, end, NINE);
  const after = point < end && text.charCodeAt(point) === POINT ? skipDigits(text, point + 1, end, NINE) : point;
  let last = after;
  while (last > point && (last === point + 1 || text.charCodeAt(last - 1) === ZERO)) last--;
  if (last === first) return keys.writeByte(Class.Zero);
  const from = keys.length;
  const unit = hasUnit && after < end ? UNITS.indexOf(text[after] === 'k' ? 'K' : text[after]) + 1 : 0;
  keys.writeByte(Class.Finite + unit);
  keys.writeCount(point - first);
  keys.writeText(text, first, last);
  if (isNegative) keys.invert(from);
}

/** `-n` compares digits, so it is exact at any length. What is not a number counts as 0. */
export function writeNumber(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  writeDecimal(keys, text, start, end, false);
}

/** `-h` goes by the sign, then the unit, and only then the digits. */
export function writeSize(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  writeDecimal(keys, text, start, end, true);
}

/** The exact decimal digits of a hexadecimal number, and their power of ten. */
function fromHexadecimal(whole: string, fraction: string, exponent: string = '0'): [string, number] {
  foresee(100 * (whole.length + fraction.length));
  const mantissa = BigInt(`0x${whole}${fraction}`);
  const power = Math.max(-20_000, Math.min(20_000, Number(exponent) - 4 * fraction.length));
  return power < 0 ? [String(mantissa * 5n ** BigInt(-power)), power] : [String(mantissa << BigInt(power)), 0];
}

/** `-g` reads as `strtold` does. What is not a number comes first, and then NaN. */
export function writeFloat(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  const match = FLOAT.exec(text.slice(start, end));
  if (!match) return keys.writeByte(Class.Missing);
  const [, sign, infinity, nan, whole, fraction, binaryExponent, decimal = '', decimalExponent = '0'] = match;
  if (nan) return keys.writeByte(Class.NotANumber + (sign === '-' ? 1 : 0));
  const [mantissa, power] =
    whole === undefined ? [decimal, Number(decimalExponent)] : fromHexadecimal(whole, fraction, binaryExponent);
  const digits = mantissa.replace('.', '');
  const first = skipDigits(digits, 0, digits.length, ZERO);
  const exponent = power + `${mantissa}.`.indexOf('.') - first;
  if (!infinity && (first === digits.length || exponent < LEAST_EXPONENT)) return keys.writeByte(Class.Zero);
  const from = keys.length;
  if (infinity || exponent > GREATEST_EXPONENT) keys.writeByte(Class.Infinite);
  else {
    let last = digits.length;
    while (digits[last - 1] === '0') last--;
    keys.writeByte(Class.Finite);
    keys.writeCount(exponent - LEAST_EXPONENT);
    keys.writeText(digits, first, last);
  }
  if (sign === '-') keys.invert(from);
}
