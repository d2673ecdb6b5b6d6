import type { Bytes } from '../../../grammar/bytes.ts';
import { Misuse } from '../shared/errors.ts';

const UNITS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** In seconds: a decimal number or `infinity`, with an optional unit. */
export function parseDuration(text: Bytes): number {
  const [, amount, unit] = /^\s*\+?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|inf(?:inity)?)([smhd]?)$/.exec(text) ?? [];
  if (amount === undefined) throw new Misuse(`invalid time interval '${text}'`);
  return (amount.startsWith('inf') ? Infinity : Number(amount)) * UNITS[unit];
}
