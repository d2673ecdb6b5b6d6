import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee } from '../../../../grammar/effort.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Misuse } from '../../shared/errors.ts';

/** A number as it was written. Its value is exactly `digits / 10 ** places`. */
export interface Decimal {
  readonly text: Bytes;
  readonly digits: bigint;
  readonly places: number;
  /** The length of what comes before the point, with a minus sign and any leading zeros. */
  readonly wholeWidth: number;
  /** It was a hexadecimal fraction, which says nothing of how many places to show. */
  readonly isBinary?: boolean;
}

const LARGEST_POWER = 4932;

/** Such as `0x1.8p-2`. A power of two has as many decimal places as binary ones. */
function parseHexadecimalFraction(text: Bytes): Decimal | undefined {
  const [, sign, whole, fraction, power = '0'] =
    /^\s*\+?(-?)0x(?=\.?[\da-f])([\da-f]*)(?![\da-f])\.?([\da-f]*)(?:p([+-]?\d{1,4}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const places = 4 * fraction.length - Number(power);
  const digits = BigInt(`0x${whole}${fraction}`) * (places > 0 ? 5n ** BigInt(places) : 2n ** BigInt(-places));
  return { text, digits: sign ? -digits : digits, places: Math.max(0, places), wholeWidth: 0, isBinary: true };
}

export function parseDecimal(text: Bytes): Decimal {
  foresee(100 * text.length);
  const hexadecimal = /^\s*\+?(-?)(0x[\da-f]+)$/i.exec(text);
  if (hexadecimal) return { ...parseDecimal(hexadecimal[1] + BigInt(hexadecimal[2])), text };
  const binary = parseHexadecimalFraction(text);
  if (binary) return binary;
  if (/^\s*[+-]?inf(inity)?$/i.test(text)) throw new Unsupported(`unsupported number '${text}'`);
  const [, sign, whole, fraction, power = '0'] =
    /^\s*([+-]?)(?=\.?\d)(\d*)(?!\d)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(power)) > LARGEST_POWER)
    throw new Misuse(`invalid floating point argument: '${text}'`);
  const places = fraction.length - Number(power);
  return {
    text,
    digits: BigInt(sign + whole + fraction + '0'.repeat(Math.max(0, -places))),
    places: Math.max(0, places),
    wholeWidth: Number(sign === '-') + Math.max(1, whole.length + Number(power)),
  };
}

/** The value in units of `10 ** -places`, for at least as many places as it has. */
export function scaledTo({ digits, places: own }: Decimal, places: number): bigint {
  return places === own ? digits : digits * 10n ** BigInt(places - own);
}

/** Shows `units / 10 ** places`, with zeros in front up to the width. */
export function showScaled(units: number | bigint, places: number, width: number): Bytes {
  const sign = units < 0 ? '-' : '';
  const digits = String(sign ? -units : units).padStart(places + 1, '0');
  const text = places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
  return sign + text.padStart(width - sign.length, '0');
}
