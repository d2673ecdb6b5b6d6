import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure } from './errors.ts';

const POWERS = 'KMGTPEZY';

/** A whole number that is at least `least`. `what` ends the message: "invalid number of lines: 'x'". */
export function parseCount(text: Bytes, what: string, least: number = 0): number {
  if (!/^\s*\+?\d+$/.test(text) || Number(text) < least) throw new Failure(`invalid ${what}: '${text}'`);
  return Number(text);
}

/** A count with one of GNU's suffixes: `b` for 512, `K` or `KiB` for 1024, `KB` for 1000, and so on. */
export function parseSize(text: Bytes, what: string): number {
  const [, digits, block, power, unit] = /^\s*\+?(?=.)(\d*)(?:(b)|([kmKMGTPEZY])(B|iB)?)?$/.exec(text) ?? [];
  if (digits === undefined) throw new Failure(`invalid ${what}: '${text}'`);
  const scale = block ? 512 : power ? (unit === 'B' ? 1000 : 1024) ** (POWERS.indexOf(power.toUpperCase()) + 1) : 1;
  const size = Number(digits || 1) * scale;
  // As a double, the largest count of 64 bits cannot be told from the next.
  if (size >= 2 ** 64 && (scale > 1 || BigInt(digits) >> 64n))
    throw new Failure(`invalid ${what}: '${text}': Value too large for defined data type`);
  return size;
}
