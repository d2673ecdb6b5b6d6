import type { Bytes } from '../../../../grammar/bytes.ts';

/** A number that keeps the digits it was written with, until arithmetic touches it. */
export class Literal {
  constructor(
    readonly nearest: number,
    readonly text: Bytes,
  ) {}
}

/** A double holds so few digits exactly, and prints them the same way. */
const PLAIN = /^-?(?:[1-9]\d{0,14}|0|(?=.{3,16}$)(?:[1-9]\d*\.|0\.(?!0000))\d*[1-9])$/;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
const SPECIAL = /^([-+]?)(?:(inf|infinity)|s?nan\d*)$/i;
const LARGEST_EXPONENT = 999_999_999;

interface Decimal {
  readonly sign: string;
  /** Without leading zeros. */
  readonly digits: string;
  /** The power of ten of the first digit. */
  readonly magnitude: number;
}

function decimalIn(text: Bytes): Decimal | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  return { sign: sign === '-' ? sign : '', digits, magnitude: Number(exponent) - fraction.length + digits.length - 1 };
}

function withPoint(digits: string, magnitude: number): string {
  if (magnitude < 0) return `0.${'0'.repeat(-magnitude - 1)}${digits}`;
  const fraction = digits.slice(magnitude + 1);
  return digits.slice(0, magnitude + 1).padEnd(magnitude + 1, '0') + (fraction && `.${fraction}`);
}

/** The scientific string of the General Decimal Arithmetic specification. */
function canonical({ sign, digits, magnitude }: Decimal): Bytes {
  if (magnitude < digits.length && magnitude >= -6) return sign + withPoint(digits, magnitude);
  return `${sign}${withPoint(digits, 0)}E${magnitude < 0 ? '' : '+'}${magnitude}`;
}

export function parseNumber(text: Bytes): number | Literal | undefined {
  if (PLAIN.test(text)) return Number(text);
  const decimal = decimalIn(text);
  if (decimal)
    return decimal.magnitude > LARGEST_EXPONENT ? Number(text) : new Literal(Number(text), canonical(decimal));
  const special = SPECIAL.exec(text);
  return special ? (special[2] ? Number(`${special[1]}Infinity`) : NaN) : undefined;
}

/** As JSON, which has neither NaN nor infinities. */
export function formatNumber(number: number): Bytes {
  const size = Math.abs(number);
  if (size >= 1e-4 && size < 1e15) return String(number);
  if (number === 0) return Object.is(number, 0) ? '0' : '-0';
  if (Number.isNaN(number)) return 'null';
  const { digits, magnitude } = decimalIn(Math.min(size, Number.MAX_VALUE).toExponential())!;
  const sign = number < 0 ? '-' : '';
  if (magnitude >= -4 && magnitude < digits.length + 15) return sign + withPoint(digits, magnitude);
  return `${sign}${withPoint(digits, 0)}e${magnitude < 0 ? '-' : '+'}${String(Math.abs(magnitude)).padStart(2, '0')}`;
}

/** Orders two literals that have the same nearest double. */
export function compareLiterals(left: Literal, right: Literal): number {
  const [a, b] = [decimalIn(left.text)!, decimalIn(right.text)!];
  const [signA, signB] = [a, b].map(({ sign, digits }) => (digits === '0' ? 0 : sign ? -1 : 1));
  if (signA !== signB || signA === 0) return signA - signB;
  const width = Math.max(a.digits.length, b.digits.length);
  const [digitsA, digitsB] = [a.digits.padEnd(width, '0'), b.digits.padEnd(width, '0')];
  return signA * (a.magnitude - b.magnitude || Number(digitsA > digitsB) - Number(digitsA < digitsB));
}
