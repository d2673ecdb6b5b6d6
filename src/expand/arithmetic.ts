import type { Bytes } from '../../grammar/bytes.ts';
import { PatternCache } from '../pattern/cache.ts';
import type { Shell } from '../runtime/shell.ts';
import { FatalError, ShellError } from '../state/errors.ts';
import { add, type Integer, plainNumber } from '../state/integer.ts';
import { ARITHMETIC_DEPTH_LIMIT } from '../state/limits.ts';
import { Attribute } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from './arithmetic-operators.ts';
import {
  ArithmeticError,
  ArithmeticParser,
  type Expression,
  HOLE,
  type Link,
  type Operand,
} from './arithmetic-syntax.ts';
import { assignElement, assignInteger, storePlainly } from './assign.ts';
import { findVariable } from './namerefs.ts';
import { compileQuickIndex, expandSubscript, plainArray, readElement, readVariable } from './subscripts.ts';

/** A compiled expression. `holes` has the numbers that the source left open. */
export type Calculation = (shell: Shell, holes: readonly number[]) => Integer;

export const NO_HOLES: readonly number[] = [];

/** A variable's value is itself an expression. */
function valueOf(shell: Shell, name: Bytes, text: Bytes | undefined): Integer {
  if (text === undefined) {
    if (shell.options.nounset && findVariable(shell, name)?.value === undefined) {
      throw new FatalError(`${name}: unbound variable`);
    }
    return 0;
  }
  const plain = plainNumber(text);
  if (plain >= 0) return plain;
  const magnitude = text[0] === '-' ? plainNumber(text.slice(1)) : -1;
  if (magnitude > 0) return -magnitude;
  if (shell.arithmeticDepth >= ARITHMETIC_DEPTH_LIMIT) {
    throw new ShellError(`${text}: expression recursion level exceeded (${ARITHMETIC_DEPTH_LIMIT} levels)`);
  }
  shell.arithmeticDepth++;
  try {
    return evaluateArithmetic(shell, text);
  } finally {
    shell.arithmeticDepth--;
  }
}

/** A variable or element that an expression names. */
class Place {
  private readonly slot: Slot;
  private readonly subscript: Bytes | undefined;
  private readonly quickIndex: ReturnType<typeof compileQuickIndex>;

  constructor({ name, subscript }: Operand) {
    this.slot = new Slot(name);
    this.subscript = subscript;
    // A dollar sign that is still here came from a value, and must pass the checks of a late expansion.
    this.quickIndex = subscript && subscript[0] !== '$' ? compileQuickIndex(subscript) : undefined;
  }

  /** Evaluates an element's subscript once, so that it can be both read and written. */
  key(shell: Shell): Bytes | number | undefined {
    const { slot, subscript, quickIndex } = this;
    if (!subscript) return subscript;
    const index = quickIndex && plainArray(shell, slot) ? quickIndex(shell) : -1;
    if (index >= 0) return index;
    const text = expandSubscript(shell, subscript);
    return findVariable(shell, slot.name)?.has(Attribute.Associative) ? text : String(evaluateArithmetic(shell, text));
  }

  read(shell: Shell, key: Bytes | number | undefined): Integer {
    const { slot } = this;
    if (key === undefined) {
      const variable = shell.variables.findIn(slot);
      return (
        variable?.integer ??
        valueOf(shell, slot.name, variable?.has(Attribute.Nameref) ? readVariable(shell, slot) : variable?.text)
      );
    }
    const array = typeof key === 'number' && plainArray(shell, slot);
    return valueOf(shell, slot.name, array ? array.get(key) : readElement(shell, slot.name, String(key)));
  }

  write(shell: Shell, key: Bytes | number | undefined, value: Integer): Integer {
    const { slot } = this;
    const array = typeof key === 'number' && plainArray(shell, slot);
    if (key === undefined) assignInteger(shell, slot, value);
    else if (array) storePlainly(shell, array, key, String(value));
    else assignElement(shell, slot.name, String(key), String(value));
    return value;
  }
}

function outOfRange(source: Bytes, problem: string, at: number, holes: readonly number[]): never {
  let next = 0;
  const [before, rest] = [source.slice(0, at), source.slice(at)].map((text) =>
    text.replaceAll(HOLE, () => String(holes[next++])),
  );
  throw new ArithmeticError(before + rest, problem, before.length);
}

function compileLink(
  { operator, right: operand, at }: Link,
  source: Bytes,
): (left: Integer, ...context: Parameters<Calculation>) => Integer {
  const right = compile(operand, source);
  if (operator === '&&') return (left, shell, holes) => Number(left !== 0 && right(shell, holes) !== 0);
  if (operator === '||') return (left, shell, holes) => Number(left !== 0 || right(shell, holes) !== 0);
  const { apply } = BINARY_OPERATORS.get(operator)!;
  return (left, shell, holes) => {
    const result = apply(left, right(shell, holes));
    return typeof result === 'string' ? outOfRange(source, result, at, holes) : result;
  };
}

/** One operator between two operands, which is most of all arithmetic. */
function compilePair(left: Calculation, link: Link, source: Bytes): Calculation {
  if (link.right.type !== 'number') {
    const finish = compileLink(link, source);
    return (shell, holes) => finish(left(shell, holes), shell, holes);
  }
  const [{ apply }, right] = [BINARY_OPERATORS.get(link.operator)!, link.right.value];
  return (shell, holes) => {
    const result = apply(left(shell, holes), right);
    return typeof result === 'string' ? outOfRange(source, result, link.at, holes) : result;
  };
}

function compileAssignment(node: Expression & { type: 'assignment' }, source: Bytes): Calculation {
  const target = new Place(node.target);
  const value = compile(node.value, source);
  const apply = BINARY_OPERATORS.get(node.operator)?.apply;
  if (!apply) {
    return (shell, holes) => {
      const result = value(shell, holes);
      return target.write(shell, target.key(shell), result);
    };
  }
  return (shell, holes) => {
    const key = target.key(shell);
    const result = apply(target.read(shell, key), value(shell, holes));
    return typeof result === 'string' ? outOfRange(source, result, node.at, holes) : target.write(shell, key, result);
  };
}

function compile(node: Expression, source: Bytes): Calculation {
  switch (node.type) {
    case 'number': {
      const { value } = node;
      return () => value;
    }
    case 'hole':
      return (_, holes) => holes[node.index];
    case 'variable': {
      const place = new Place(node);
      return node.subscript === undefined
        ? (shell) => place.read(shell, undefined)
        : (shell) => place.read(shell, place.key(shell));
    }
    case 'unary': {
      const apply = UNARY_OPERATORS.get(node.operator)!;
      const operand = compile(node.operand, source);
      return (shell, holes) => apply(operand(shell, holes));
    }
    case 'chain': {
      const first = compile(node.first, source);
      if (node.links.length === 1) return compilePair(first, node.links[0], source);
      const links = node.links.map((link) => compileLink(link, source));
      return (shell, holes) => {
        let value = first(shell, holes);
        for (let index = 0; index < links.length; index++) value = links[index](value, shell, holes);
        return value;
      };
    }
    case 'choice': {
      const [condition, then, otherwise] = [node.condition, node.then, node.otherwise].map((part) =>
        compile(part, source),
      );
      return (shell, holes) => (condition(shell, holes) !== 0 ? then : otherwise)(shell, holes);
    }
    case 'sequence': {
      const items = node.items.map((item) => compile(item, source));
      return (shell, holes) => items.reduce<Integer>((_, item) => item(shell, holes), 0);
    }
    case 'assignment':
      return compileAssignment(node, source);
    case 'step': {
      const { amount, postfix } = node;
      const target = new Place(node.target);
      return (shell) => {
        const key = target.key(shell);
        const before = target.read(shell, key);
        const now = target.write(shell, key, add(before, amount));
        return postfix ? before : now;
      };
    }
  }
}

/** Throws `ShellError` for a malformed expression. */
export function compileCalculation(source: Bytes): Calculation {
  return compile(new ArithmeticParser(source).parse(), source);
}

const cache = new PatternCache<Calculation>();

/** Evaluates text that has been expanded already. */
export function evaluateArithmetic(shell: Shell, source: Bytes): Integer {
  const plain = plainNumber(source);
  if (plain >= 0) return plain;
  return (cache.get(0, source) ?? cache.add(0, source, compileCalculation(source)))(shell, NO_HOLES);
}
