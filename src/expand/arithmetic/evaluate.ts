import type { Bytes } from '../../../grammar/bytes.ts';
import { PatternCache } from '../../pattern/cache.ts';
import type { Shell } from '../../runtime/shell.ts';
import { add, type Integer } from '../../state/integer.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from './operators.ts';
import { Place } from './place.ts';
import { ArithmeticParser, type Expression, HOLE, type Link } from './syntax.ts';
import { ArithmeticError } from '../../state/errors.ts';

/** A compiled expression. `holes` has the numbers that the source left open. */
export type Calculation = (shell: Shell, holes: readonly number[]) => Integer;

export const NO_HOLES: readonly number[] = [];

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

/** An operand. Most are a number or a plain variable, which then cost no call. */
class Term {
  private readonly constant: Integer = 0;
  private readonly place: Place | undefined = undefined;
  private readonly calculation: Calculation | undefined = undefined;

  constructor(node: Expression, source: Bytes) {
    if (node.type === 'number') this.constant = node.value;
    else if (node.type === 'variable' && node.subscript === undefined) this.place = new Place(node);
    else this.calculation = compile(node, source);
  }

  value(shell: Shell, holes: readonly number[]): Integer {
    return this.place
      ? this.place.read(shell, undefined)
      : this.calculation
        ? this.calculation(shell, holes)
        : this.constant;
  }
}

/** One operator between two operands, which is most of all arithmetic. */
function compilePair(first: Expression, { operator, right: second, at }: Link, source: Bytes): Calculation {
  const [left, right] = [new Term(first, source), new Term(second, source)];
  const { apply } = BINARY_OPERATORS.get(operator)!;
  return (shell, holes) => {
    const result = apply(left.value(shell, holes), right.value(shell, holes));
    return typeof result === 'string' ? outOfRange(source, result, at, holes) : result;
  };
}

function compileAssignment(node: Expression & { type: 'assignment' }, source: Bytes): Calculation {
  const target = new Place(node.target);
  const term = new Term(node.value, source);
  const apply = BINARY_OPERATORS.get(node.operator)?.apply;
  if (!apply) {
    return (shell, holes) => {
      const result = term.value(shell, holes);
      return target.write(shell, target.key(shell), result);
    };
  }
  return (shell, holes) => {
    const key = target.key(shell);
    const result = apply(target.read(shell, key), term.value(shell, holes));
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
      const [link] = node.links;
      if (node.links.length === 1 && link.operator !== '&&' && link.operator !== '||')
        return compilePair(node.first, link, source);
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

export function evaluateExpression(shell: Shell, source: Bytes): Integer {
  return (cache.get(0, source) ?? cache.add(0, source, compileCalculation(source)))(shell, NO_HOLES);
}
