import type { Bytes } from '../../../../../grammar/bytes.ts';
import { Failure } from '../../../shared/errors.ts';

export type Scale = 'none' | 'auto' | 'si' | 'iec' | 'iec-i';
export type Rounding = 'up' | 'down' | 'from-zero' | 'towards-zero' | 'nearest';

const LETTERS = 'KMGTPEZY';

export class InvalidNumber extends Failure {}

/** An exact fraction. The denominator is positive. */
export interface Amount {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Reads a number such as `1.5K`, and counts the decimal places of one that has no suffix. */
export function parseAmount(text: Bytes, scale: Scale): Amount & { places: number } {
  const [, sign, whole, fraction, suffix] = /^(-?)(?=[\d.])(\d*)(?:\.(\d+)|(?![.\d]))[ \t]*(.*)$/s.exec(text) ?? [];
  if (whole === undefined) throw new InvalidNumber(`invalid number: '${text}'`);
  if (whole.replace(/^0+/, '').length > 27) throw new InvalidNumber(`value too large to be converted: '${text}'`);
  const places = fraction?.length ?? 0;
  const [numerator, denominator] = [BigInt(sign + whole + (fraction ?? '')), 10n ** BigInt(places)];
  const power = suffix === '' ? 0 : LETTERS.indexOf(suffix[0]) + 1;
  if (suffix !== '' && power === 0) throw new InvalidNumber(`invalid suffix in input: '${text}'`);
  if (power > 0 && scale === 'none')
    throw new InvalidNumber(`rejecting suffix in input: '${text}' (consider using --from)`);
  const isBinary = suffix[1] === 'i' && (scale === 'auto' || scale === 'iec-i');
  if (scale === 'iec-i' && !isBinary) throw new InvalidNumber(`missing 'i' suffix in input: '${text}' (e.g Ki/Mi/Gi)`);
  const rest = suffix.slice(isBinary ? 2 : 1);
  if (rest !== '') throw new InvalidNumber(`invalid suffix in input '${text}': '${rest}'`);
  const factor = (isBinary || scale === 'iec' ? 1024n : 1000n) ** BigInt(power);
  return { numerator: numerator * factor, denominator, places: power > 0 ? 0 : places };
}

/** The amount as a whole number of units of that many decimal places. */
function rounded({ numerator, denominator }: Amount, places: number, rounding: Rounding): bigint {
  const isNegative = numerator < 0n;
  const size = (isNegative ? -numerator : numerator) * 10n ** BigInt(places);
  const rest = size % denominator;
  const grows =
    rounding === 'nearest'
      ? 2n * rest >= denominator
      : rest > 0n && (rounding === 'from-zero' || rounding === (isNegative ? 'down' : 'up'));
  return (size / denominator + (grows ? 1n : 0n)) * (isNegative ? -1n : 1n);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function withPoint(units: bigint, places: number): Bytes {
  const digits = String(magnitude(units)).padStart(places + 1, '0');
  return (units < 0n ? '-' : '') + (places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`);
}

export function formatPlain(amount: Amount, places: number, rounding: Rounding): Bytes {
  const text = withPoint(rounded(amount, places, rounding), places);
  if (text.replace(/\D/g, '').length > 19)
    throw new InvalidNumber(`value too large to be printed: '${text}' (consider using --to)`);
  return text;
}

/** With the largest suffix that leaves a number of at least 1. Without `places`, one below 10 has one decimal. */
export function formatScaled(amount: Amount, scale: Scale, places: number | undefined, rounding: Rounding): Bytes {
  const base = scale === 'si' ? 1000n : 1024n;
  let [power, { denominator }] = [0, amount];
  for (; magnitude(amount.numerator) >= base * denominator; power++) denominator *= base;
  const kept =
    places === undefined ? Number(magnitude(amount.numerator) < 10n * denominator) : Math.min(places, 3 * power);
  let value = { numerator: rounded({ ...amount, denominator }, kept, rounding), denominator: 10n ** BigInt(kept) };
  if (magnitude(value.numerator) >= base * value.denominator) {
    value = { ...value, denominator: value.denominator * base };
    power++;
  }
  if (power > LETTERS.length) throw new InvalidNumber('value too large to be printed (cannot handle values > 999Y)');
  const shown =
    places ?? Number(power > 0 && value.numerator !== 0n && magnitude(value.numerator) < 10n * value.denominator);
  // What is left to drop is the decimal of a small number without a suffix, and C rounds its tie to the even digit.
  const isEvenTie = shown < kept && magnitude(value.numerator) % 20n === 5n;
  const digits = withPoint(rounded(value, shown, isEvenTie ? 'towards-zero' : 'nearest'), shown);
  return power === 0 ? digits : digits + LETTERS[power - 1] + (scale === 'iec-i' ? 'i' : '');
}
