import type { Assignment, Command, SimpleCommand } from '../../../../grammar/ast.ts';
import type { Expression } from '../../../expand/arithmetic/syntax.ts';
import { separatorsOf } from '../../../expand/separators.ts';
import { isWholeArray } from '../../../expand/parameters/subscripts.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { arrayLiteralOf } from '../assignments.ts';
import { calculate, elementOf, elementValue, expressionOf, integer, operate } from './arithmetic.ts';
import { conditionalEffect, testStatus } from './conditions.ts';
import { type Commit, type Effect, refuse, type Source } from './source.ts';
import { elementAt, field, text } from './texts.ts';
import { appendElement, setElement, setNumber, setText, textIn } from './variables.ts';

// Shortcuts for whole commands. Each works out everything first, and makes its changes last.

const CONSTANT_STATUSES = new Map(Object.entries({ ':': '0', true: '0', false: '1', break: '0', continue: '0' }));
const ASSUMED_BUILTINS = ['[', ...CONSTANT_STATUSES.keys()];

/** Whether nothing watches the commands or changes their meaning. Only the general way can change the answer. */
export function isQuiet(shell: Shell): boolean {
  const { options, traps, process, functions, disabledBuiltins } = shell;
  if (options.xtrace || options.keyword || options.allexport || traps.debug || process.alerted || shell.runningTrap)
    return false;
  if (functions.size > 0 && ASSUMED_BUILTINS.some((name) => functions.has(name))) return false;
  return disabledBuiltins.size === 0 && !separatorsOf(shell).splitsNumbers;
}

function inTurn(commits: readonly (Commit | undefined)[]): Commit {
  return () => commits.forEach((commit) => commit?.());
}

/** Expressions with commas between them, each with at most one assignment, at its top. */
function arithmeticEffect(source: Source, node: Expression): Effect {
  const statusOf = (value: string): string => source.bind(`${value} === 0 ? 1 : 0`);
  if (node.type === 'sequence') {
    const effects = node.items.map((item) => arithmeticEffect(source, item));
    return { status: effects.at(-1)!.status, commit: inTurn(effects.map(({ commit }) => commit)) };
  }
  if (node.type !== 'step' && node.type !== 'assignment') return { status: statusOf(calculate(source, node)) };
  const { target } = node;
  const place = target.subscript === undefined ? undefined : elementOf(source, target);
  const [operator, right] =
    node.type === 'step' ? ['+', source.refer(node.amount)] : [node.operator, calculate(source, node.value)];
  const before = operator && (place ? elementValue(source, place) : calculate(source, target));
  const value = operator ? operate(source, operator, before, right) : right;
  return {
    status: statusOf(node.type === 'step' && node.postfix ? before : value),
    commit: place ? setElement(source, place, source.bind(`'' + ${value}`)) : setNumber(source, target.name, value),
  };
}

function assign(source: Source, assignment: Assignment): Commit {
  const { name, subscript, append, value } = assignment;
  const elements = arrayLiteralOf(assignment)?.elements;
  if (subscript) {
    if (append || isWholeArray(subscript.text)) refuse();
    const result = text(source, value);
    return setElement(source, elementAt(source, name, subscript), result);
  }
  if (elements)
    return append && elements.length === 1 ? appendElement(source, name, field(source, elements[0])) : refuse();
  if (append) return setText(source, name, source.bind(`(${textIn(source, name)} ?? '') + ${text(source, value)}`));
  const isNumber = value.parts.length === 1 && value.parts[0].type === 'ArithmeticExpansion';
  return isNumber ? setNumber(source, name, integer(source, value)) : setText(source, name, text(source, value));
}

function simpleEffect(source: Source, { assignments, words, redirections }: SimpleCommand): Effect {
  if (redirections.length > 0) refuse();
  if (words.length === 0)
    return { status: '0', lastArgument: '', commit: inTurn(assignments.map((item) => assign(source, item))) };
  const name = assignments.length === 0 ? words[0].text : refuse();
  if (words.length === 1) return { status: CONSTANT_STATUSES.get(name) ?? refuse(), lastArgument: name };
  if (name !== '[' || words.at(-1)!.text !== ']') refuse();
  return { status: testStatus(source, words.slice(1, -1)), lastArgument: ']' };
}

export function effectOf(source: Source, node: Command): Effect {
  if (node.type === 'SimpleCommand') return simpleEffect(source, node);
  if (node.type === 'ArithmeticCommand') return arithmeticEffect(source, expressionOf(source, node.expression));
  return node.type === 'Conditional' ? conditionalEffect(source, node.condition) : refuse();
}
