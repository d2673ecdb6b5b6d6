import { select } from '../compile/control.ts';
import { immediate } from '../compile/code.ts';
import { refuse } from '../values/errors.ts';
import { spend } from '../values/meter.ts';
import { negate } from '../values/operators.ts';
import { JqArray, numberIn, type Value } from '../values/value.ts';
import { always, type Builtins, pure } from './define.ts';
import { bessel, erf, erfc, gamma, logGamma } from './special-functions.ts';

const SMALLEST_NORMAL = 2 ** -1022;
const bits = new DataView(new ArrayBuffer(8));

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function scale(x: number, power: number): number {
  // The power of two may be out of range where the product is not.
  const third = Math.trunc(Math.max(-2200, Math.min(2200, power)) / 3);
  return x * 2 ** third * 2 ** third * 2 ** (Math.max(-2200, Math.min(2200, Math.trunc(power))) - 2 * third);
}

function exponentOf(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return Math.log(Math.abs(x));
  if (Math.abs(x) < SMALLEST_NORMAL) return exponentOf(x * 2 ** 64) - 64;
  bits.setFloat64(0, x);
  return ((bits.getUint16(0) >> 4) & 0x7ff) - 1023;
}

function significand(x: number): number {
  return x === 0 || !Number.isFinite(x) ? x : scale(x, -exponentOf(x));
}

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

function remainder(x: number, y: number): number {
  const rest = x % y;
  const excess = 2 * Math.abs(rest) - Math.abs(y);
  const isOdd = Math.abs(x % (2 * y)) >= Math.abs(y);
  return excess > 0 || (excess === 0 && isOdd) ? rest - Math.sign(rest) * Math.abs(y) : rest;
}

function nextAfter(x: number, toward: number): number {
  if (x === toward || Number.isNaN(x) || Number.isNaN(toward)) return x === toward ? toward : NaN;
  if (x === 0) return Math.sign(toward) * Number.MIN_VALUE;
  bits.setFloat64(0, x);
  bits.setBigUint64(0, bits.getBigUint64(0) + (toward > x === x > 0 ? 1n : -1n));
  return bits.getFloat64(0);
}

/** `x * y + z` with one rounding. */
function fusedMultiplyAdd(x: number, y: number, z: number): number {
  if (![x, y, z].every((term) => term !== 0 && Number.isFinite(term))) return x * y + z;
  const [a, b, c] = [x, y, z].map((term) => ({
    digits: BigInt(significand(term) * 2 ** 52),
    power: exponentOf(term) - 52,
  }));
  const power = Math.min(a.power + b.power, c.power);
  const sum = ((a.digits * b.digits) << BigInt(a.power + b.power - power)) + (c.digits << BigInt(c.power - power));
  return Number.isFinite(Number(sum)) ? scale(Number(sum), power) : x * y + z;
}

function power(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  // JavaScript's own power is a digit off for some of these.
  return x === 10 && Number.isInteger(y) && Math.abs(y) < 1000 ? Number(`1e${y}`) : x ** y;
}

function slowly(kind: 'J' | 'Y', order: number, x: number): number {
  spend(2000);
  return bessel(kind, Math.trunc(order), x);
}

const SAME_IN_JAVASCRIPT = [
  ...(['acos', 'acosh', 'asin', 'asinh', 'atan', 'atanh', 'cbrt', 'ceil', 'cos', 'cosh', 'exp', 'expm1'] as const),
  ...(['floor', 'log', 'log10', 'log1p', 'log2', 'sin', 'sinh', 'sqrt', 'tan', 'tanh', 'trunc'] as const),
];

const OF_INPUT: Readonly<Record<string, (x: number) => Value>> = {
  ...Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, Math[name].bind(Math)])),
  fabs: Math.abs,
  round: (x) => (x < 0 ? -Math.round(-x) : Math.round(x)),
  rint: roundToEven,
  nearbyint: roundToEven,
  exp2: (x) => 2 ** x,
  exp10: (x) => power(10, x),
  pow10: (x) => power(10, x),
  logb: exponentOf,
  significand,
  frexp: (x) => new JqArray(x === 0 || !Number.isFinite(x) ? [x, 0] : [significand(x) / 2, exponentOf(x) + 1]),
  modf: (x) => new JqArray([Math.abs(x) === Infinity ? 1 / x : x % 1, Math.trunc(x)]),
  tgamma: gamma,
  gamma: logGamma,
  lgamma: logGamma,
  lgamma_r: (x) => new JqArray([logGamma(x), x < 0 && x % 1 !== 0 && Math.floor(x) % 2 !== 0 ? -1 : 1]),
  erf,
  erfc,
  j0: (x) => slowly('J', 0, x),
  j1: (x) => slowly('J', 1, x),
  y0: (x) => slowly('Y', 0, x),
  y1: (x) => slowly('Y', 1, x),
};

const OF_ARGUMENTS: Readonly<Record<string, (...numbers: number[]) => number>> = {
  'pow/2': power,
  'atan2/2': Math.atan2,
  'hypot/2': Math.hypot,
  'fmod/2': (x, y) => x % y,
  'drem/2': remainder,
  'remainder/2': remainder,
  'ldexp/2': scale,
  'scalb/2': scale,
  'scalbln/2': scale,
  'copysign/2': (x, y) => (isNegative(x) === isNegative(y) ? x : -x),
  'fdim/2': (x, y) => (x <= y ? 0 : x - y),
  'fmax/2': (x, y) => (x >= y || Number.isNaN(y) ? x : y),
  'fmin/2': (x, y) => (x <= y || Number.isNaN(y) ? x : y),
  'nextafter/2': nextAfter,
  'nexttoward/2': nextAfter,
  'jn/2': (order, x) => slowly('J', order, x),
  'yn/2': (order, x) => slowly('Y', order, x),
  'fma/3': fusedMultiplyAdd,
};

function required(value: Value): number {
  return numberIn(value) ?? refuse(value, 'number required');
}

function isNumberThat(passes: (size: number) => boolean): (value: Value) => boolean {
  return (value) => numberIn(value) !== undefined && passes(Math.abs(numberIn(value)!));
}

const isFinite = isNumberThat((size) => size !== Infinity);
const isNormal = isNumberThat((size) => size >= SMALLEST_NORMAL && size < Infinity);

function abs(value: Value): Value {
  const number = numberIn(value);
  const isBelowZero = number === undefined ? value === null || typeof value === 'boolean' : number < 0;
  return isBelowZero ? negate(value) : value;
}

export const MATH: Builtins = {
  ...Object.fromEntries(
    Object.entries(OF_INPUT).map(([name, f]) => [`${name}/0`, pure((value) => f(required(value)))]),
  ),
  ...Object.fromEntries(
    Object.entries(OF_ARGUMENTS).map(([name, f]) => [name, pure((_input, ...args) => f(...args.map(required)))]),
  ),
  'abs/0': pure(abs),
  'infinite/0': always(Infinity),
  'nan/0': always(NaN),
  'isnan/0': pure(isNumberThat(Number.isNaN)),
  'isinfinite/0': pure(isNumberThat((size) => size === Infinity)),
  'isfinite/0': pure(isFinite),
  'isnormal/0': pure(isNormal),
  'finites/0': () => select(immediate(isFinite)),
  'normals/0': () => select(immediate(isNormal)),
};
