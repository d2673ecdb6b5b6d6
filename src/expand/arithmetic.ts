import type { Bytes } from '../../grammar/bytes.ts';
import { PatternCache } from '../pattern/cache.ts';
import type { Shell } from '../runtime/shell.ts';
import { FatalError, ShellError } from '../state/errors.ts';
import { add, type Integer, plainNumber } from '../state/integer.ts';
import { ARITHMETIC_DEPTH_LIMIT } from '../state/limits.ts';
import { Attribute } from '../state/variable.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from './arithmetic-operators.ts';
import {
  ArithmeticError,
  ArithmeticParser,
  type Expression,
  HOLE,
  type Link,
  type Operand,
} from './arithmetic-syntax.ts';
import { assignElement, assignInteger } from './assign.ts';
import { findVariable } from './namerefs.ts';
import { expandSubscript, readElement, readVariable } from './subscripts.ts';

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

/** Evaluates an element's subscript once, so that it can be both read and written. */
function fixSubscript(shell: Shell, name: Bytes, subscript: Bytes): Bytes {
  const text = expandSubscript(shell, subscript);
  return findVariable(shell, name)?.has(Attribute.Associative) ? text : String(evaluateArithmetic(shell, text));
}

function read(shell: Shell, name: Bytes, key: Bytes | undefined): Integer {
  if (key !== undefined) return valueOf(shell, name, readElement(shell, name, key));
  const variable = shell.variables.find(name);
  return (
    variable?.integer ??
    valueOf(shell, name, variable?.has(Attribute.Nameref) ? readVariable(shell, name) : variable?.text)
  );
}

function write(shell: Shell, name: Bytes, key: Bytes | undefined, value: Integer): Integer {
  if (key === undefined) assignInteger(shell, name, value);
  else assignElement(shell, name, key, String(value));
  return value;
}

function keyOf(shell: Shell, { name, subscript }: Operand): Bytes | undefined {
  return subscript && fixSubscript(shell, name, subscript);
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

function compileAssignment(node: Expression & { type: 'assignment' }, source: Bytes): Calculation {
  const { target } = node;
  const value = compile(node.value, source);
  const apply = BINARY_OPERATORS.get(node.operator)?.apply;
  if (!apply) {
    return (shell, holes) => {
      const result = value(shell, holes);
      return write(shell, target.name, keyOf(shell, target), result);
    };
  }
  return (shell, holes) => {
    const key = keyOf(shell, target);
    const result = apply(read(shell, target.name, key), value(shell, holes));
    return typeof result === 'string'
      ? outOfRange(source, result, node.at, holes)
      : write(shell, target.name, key, result);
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
      const { name, subscript } = node;
      return subscript === undefined
        ? (shell) => read(shell, name, undefined)
        : (shell) => read(shell, name, keyOf(shell, node));
    }
    case 'unary': {
      const apply = UNARY_OPERATORS.get(node.operator)!;
      const operand = compile(node.operand, source);
      return (shell, holes) => apply(operand(shell, holes));
    }
    case 'chain': {
      const first = compile(node.first, source);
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
      const { target, amount, postfix } = node;
      return (shell) => {
        const key = keyOf(shell, target);
        const before = read(shell, target.name, key);
        const now = write(shell, target.name, key, add(before, amount));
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
