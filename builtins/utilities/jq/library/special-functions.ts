// The functions of C's mathematics library that JavaScript lacks. The last digit may differ from a C library's.
import { spend } from '../../../../grammar/effort.ts';

const LOG_ROOT_TWO_PI = 0.9189385332046728;
/** The Bernoulli numbers of Stirling's series, each over 2k(2k - 1). */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 12;

function stirlingTail(x: number): number {
  return STIRLING.reduceRight((sum, coefficient) => sum / (x * x) + coefficient) / x;
}

export function gamma(x: number): number {
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) {
    let product = 1n;
    for (let factor = 2n; factor < x; factor++) product *= factor;
    return x > 0 ? Number(product) : x === 0 ? 1 / x : NaN;
  }
  if (x < 0) return Math.PI / (Math.sin(Math.PI * (x % 2)) * gamma(1 - x));
  if (x < STIRLING_FROM) return gamma(x + 1) / x;
  const root = x ** (x / 2 - 0.25);
  return root * Math.exp(-x) * root * Math.sqrt(2 * Math.PI) * Math.exp(stirlingTail(x));
}

/** The logarithm of the gamma function's size. */
export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 2)))) - logGamma(1 - x);
  return x < 171 ? Math.log(gamma(x)) : (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI + stirlingTail(x);
}

export function erf(x: number): number {
  if (!(Math.abs(x) < 1)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 1;
  for (let n = 30; n > 0; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * x * sum;
}

export function erfc(x: number): number {
  if (x < 1) return 1 - erf(x);
  let fraction = x;
  for (let n = 300; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * fraction);
}

/** By the tanh-sinh rule, with enough points for so many waves. */
function integral(f: (x: number) => number, end: number, waves: number): number {
  const points = 200 + 8 * Math.ceil(waves);
  const step = 3.2 / points;
  let sum = 0;
  for (let at = -points; at <= points; at++) {
    const inner = (Math.PI / 2) * Math.sinh(at * step);
    sum += (f(end / (1 + Math.exp(-2 * inner))) * Math.cosh(at * step)) / Math.cosh(inner) ** 2;
  }
  spend(20 * points);
  return (sum * step * end * Math.PI) / 4;
}

/** Beyond this order or argument, the integrals would take too long. */
const LARGEST_INTEGRATED = 5000;

/** Hankel's expansion, for an argument that is far above the order. */
function besselFarOut(order: number, x: number, kind: 'J' | 'Y'): number {
  const sums = [1, 0];
  for (let k = 1, term = 1; k < 20; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 2] += k % 4 < 2 ? term : -term;
  }
  const shift = (order / 2 + (kind === 'J' ? 0.25 : 0.75)) * Math.PI;
  const cosine = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
  const sine = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
  return x === Infinity ? 0 : Math.sqrt(2 / (Math.PI * x)) * (sums[0] * cosine - sums[1] * sine);
}

function besselSeries(order: number, x: number): number {
  let sum = 1;
  for (let k = 40; k > 0; k--) sum = 1 - (sum * x * x) / (4 * k * (k + order));
  return (sum * (x / 2) ** order) / gamma(order + 1);
}

export function bessel(kind: 'J' | 'Y', order: number, x: number): number {
  const sign = order % 2 === 0 ? 1 : -1;
  if (order < 0) return sign * bessel(kind, -order, x);
  if (x < 0) return kind === 'J' ? sign * bessel(kind, order, -x) : NaN;
  if (x > 50 + order * order) return besselFarOut(order, x, kind);
  if (!(order + x < LARGEST_INTEGRATED)) return NaN;
  if (kind === 'J' && x * x < 8 * (order + 1) && order < 170) return besselSeries(order, x);
  if (x === 0) return kind === 'J' ? 0 : -Infinity;
  const wave = kind === 'J' ? Math.cos : Math.sin;
  const swing = integral((angle) => wave(x * Math.sin(angle) - order * angle), Math.PI, order + x);
  if (kind === 'J') return swing / Math.PI;
  const decay = (t: number): number =>
    Math.exp(order * t - x * Math.sinh(t)) + sign * Math.exp(-order * t - x * Math.sinh(t));
  return (swing - integral(decay, Math.asinh((750 + 30 * order) / x), 50)) / Math.PI;
}
