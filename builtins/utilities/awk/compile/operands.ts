import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Regex } from '../../../../src/pattern/regex.ts';
import { Failure } from '../../shared/errors.ts';
import type { AwkArray, Key } from '../runtime/array.ts';
import { argumentIn, argumentOf, arrayIn, type Cell } from '../runtime/cells.ts';
import type { Machine } from '../runtime/machine.ts';
import { awkRegex } from '../runtime/settings.ts';
import { type Value } from '../runtime/values.ts';
import { SYNTAX_ERROR } from '../statuses.ts';
import { type Element, type Expression, operandsOf } from '../syntax/ast.ts';
import { type Code, dynamic, type Evaluate, joined, textual } from './code.ts';
import type { Scope } from './scope.ts';

const WAITING_BUILTINS = ['asort', 'asorti', 'close', 'fflush', 'system'];

/** Whether compiling the expression emits instructions. */
export function suspends(expression: Expression): boolean {
  const { type } = expression;
  if (type === 'call' || type === 'indirect' || type === 'getline') return true;
  return (type === 'builtin' && WAITING_BUILTINS.includes(expression.name)) || operandsOf(expression).some(suspends);
}

/**
 * Compiles the operands of one operation, which asks for them from left to right. An operand that comes before one
 * that suspends is evaluated ahead of it and kept, so that side effects stay in order.
 */
export class Operands {
  private readonly lastSuspending: number;

  constructor(
    readonly expressions: readonly Expression[],
    readonly scope: Scope,
  ) {
    this.lastSuspending = expressions.length < 2 ? -1 : expressions.findLastIndex(suspends);
  }

  has(index: number): boolean {
    return index < this.expressions.length;
  }

  /** Each operand from that index on. */
  rest<T>(from: number, compile: (index: number) => T): T[] {
    return this.expressions.slice(from).map((_, offset) => compile(from + offset));
  }

  code(index: number): Code {
    const expression = this.expressions[index];
    const code = this.scope.compile(expression);
    if (index >= this.lastSuspending || expression.type === 'constant') return code;
    return { ...dynamic(this.scope.assembler.keep(code.value)), kind: code.kind };
  }

  value(index: number): Evaluate<Value> {
    return this.code(index).value;
  }

  number(index: number): Evaluate<number> {
    return this.code(index).number;
  }

  text(index: number): Evaluate<Bytes> {
    return this.code(index).text;
  }

  regex(index: number): Evaluate<Regex> {
    const expression = this.expressions[index];
    if (expression.type === 'regex') {
      const { pattern } = expression;
      const exact = awkRegex(pattern, this.scope.unit.utf8, false, SYNTAX_ERROR);
      return ({ settings }) => (settings.ignoreCase ? settings.regex(pattern) : exact);
    }
    const pattern = this.text(index);
    return (machine) => machine.settings.regex(pattern(machine));
  }

  array(index: number): Evaluate<AwkArray> {
    const expression = this.expressions[index];
    if (expression.type === 'element') {
      const { array, key } = compileElement(expression, this.scope);
      return this.inOrder(index, (machine) => array(machine).subarray(key(machine)));
    }
    if (expression.type !== 'variable') {
      return () => {
        throw new Failure(`argument ${index + 1} is not an array`);
      };
    }
    const { name } = expression;
    const { slot, isLocal } = this.scope.resolve(name);
    return isLocal ? ({ locals }) => arrayIn(locals, slot, name) : ({ globals }) => arrayIn(globals, slot, name);
  }

  /** An operand that may be a scalar or an array. */
  cell(index: number): Evaluate<Cell> {
    const expression = this.expressions[index];
    if (expression.type === 'element') {
      const { array, key } = compileElement(expression, this.scope);
      return this.inOrder(index, (machine) => argumentOf(array(machine), key(machine)));
    }
    if (expression.type !== 'variable' || expression.name === 'NF') return this.value(index);
    const { name } = expression;
    const { slot, isLocal } = this.scope.resolve(name);
    return this.inOrder(index, (machine: Machine) =>
      argumentIn(isLocal ? machine.locals : machine.globals, slot, name),
    );
  }

  private inOrder<T>(index: number, evaluate: Evaluate<T>): Evaluate<T> {
    return index < this.lastSuspending ? this.scope.assembler.keep(evaluate) : evaluate;
  }
}

export function compileElement(element: Element, scope: Scope): { array: Evaluate<AwkArray>; key: Evaluate<Key> } {
  const operands = new Operands(operandsOf(element), scope);
  const array = operands.array(0);
  if (!operands.has(2)) return { array, key: operands.code(1).key };
  const parts = operands.rest(1, (index) => operands.text(index));
  return { array, key: textual(joined(parts, ({ settings }) => settings.subscriptSeparator)).key };
}
