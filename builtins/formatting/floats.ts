import type { Bytes } from '../../grammar/bytes.ts';
import { demand, foresee, spend } from '../../grammar/effort.ts';

// Bash and seq format with C's long double. Doing the same in exact arithmetic gives the same digits and the same rounding.

const MANTISSA_BITS = 64;
const LARGEST_EXPONENT = 4932;
/** Past this many places every digit is zero. */
const MOST_PLACES = 40_000;

/** The value is `mantissa * 2 ** exponent`, or the named special one. */
export interface Float {
  readonly negative: boolean;
  readonly special?: 'inf' | 'nan';
  readonly mantissa: bigint;
  readonly exponent: number;
}

const FLOAT =
  /^\s*([+-]?)(?:(inf(?:inity)?|nan)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?)/i;

/** `numerator * base ** power / denominator`, rounded to the nearest integer and on a tie to the even one. */
function scaled(numerator: bigint, denominator: bigint, base: bigint, power: number): bigint {
  spend(50 + 5 * Math.abs(power));
  const factor = base ** BigInt(Math.abs(power));
  const [top, bottom] = power >= 0 ? [numerator * factor, denominator] : [numerator, denominator * factor];
  const [quotient, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function fraction(digits: bigint, base: bigint, power: number): [bigint, bigint] {
  return power >= 0 ? [digits * base ** BigInt(power), 1n] : [digits, base ** BigInt(-power)];
}

function nearest(negative: boolean, [numerator, denominator]: [bigint, bigint]): Float {
  if (numerator === 0n) return { negative, mantissa: 0n, exponent: 0 };
  let exponent = numerator.toString(2).length - denominator.toString(2).length - MANTISSA_BITS;
  while (scaled(numerator, denominator, 2n, -exponent) >> BigInt(MANTISSA_BITS) > 0n) exponent++;
  return { negative, mantissa: scaled(numerator, denominator, 2n, -exponent), exponent };
}

/** Reads the longest start of the text that is a number, as `strtold` does. */
export function parseFloatPrefix(text: Bytes): { value: Float; length: number } {
  const match = FLOAT.exec(text);
  if (!match) return { value: nearest(false, [0n, 1n]), length: 0 };
  const [{ length }, sign, word, hexWhole, hexFraction, binaryPower = '0', whole, decimals, decimalPower = '0'] = match;
  const negative = sign === '-';
  const isHex = hexWhole !== undefined;
  const magnitude = isHex ? Number(binaryPower) / 3.3 : Number(decimalPower);
  if (word || magnitude > LARGEST_EXPONENT) {
    return { value: { negative, special: /^n/i.test(word ?? '') ? 'nan' : 'inf', mantissa: 0n, exponent: 0 }, length };
  }
  if (magnitude < -2 * LARGEST_EXPONENT) return { value: nearest(negative, [0n, 1n]), length };
  foresee(100 * length);
  const exact = isHex
    ? fraction(BigInt(`0x${hexWhole}${hexFraction}`), 2n, Number(binaryPower) - 4 * hexFraction.length)
    : fraction(BigInt(whole + decimals), 10n, Number(decimalPower) - decimals.length);
  return { value: nearest(negative, exact), length };
}

/** The exact value of a JavaScript number. */
export function floatOf(number: number): Float {
  const negative = number < 0 || Object.is(number, -0);
  if (!Number.isFinite(number))
    return { negative, special: Number.isNaN(number) ? 'nan' : 'inf', mantissa: 0n, exponent: 0 };
  let [whole, power] = [Math.abs(number), 0];
  for (; !Number.isInteger(whole); power--) whole *= 2;
  return nearest(negative, fraction(BigInt(whole), 2n, power));
}

/** `start + count * step` for finite values, rounded after each operation as long doubles are. */
export function advance(start: Float, step: Float, count: bigint): Float {
  const product = nearest(step.negative, fraction(step.mantissa * count, 2n, step.exponent));
  const power = Math.min(start.exponent, product.exponent);
  const [a, b] = [start, product].map(
    ({ negative, mantissa, exponent }) => (negative ? -mantissa : mantissa) << BigInt(exponent - power),
  );
  return nearest(a + b < 0n, fraction(a + b < 0n ? -(a + b) : a + b, 2n, power));
}

function digitsOf({ mantissa, exponent }: Float, places: number): string {
  return String(scaled(...fraction(mantissa, 2n, exponent), 10n, places));
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  const padded = digits.padStart(places + 1, '0');
  return places > 0 || keepsPoint
    ? `${padded.slice(0, padded.length - places)}.${padded.slice(padded.length - places)}`
    : padded;
}

/** The power of ten of the first digit, once the value is rounded to that many further digits. */
function decimalExponent(value: Float, places: number): number {
  if (value.mantissa === 0n) return 0;
  let power = Math.floor((value.exponent + MANTISSA_BITS - 1) * Math.log10(2));
  while (digitsOf(value, places - power).length > places + 1) power++;
  return power;
}

function scientific(value: Float, places: number, keepsPoint: boolean): string {
  const power = decimalExponent(value, places);
  const suffix = `e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
  return withPoint(digitsOf(value, places - power), places, keepsPoint) + suffix;
}

export function withoutTrailingZeros(text: string): string {
  return text.includes('.') ? text.replace(/(?:\.0*|(?<!0)0*)(?=e|$)/, '') : text;
}

function shortest(value: Float, precision: number, keepsZeros: boolean): string {
  const power = decimalExponent(value, precision - 1);
  const places = precision - 1 - power;
  const text =
    power < -4 || places < 0
      ? scientific(value, precision - 1, keepsZeros)
      : withPoint(digitsOf(value, places), places, keepsZeros);
  return keepsZeros ? text : withoutTrailingZeros(text);
}

function hexadecimal({ mantissa, exponent }: Float, precision: number | undefined, keepsPoint: boolean): string {
  const available = MANTISSA_BITS / 4 - 1;
  const places = precision ?? mantissa.toString(16).replace(/0+$/, '').slice(1).length;
  const digits = scaled(mantissa, 1n, 16n, places - available).toString(16);
  const carried = digits.length > places + 1;
  const power = mantissa === 0n ? 0 : exponent + 4 * available + (carried ? 4 : 0);
  return `0x${withPoint(carried ? digits.slice(0, -1) : digits, places, keepsPoint)}p${power < 0 ? '' : '+'}${power}`;
}

/** The magnitude under one of the conversions `a`, `e`, `f` and `g`, in either case. */
export function formatFloat(
  value: Float,
  conversion: string,
  precision: number | undefined,
  alternate: boolean,
): Bytes {
  const places = Math.min(precision ?? 6, MOST_PLACES);
  const style = conversion.toLowerCase();
  const styles: Record<string, () => string> = {
    a: () => hexadecimal(value, precision && places, alternate),
    e: () => scientific(value, places, alternate),
    f: () => withPoint(digitsOf(value, places), places, alternate),
    g: () => shortest(value, places || 1, alternate),
  };
  let text = value.special ?? styles[style]();
  if (places < (precision ?? 0) && !value.special && (style !== 'g' || alternate)) {
    demand(precision!);
    text = text.replace(style === 'a' ? /(?=p)/ : /(?=e)|$/, () => '0'.repeat(precision! - places));
  }
  return conversion < 'a' ? text.toUpperCase() : text;
}
