import type { Bytes } from '../../../grammar/bytes.ts';
import { Misuse } from '../shared/errors.ts';

const HEXADECIMAL = /^\s*\+?0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)(?:\.([\da-fA-F]*))?(?:[pP]([-+]?\d+))?([smhd]?)$/;
const UNITS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** In seconds: a number as C reads it, `infinity` too, with an optional unit. */
export function parseDuration(text: Bytes): number {
  const [, whole, fraction = '', exponent = '0', hexUnit] = HEXADECIMAL.exec(text) ?? [];
  if (whole !== undefined)
    return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length) * UNITS[hexUnit];
  const [, amount, unit] = /^\s*\+?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|inf(?:inity)?)([smhd]?)$/.exec(text) ?? [];
  if (amount === undefined) throw new Misuse(`invalid time interval '${text}'`);
  return (amount.startsWith('inf') ? Infinity : Number(amount)) * UNITS[unit];
}
