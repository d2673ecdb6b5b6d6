// The functions of -l, as Taylor series. Scripts compare all digits of a result, and the last depends on how many guard
// digits there were. Those are chosen so that it comes out as in GNU's bc.
import { tires } from '../../../grammar/effort.ts';
import { breather } from '../../../src/runtime/interruptible.ts';
import type { Task } from '../../../src/runtime/step.ts';
import {
  type Calculator,
  compare,
  type Decimal,
  decimal,
  lengthOf,
  negated,
  ONE,
  toInteger,
  truncated,
  ZERO,
} from './decimal.ts';

const TWO = decimal(2);
const FOUR = decimal(4);
const HALF = decimal('0.5', 1);
const FIFTH = decimal('0.2', 1);
/** Up to this scale, the arctangents of 1 and 0.2 are right in every digit. */
const EXACT_CONSTANTS = 60;

const isNegative = (x: Decimal): boolean => compare(x, ZERO) < 0;

/** Calls `round` with 1, 2, 3 and so on, for as long as it says so. */
function* repeat(round: (count: number) => boolean): Task<void> {
  for (let count = 1; round(count); count++) if (tires(1)) yield* breather();
}

export class MathLibrary {
  constructor(private readonly calculator: Calculator) {}

  /** e^x is the square of e^(x/2). */
  *exponential(x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    let small = isNegative(x) ? negated(x) : x;
    const guarded = scale + 6 + toInteger(calculator.multiply(small, decimal('0.44', 2), scale));
    calculator.afford(guarded, guarded ** 2);
    let halvings = 0;
    for (; compare(small, ONE) > 0; halvings++) small = calculator.divide(small, TWO, small.scale + 1);
    let [power, factorial] = [small, ONE];
    let result = yield* this.series(calculator.add(ONE, small), (count) => {
      power = calculator.multiply(power, small, guarded);
      factorial = calculator.multiply(factorial, decimal(count + 1), 0);
      return calculator.divide(power, factorial, guarded);
    });
    yield* repeat((count) => count <= halvings && Boolean((result = calculator.multiply(result, result, guarded))));
    return isNegative(x) ? calculator.divide(ONE, result, scale) : truncated(result, scale);
  }

  /** ln x is twice ln √x, and twice artanh((x - 1) / (x + 1)). Where there is none, the result is as low as can be. */
  *logarithm(x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    if (compare(x, ZERO) <= 0)
      return truncated(calculator.subtract(ONE, calculator.power(decimal(10), decimal(scale), 0)), scale);
    const guarded = scale + 6;
    let [near, factor] = [x, 2];
    for (; compare(near, TWO) >= 0 || compare(near, HALF) <= 0; factor *= 2) {
      near = calculator.squareRoot(near, guarded);
      if (tires(1)) yield* breather();
    }
    const ratio = calculator.divide(calculator.subtract(near, ONE), calculator.add(near, ONE), guarded);
    const sum = yield* this.oddPowers(ratio, calculator.multiply(ratio, ratio, guarded), guarded);
    return truncated(calculator.multiply(sum, decimal(factor), guarded), scale);
  }

  /** arctan x is arctan 0.2 + arctan((x - 0.2) / (1 + 0.2 x)). */
  *arctangent(x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    if (isNegative(x)) return negated(yield* this.arctangent(negated(x), scale));
    if (scale <= EXACT_CONSTANTS && (compare(x, ONE) === 0 || compare(x, FIFTH) === 0))
      return truncated(yield* this.arctangent(x, EXACT_CONSTANTS + 10), scale);
    const guarded = scale + 3;
    let [small, steps] = [x, 0];
    for (; compare(small, FIFTH) > 0; steps++) {
      const divisor = calculator.add(ONE, calculator.multiply(small, FIFTH, guarded));
      small = calculator.divide(calculator.subtract(small, FIFTH), divisor, guarded);
    }
    const step = steps > 0 ? yield* this.arctangent(FIFTH, scale + 5) : ZERO;
    const rest = yield* this.oddPowers(small, calculator.multiply(negated(small), small, guarded), guarded);
    return truncated(calculator.add(calculator.multiply(decimal(steps), step, scale), rest), scale);
  }

  /** Each half turn that is taken off changes the sign. */
  *sine(x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    if (isNegative(x)) return negated(yield* this.sine(negated(x), scale));
    const eighth = yield* this.arctangent(ONE, Math.floor((11 * scale) / 10) + 2);
    const halfTurns = calculator.divide(calculator.add(calculator.divide(x, eighth, 0), TWO), FOUR, 0);
    const rest = calculator.subtract(x, calculator.multiply(calculator.multiply(FOUR, halfTurns, 0), eighth, 0));
    const guarded = scale + 2;
    let term = calculator.remainder(halfTurns, TWO, 0).value.isZero() ? rest : negated(rest);
    const square = calculator.multiply(negated(rest), rest, guarded);
    const sum = yield* this.series(term, (count) => {
      const ratio = calculator.divide(square, decimal(2 * count * (2 * count + 1)), guarded);
      return (term = calculator.multiply(term, ratio, guarded));
    });
    return truncated(sum, scale);
  }

  *cosine(x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    const guarded = Math.floor((12 * scale) / 10);
    const quarter = calculator.multiply(yield* this.arctangent(ONE, guarded), TWO, guarded);
    return truncated(yield* this.sine(calculator.add(x, quarter), guarded), scale);
  }

  /** Of the first kind, and of a whole order. */
  *bessel(signedOrder: Decimal, x: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    const order = Math.abs(toInteger(signedOrder));
    const guarded = Math.floor(1.5 * scale);
    let divisor = calculator.power(TWO, decimal(order), 0);
    yield* repeat((count) => count <= order && Boolean((divisor = calculator.multiply(divisor, decimal(count), 0))));
    const factor = calculator.divide(calculator.power(x, decimal(order), guarded), divisor, guarded);
    const square = calculator.divide(calculator.multiply(negated(x), x, guarded), FOUR, guarded);
    const finer = guarded + lengthOf(factor) - factor.scale;
    let term = ONE;
    const sum = yield* this.series(
      term,
      (count) =>
        (term = calculator.divide(calculator.multiply(term, square, finer), decimal(count * (order + count)), finer)),
    );
    const result = truncated(calculator.multiply(factor, sum, scale), scale);
    return isNegative(signedOrder) && order % 2 === 1 ? negated(result) : result;
  }

  /** x + x r / 3 + x r² / 5 and so on. */
  private oddPowers(x: Decimal, ratio: Decimal, scale: number): Task<Decimal> {
    const { calculator } = this;
    let power = x;
    return this.series(x, (count) => {
      power = calculator.multiply(power, ratio, scale);
      return calculator.divide(power, decimal(2 * count + 1), scale);
    });
  }

  /** Adds terms until one is too small to show. */
  private *series(first: Decimal, termAt: (count: number) => Decimal): Task<Decimal> {
    let sum = first;
    yield* repeat((count) => {
      const term = termAt(count);
      sum = this.calculator.add(sum, term);
      return !term.value.isZero();
    });
    return sum;
  }
}
