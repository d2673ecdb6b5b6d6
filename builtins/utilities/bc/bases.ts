// Numbers as text, in any base.
import type { Bytes } from '../../../grammar/bytes.ts';
import { type Calculator, type Decimal, decimal, lengthOf } from './decimal.ts';

/** In bases above this, each digit is printed as a decimal number. */
const LAST_LETTERED = 16;

function valueOf(digits: string, base: number): Decimal {
  let value = 0n;
  for (const digit of digits) value = value * BigInt(base) + BigInt(Math.min(parseInt(digit, 36), base - 1));
  return decimal(String(value));
}

/** A digit that is too large for the base counts as the largest, unless it stands alone before the point. */
export function parseNumber(text: string, base: number, calculator: Calculator): Decimal {
  const [whole, fraction = ''] = text.replace(/^0+/, '').split('.');
  if (whole.length === 1 && fraction === '') return decimal(parseInt(whole, 36));
  calculator.afford(text.length, base === 10 ? 0 : 10 * text.length ** 2);
  if (base === 10) return decimal(`0${whole}.${fraction}0`.replace(/[A-Z]/g, '9'), fraction.length);
  const unit = decimal(String(BigInt(base) ** BigInt(fraction.length)));
  const integer = valueOf(whole, whole.length === 1 ? 36 : base);
  return calculator.add(integer, calculator.divide(valueOf(fraction, base), unit, fraction.length));
}

function digitsOf(value: bigint, base: number, least: number): Bytes {
  if (base <= LAST_LETTERED) return (value ? value.toString(base) : '').toUpperCase().padStart(least, '0');
  const digits: Bytes[] = [];
  for (let rest = value; rest > 0n || digits.length < least; rest /= BigInt(base))
    digits.push(` ${String(rest % BigInt(base)).padStart(String(base - 1).length, '0')}`);
  return digits.reverse().join('');
}

export function formatNumber(number: Decimal, base: number, calculator: Calculator): Bytes {
  const { value, scale } = number;
  if (value.isZero()) return '0';
  const length = lengthOf(number);
  calculator.afford(4 * length, base === 10 ? 0 : (base > LAST_LETTERED ? 10 : 1) * length ** 2);
  if (base === 10) return value.toFixed(scale).replace(/^(-?)0\./, '$1.');
  const [whole, fraction] = value.abs().toFixed(scale).split('.');
  const start = (value.isNegative() ? '-' : '') + digitsOf(BigInt(whole), base, 0);
  if (scale === 0) return start;
  // There are as many places as it takes to be no coarser than the decimal ones.
  const tenths = 10n ** BigInt(scale);
  let places = Math.floor(scale / Math.log10(base)) - 1;
  while (places < 1 || BigInt(base) ** BigInt(places) < tenths) places++;
  return `${start}.${digitsOf((BigInt(fraction) * BigInt(base) ** BigInt(places)) / tenths, base, places).trimStart()}`;
}
