import type { Bytes } from '../../grammar/bytes.ts';
import { demand } from '../../grammar/effort.ts';
import { type Float, formatFloat } from './floats.ts';

const RADIXES: Readonly<Record<string, number | undefined>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

/** The flags, width and precision of a directive of C's `printf`, with its `*`s filled in. */
export interface Layout {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
}

/** As in C, a negative width aligns to the left and a negative precision is none. */
export function makeLayout(flags: string, width: number, precision: number = -1): Layout {
  return {
    flags: width < 0 ? `${flags}-` : flags,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
  };
}

export function pad(text: Bytes, { flags, width }: Layout): Bytes {
  if (text.length >= width) return text;
  demand(width);
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

/** `%s`, counting bytes. */
export function padText(text: Bytes, layout: Layout): Bytes {
  return pad(layout.precision === undefined ? text : text.slice(0, layout.precision), layout);
}

/** Zeros go between the sign or `0x` and the digits. */
export function padNumber(prefix: string, digits: string, layout: Layout, allowsZeros: boolean): Bytes {
  demand(layout.width);
  const zeros = allowsZeros && layout.flags.includes('0') && !layout.flags.includes('-');
  return pad(prefix + (zeros ? digits.padStart(layout.width - prefix.length, '0') : digits), layout);
}

export function signOf(negative: boolean, flags: string): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

export function isIntegerConversion(conversion: string): boolean {
  return RADIXES[conversion] !== undefined;
}

/** One of `d i u o x X`. The value is a safe integer or a bigint, and is negative only under `d` and `i`. */
export function convertInteger(value: number | bigint, conversion: string, layout: Layout): Bytes {
  const { flags, precision } = layout;
  const radix = RADIXES[conversion];
  const signed = conversion === 'd' || conversion === 'i';
  demand(precision ?? 0);
  const isZero = Number(value) === 0;
  let digits =
    isZero && precision === 0 ? '' : (value < 0 ? -value : value).toString(radix).padStart(precision ?? 0, '0');
  if (flags.includes('#') && radix === 8 && digits[0] !== '0') digits = `0${digits}`;
  const prefix = signed ? signOf(value < 0, flags) : flags.includes('#') && radix === 16 && !isZero ? '0x' : '';
  const text = padNumber(prefix, digits, layout, precision === undefined);
  return conversion === 'X' ? text.toUpperCase() : text;
}

/** One of `a e f g`, in either case. */
export function convertFloat(value: Float, conversion: string, layout: Layout): Bytes {
  const [, radix, digits] = /^(0x|)(.*)$/i.exec(
    formatFloat(value, conversion, layout.precision, layout.flags.includes('#')),
  )!;
  return padNumber(signOf(value.negative, layout.flags) + radix, digits, layout, !value.special);
}
