import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { compileRegex, RegexSyntaxError } from '../../../src/pattern/regex.ts';
import { Failure } from '../shared/errors.ts';

/** Every value is a text. Those that are nothing but digits are also integers, of any size. */
export type Operation = (operands: readonly Bytes[], utf8: boolean) => Bytes;

const INTEGER = /^-?\d+$/;

export function isNull(value: Bytes): boolean {
  return /^(-?0+)?$/.test(value);
}

function comparison(holds: (left: bigint | Bytes, right: bigint | Bytes) => boolean): Operation {
  return ([left, right]) => {
    const areIntegers = INTEGER.test(left) && INTEGER.test(right);
    return (areIntegers ? holds(BigInt(left), BigInt(right)) : holds(left, right)) ? '1' : '0';
  };
}

function arithmetic(calculate: (left: bigint, right: bigint) => bigint): Operation {
  return ([left, right]) => {
    if (!INTEGER.test(left) || !INTEGER.test(right)) throw new Failure('non-integer argument');
    return String(calculate(BigInt(left), BigInt(right)));
  };
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Failure('division by zero');
  return value;
}

/** The pattern is anchored at the start. The result is its first group, or without one the length of the match. */
const match: Operation = ([text, pattern], utf8) => {
  try {
    const regex = compileRegex(pattern, { utf8, ignoreCase: false, syntax: 'basic' });
    const captures = regex.exec(text);
    const [whole = '', group = ''] = captures?.index === 0 ? captures : [];
    return regex.groups > 0 ? group : String(characters(whole, utf8).length);
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(error.message) : error;
  }
};

const substring: Operation = ([text, ...numbers], utf8) => {
  const [start, length] = numbers.map((number) => (INTEGER.test(number) ? Number(number) : 0));
  if (start < 1 || length < 1) return '';
  return characters(text, utf8)
    .slice(start - 1, start - 1 + length)
    .join('');
};

const firstIndex: Operation = ([text, set], utf8) => {
  const wanted = new Set(characters(set, utf8));
  return String(characters(text, utf8).findIndex((character) => wanted.has(character)) + 1);
};

const equal = comparison((left, right) => left === right);

function level(operations: Record<string, Operation>): ReadonlyMap<Bytes, Operation> {
  return new Map(Object.entries(operations));
}

/** The operators that stand between operands, from those that bind least. */
export const LEVELS = [
  level({ '|': ([left, right]) => (!isNull(left) ? left : isNull(right) ? '0' : right) }),
  level({ '&': ([left, right]) => (isNull(left) || isNull(right) ? '0' : left) }),
  level({
    '<': comparison((left, right) => left < right),
    '<=': comparison((left, right) => left <= right),
    '=': equal,
    '==': equal,
    '!=': comparison((left, right) => left !== right),
    '>=': comparison((left, right) => left >= right),
    '>': comparison((left, right) => left > right),
  }),
  level({ '+': arithmetic((left, right) => left + right), '-': arithmetic((left, right) => left - right) }),
  level({
    '*': arithmetic((left, right) => left * right),
    '/': arithmetic((left, right) => left / divisor(right)),
    '%': arithmetic((left, right) => left % divisor(right)),
  }),
  level({ ':': match }),
];

/** The words that stand before their operands. */
export const KEYWORDS: ReadonlyMap<Bytes, { readonly arity: number; readonly apply: Operation }> = new Map([
  ['index', { arity: 2, apply: firstIndex }],
  ['length', { arity: 1, apply: ([text], utf8) => String(characters(text, utf8).length) }],
  ['match', { arity: 2, apply: match }],
  ['substr', { arity: 3, apply: substring }],
]);
