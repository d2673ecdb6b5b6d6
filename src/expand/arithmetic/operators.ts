import { add, type Integer, multiply, subtract, wrap } from '../../state/integer.ts';

export interface BinaryOperator {
  /** Higher binds tighter. */
  readonly precedence: number;
  /** Gives a message in place of a result where the operands are out of range. */
  readonly apply: (a: Integer, b: Integer) => Integer | string;
}

function fits32(value: Integer): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

function divide(a: Integer, b: Integer): Integer | string {
  if (b === 0) return 'division by 0';
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b || 0;
  return wrap(BigInt(a) / BigInt(b));
}

function remainder(a: Integer, b: Integer): Integer | string {
  if (b === 0) return 'division by 0';
  return typeof a === 'number' && typeof b === 'number' ? a % b || 0 : wrap(BigInt(a) % BigInt(b));
}

function power(a: Integer, b: Integer): Integer | string {
  if (b < 0) return 'exponent less than 0';
  let result: Integer = 1;
  for (let base = a, exponent = BigInt(b); exponent > 0n; base = multiply(base, base), exponent >>= 1n) {
    if (exponent & 1n) result = multiply(result, base);
  }
  return result;
}

/** Processors take a shift count modulo 64. */
function shiftCount(count: Integer): number {
  return typeof count === 'number' ? count & 63 : Number(count & 63n);
}

function shiftLeft(a: Integer, b: Integer): Integer {
  const count = shiftCount(b);
  return count < 53 ? multiply(a, 2 ** count) : wrap(BigInt(a) << BigInt(count));
}

function shiftRight(a: Integer, b: Integer): Integer {
  return typeof a === 'number' ? Math.floor(a / 2 ** shiftCount(b)) : wrap(a >> BigInt(shiftCount(b)));
}

const LEVELS: readonly Readonly<Record<string, BinaryOperator['apply']>>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '|': (a, b) => (fits32(a) && fits32(b) ? a | b : wrap(BigInt(a) | BigInt(b))) },
  { '^': (a, b) => (fits32(a) && fits32(b) ? a ^ b : wrap(BigInt(a) ^ BigInt(b))) },
  { '&': (a, b) => (fits32(a) && fits32(b) ? a & b : wrap(BigInt(a) & BigInt(b))) },
  { '==': (a, b) => (a === b ? 1 : 0), '!=': (a, b) => (a !== b ? 1 : 0) },
  {
    '<': (a, b) => (a < b ? 1 : 0),
    '<=': (a, b) => (a <= b ? 1 : 0),
    '>': (a, b) => (a > b ? 1 : 0),
    '>=': (a, b) => (a >= b ? 1 : 0),
  },
  { '<<': shiftLeft, '>>': shiftRight },
  { '+': add, '-': subtract },
  { '*': multiply, '/': divide, '%': remainder },
  { '**': power },
];

export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map(
  LEVELS.flatMap((level, precedence) => Object.entries(level).map(([sign, apply]) => [sign, { precedence, apply }])),
);

export const UNARY_OPERATORS: ReadonlyMap<string, (a: Integer) => Integer> = new Map<string, (a: Integer) => Integer>([
  ['+', (a) => a],
  ['-', (a) => subtract(0, a)],
  ['!', (a) => Number(a === 0)],
  ['~', (a) => subtract(-1, a)],
]);
