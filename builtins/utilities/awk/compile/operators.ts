import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { toNumber, type Value } from '../runtime/values.ts';
import type { ArithmeticOperator, Relation } from '../syntax/ast.ts';
import type { Code, Evaluate } from './code.ts';

function divisor(value: number): number {
  if (value === 0) throw new Failure('division by zero attempted');
  return value;
}

/** Whole exponents are multiplied out as gawk does it, which rounds differently from `pow`. */
function power(base: number, exponent: number): number {
  if (!Number.isSafeInteger(exponent)) return base === 1 ? 1 : base ** exponent;
  let result = 1;
  for (let factor = base, rest = Math.abs(exponent); rest > 0; factor *= factor, rest = Math.floor(rest / 2))
    if (rest % 2 === 1) result *= factor;
  return exponent < 0 ? 1 / result : result;
}

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, (left: Value, right: number) => number>> = {
  '+': (left, right) => toNumber(left) + right,
  '-': (left, right) => toNumber(left) - right,
  '*': (left, right) => toNumber(left) * right,
  '/': (left, right) => toNumber(left) / divisor(right),
  '%': (left, right) => toNumber(left) % divisor(right),
  '^': (left, right) => power(toNumber(left), right),
};

type Test = <T extends number | Bytes>(left: Evaluate<T>, right: Evaluate<T>) => Evaluate<boolean>;

const RELATIONS: Readonly<Record<Relation, Test>> = {
  '<': (left, right) => (machine) => left(machine) < right(machine),
  '<=': (left, right) => (machine) => left(machine) <= right(machine),
  '==': (left, right) => (machine) => left(machine) === right(machine),
  '!=': (left, right) => (machine) => left(machine) !== right(machine),
  '>=': (left, right) => (machine) => left(machine) >= right(machine),
  '>': (left, right) => (machine) => left(machine) > right(machine),
};

export function folded(text: Evaluate<Bytes>): Evaluate<Bytes> {
  return (machine) => machine.settings.fold(text(machine));
}

export function comparison(relation: Relation, left: Code, right: Code): Evaluate<boolean> {
  const test = RELATIONS[relation];
  if (left.kind === 'number' && right.kind === 'number') return test(left.number, right.number);
  if (left.kind === 'string' || right.kind === 'string') return test(folded(left.text), folded(right.text));
  const [first, second] = [left.value, right.value];
  return test(
    (machine) => machine.settings.compare(first(machine), second(machine)),
    () => 0,
  );
}
