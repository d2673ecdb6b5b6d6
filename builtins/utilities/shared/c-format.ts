import { type Bytes, characters, isAscii } from '../../../grammar/bytes.ts';
import {
  convertFloat,
  convertInteger,
  isIntegerConversion,
  type Layout,
  makeLayout,
  pad,
  padNumber,
  padText,
  signOf,
} from '../../formatting/conversions.ts';
import { floatOf, withoutTrailingZeros } from '../../formatting/floats.ts';

export { type Layout, makeLayout };

/** A `%` directive. `width` and `precision` are as written: digits, `*`, or for `width` nothing. */
export interface Directive {
  readonly flags: string;
  readonly width: string;
  readonly precision: string | undefined;
  /** Empty where the format ends too soon. */
  readonly conversion: string;
  /** A `*` counts as not given here: use `makeLayout` with the argument's value. */
  readonly layout: Layout;
  readonly source: Bytes;
}

const PIECE = /%%|%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hlL]*([^]?)|[^%]+/g;
/** JavaScript's own conversions take no more digits than this, and `toFixed` no larger value. */
const [MOST_DIGITS, LARGEST_FIXED] = [90, 1e21];

/** Splits a format into text and directives. `%%` becomes text, and backslashes are left alone. */
export function parseDirectives(format: Bytes): (Bytes | Directive)[] {
  return [...format.matchAll(PIECE)].map(([source, flags, width, precision, conversion]) => {
    if (source === '%%') return '%';
    if (source[0] !== '%') return source;
    const layout = makeLayout(flags, Number(width) || 0, precision === '*' ? -1 : Number(precision ?? -1));
    return { flags, width, precision, conversion, layout, source };
  });
}

/** `%s`. With `utf8`, the width and precision count characters rather than bytes. */
export function formatString(text: Bytes, layout: Layout, utf8: boolean = false): Bytes {
  if (layout.width === 0 && layout.precision === undefined) return text;
  if (!utf8 || isAscii(text)) return padText(text, layout);
  const kept = characters(text, true).slice(0, layout.precision);
  const joined = kept.join('');
  return pad(joined, { ...layout, width: layout.width + joined.length - kept.length });
}

/**
 * One of `d i u o x X a A e E f F g G`. The integer conversions drop a fraction, the unsigned ones wrap a negative
 * value to 64 bits, and all of them show `inf` and `nan` as `%f` does.
 */
export function formatNumber(value: number | bigint, conversion: string, layout: Layout): Bytes {
  if (!isIntegerConversion(conversion)) return formatDouble(Number(value), conversion, layout);
  if (typeof value === 'number' && !Number.isFinite(value)) return formatDouble(value, 'f', layout);
  const whole = typeof value === 'number' ? Math.trunc(value) : value;
  const wraps = whole < 0 && conversion !== 'd' && conversion !== 'i';
  const exact = wraps ? BigInt.asUintN(64, BigInt(whole)) : Number.isSafeInteger(whole) ? whole : BigInt(whole);
  return convertInteger(exact, conversion, layout);
}

function formatDouble(value: number, conversion: string, layout: Layout): Bytes {
  const digits = layout.flags.includes('#') ? undefined : quickDigits(Math.abs(value), conversion, layout.precision);
  if (digits !== undefined) return padNumber(signOf(value < 0 || 1 / value < 0, layout.flags), digits, layout, true);
  const exact = floatOf(value);
  // In hexadecimal, a double has one bit before the point where a long double has four.
  const isHexadecimal = conversion === 'a' || conversion === 'A';
  const shifted = isHexadecimal ? { ...exact, mantissa: exact.mantissa >> 3n, exponent: exact.exponent + 3 } : exact;
  return convertFloat(shifted, conversion, layout);
}

/** JavaScript's digits are exact too, except that it rounds a tie up where C rounds it to even. */
function quickDigits(magnitude: number, conversion: string, precision: number = 6): string | undefined {
  if (!(magnitude < LARGEST_FIXED) || precision > MOST_DIGITS) return undefined;
  if (conversion === 'f') return isTie(magnitude, precision) ? undefined : magnitude.toFixed(precision);
  if (conversion !== 'e' && conversion !== 'g') return undefined;
  const decimals = conversion === 'e' ? precision : Math.max(precision - 1, 0);
  const text = magnitude.toExponential(decimals);
  const power = Number(text.slice(text.indexOf('e') + 1));
  if (isTie(magnitude, decimals - power)) return undefined;
  if (conversion === 'g' && power >= -4 && power <= decimals)
    return withoutTrailingZeros(magnitude.toFixed(decimals - power));
  const scientific = Math.abs(power) < 10 ? `${text.slice(0, -1)}0${text.slice(-1)}` : text;
  return conversion === 'g' ? withoutTrailingZeros(scientific) : scientific;
}

/** Whether the value lies exactly between two numbers with that many decimal places. */
function isTie(magnitude: number, places: number): boolean {
  if (places < 0) return magnitude % 10 ** -places === 10 ** -places / 2;
  return (magnitude * 2 ** places) % 1 === 0.5;
}
