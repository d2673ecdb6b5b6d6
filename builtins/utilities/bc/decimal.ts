import Library from 'bignumber.js';
import { demand, spend } from '../../../grammar/effort.ts';
import type { Account } from '../../../src/runtime/budget/account.ts';
import { Failure } from '../shared/errors.ts';
import { RuntimeError } from './errors.ts';

const Exact = Library.clone({ RANGE: 1e9, ROUNDING_MODE: Library.ROUND_DOWN });

/** A number, and how many digits it has after the point, which may end in zeros. */
export interface Decimal {
  readonly value: Library;
  readonly scale: number;
}

/** The digits of one operand times those of the other, for which an operation takes about 10 ns. */
const PRODUCT_PER_UNIT = 100;
/** An operation cannot be interrupted, so its size is bounded: to some seconds, and in a sandbox to a tenth of one. */
const LARGEST_PRODUCT = 2e11;
const LARGEST_LIMITED_PRODUCT = 1e9;
const MOST_DIGITS = 1e7;
/** Even a short divisor costs as much as one of this many digits. */
const DIVISION_OVERHEAD = 100;

/** From a safe integer, or from digits in base ten. */
export function decimal(source: number | string, scale: number = 0): Decimal {
  return { value: new Exact(source), scale };
}

export const ZERO = decimal(0);
export const ONE = decimal(1);

export function truncated({ value, scale }: Decimal, wanted: number): Decimal {
  return { value: wanted < scale ? value.decimalPlaces(wanted) : value, scale: wanted };
}

export function negated({ value, scale }: Decimal): Decimal {
  return { value: value.negated(), scale };
}

export function compare(a: Decimal, b: Decimal): number {
  return a.value.comparedTo(b.value)!;
}

/** Without the fraction. It is not exact beyond the safe integers. */
export function toInteger({ value }: Decimal): number {
  return value.integerValue().toNumber() + 0;
}

export function lengthOf({ value, scale }: Decimal): number {
  return Math.max(1, (value.isZero() ? 0 : Math.max(0, value.e! + 1)) + scale);
}

/** bc's rules for the scale of a result, on top of the library's exact arithmetic. Results are cut, never rounded. */
export class Calculator {
  private readonly largestProduct: number;

  constructor(private readonly budget: Account) {
    this.largestProduct = budget.valueSize < Infinity ? LARGEST_LIMITED_PRODUCT : LARGEST_PRODUCT;
  }

  /** Announces an operation with a result of that many digits, and a cost that goes with that product of lengths. */
  afford(digits: number, product: number): void {
    this.budget.checkSize(digits);
    demand(digits);
    if (digits > MOST_DIGITS || product > this.largestProduct) throw new Failure('a number is too long to work with');
    spend(20 + digits + Math.ceil(product / PRODUCT_PER_UNIT));
  }

  add(a: Decimal, b: Decimal): Decimal {
    this.afford(lengthOf(a) + lengthOf(b), 0);
    return { value: a.value.plus(b.value), scale: Math.max(a.scale, b.scale) };
  }

  subtract(a: Decimal, b: Decimal): Decimal {
    return this.add(a, negated(b));
  }

  /** With a scale of Infinity the product is exact. */
  multiply(a: Decimal, b: Decimal, scale: number): Decimal {
    this.afford(lengthOf(a) + lengthOf(b), a.value.precision() * b.value.precision());
    const exact = { value: a.value.times(b.value), scale: a.scale + b.scale };
    return truncated(exact, Math.min(exact.scale, Math.max(scale, a.scale, b.scale)));
  }

  divide(a: Decimal, b: Decimal, scale: number): Decimal {
    if (b.value.isZero()) throw new RuntimeError('Divide by zero');
    const digits = Math.max(0, a.value.e! - b.value.e!) + scale;
    this.afford(digits + lengthOf(a), 2 * digits * (b.value.precision() + DIVISION_OVERHEAD));
    Exact.config({ DECIMAL_PLACES: scale });
    return { value: a.value.dividedBy(b.value), scale };
  }

  remainder(a: Decimal, b: Decimal, scale: number): Decimal {
    if (b.value.isZero()) throw new RuntimeError('Modulo by zero');
    return this.subtract(a, this.multiply(this.divide(a, b, scale), b, Infinity));
  }

  /** The exponent's fraction does not count. */
  power(base: Decimal, exponent: Decimal, scale: number): Decimal {
    const signed = BigInt(exponent.value.e! < 19 ? exponent.value.toFixed(0) : 2n ** 63n);
    const count = signed < 0n ? -signed : signed;
    if (count >= 2n ** 63n) throw new RuntimeError('exponent too large in raise');
    let result = ONE;
    // Zeros at the end would only make the numbers longer.
    const factor = { value: base.value, scale: base.value.decimalPlaces()! };
    for (const bit of count.toString(2)) {
      result = this.multiply(result, result, Infinity);
      if (bit === '1') result = this.multiply(result, factor, Infinity);
    }
    if (signed < 0n) return this.divide(ONE, result, scale);
    return truncated(result, Math.min(base.scale * Number(count), Math.max(scale, base.scale)));
  }

  squareRoot(a: Decimal, wanted: number): Decimal {
    if (compare(a, ZERO) < 0) throw new RuntimeError('Square root of a negative number');
    if (a.value.isZero() || compare(a, ONE) === 0) return truncated(a, 0);
    const scale = Math.max(wanted, a.scale);
    const digits = lengthOf(a) + scale;
    this.afford(digits, 30 * digits ** 2);
    Exact.config({ DECIMAL_PLACES: scale });
    return { value: a.value.squareRoot(), scale };
  }
}
