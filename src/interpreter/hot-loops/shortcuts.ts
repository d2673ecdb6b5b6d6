import type { Assignment, Command, Condition, SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Expression, Operand } from '../../expand/arithmetic-syntax.ts';
import { storePlainly } from '../../expand/assign.ts';
import { separatorsOf } from '../../expand/separators.ts';
import { plainArray } from '../../expand/subscripts.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Attribute, type Variable } from '../../state/variable.ts';
import type { Slot } from '../../state/variables.ts';
import { arrayLiteralOf } from '../assignments.ts';
import { refuse, type Source } from './source.ts';
import { calculate, element, elementOf, expressionOf, integer, operate, subscriptOf, text } from './values.ts';

// Shortcuts for whole commands. Each works out everything first, and makes its one change last.

const INTEGER_TESTS = new Map(
  Object.entries({ '-eq': '==', '-ne': '!=', '-lt': '<', '-le': '<=', '-gt': '>', '-ge': '>=' }),
);
const CONSTANT_STATUSES = new Map(Object.entries({ ':': '0', true: '0', false: '1', break: '0', continue: '0' }));
const ASSUMED_BUILTINS = ['[', ...CONSTANT_STATUSES.keys()];

/** What a command would do. */
export interface Effect {
  readonly status: string;
  /** The new `$_`. */
  readonly lastArgument?: Bytes;
  readonly commit?: () => void;
}

/** Whether nothing watches the commands or changes their meaning. Only the general way can change the answer. */
export function isQuiet(shell: Shell): boolean {
  const { options, traps, process, functions, disabledBuiltins } = shell;
  if (options.xtrace || options.keyword || options.allexport || traps.debug || process.alerted || shell.runningTrap)
    return false;
  if (functions.size > 0 && ASSUMED_BUILTINS.some((name) => functions.has(name))) return false;
  return disabledBuiltins.size === 0 && !separatorsOf(shell).splitsNumbers;
}

function numericVariable({ variables }: Shell, slot: Slot): Variable | undefined {
  const variable = variables.owned(slot);
  return variable && (variable.attributes & ~(Attribute.Exported | Attribute.Integer)) === 0 ? variable : undefined;
}

function plainVariable(shell: Shell, slot: Slot): Variable | undefined {
  const variable = numericVariable(shell, slot);
  return variable?.has(Attribute.Integer) ? undefined : variable;
}

function setVariable(source: Source, name: Bytes, value: string, isText: boolean = false): () => void {
  if (name === 'IFS') refuse();
  const variable = source.lookUp(isText ? plainVariable : numericVariable, name);
  return () => source.add(`${variable}.value = ${value};`);
}

function setElement(source: Source, [array, index]: readonly string[], value: string): () => void {
  return () => source.add(`${source.call(storePlainly, 'shell', array, index, value)};`);
}

function setOperand(source: Source, target: Operand, value: string): () => void {
  if (target.subscript === undefined) return setVariable(source, target.name, value);
  return setElement(source, elementOf(source, target), `'' + ${value}`);
}

/** An expression with at most one assignment, at its top. */
export function arithmeticEffect(source: Source, node: Expression): Effect {
  const statusOf = (value: string): string => source.bind(`${value} === 0 ? 1 : 0`);
  if (node.type === 'step') {
    const before = calculate(source, node.target);
    const now = operate(source, '+', before, source.refer(node.amount));
    return { status: statusOf(node.postfix ? before : now), commit: setOperand(source, node.target, now) };
  }
  if (node.type !== 'assignment') return { status: statusOf(calculate(source, node)) };
  const right = calculate(source, node.value);
  const value = node.operator === '' ? right : operate(source, node.operator, calculate(source, node.target), right);
  return { status: statusOf(value), commit: setOperand(source, node.target, value) };
}

/** `name+=("...")` */
function appendElement(source: Source, assignment: Assignment): () => void {
  const elements = arrayLiteralOf(assignment)?.elements ?? refuse();
  if (assignment.subscript || elements.length !== 1 || elements[0].parts.some(({ type }) => type !== 'DoubleQuoted'))
    refuse();
  const value = text(source, elements[0]);
  const array = source.lookUp(plainArray, assignment.name);
  source.require(`${array}.last < ${Number.MAX_SAFE_INTEGER}`);
  return setElement(source, [array, `${array}.last + 1`], value);
}

function assign(source: Source, assignment: Assignment): () => void {
  const { name, subscript, append, value } = assignment;
  if (append) return appendElement(source, assignment);
  const isNumber = !subscript && value.parts.length === 1 && value.parts[0].type === 'ArithmeticExpansion';
  if (isNumber) return setVariable(source, name, integer(source, value));
  const result = text(source, value);
  source.require(`${result}.length <= shell.session.quota.valueSize`);
  return subscript
    ? setElement(source, element(source, name, subscriptOf(source, subscript)), result)
    : setVariable(source, name, result, true);
}

function compareIntegers(
  source: Source,
  left: SimpleCommand['words'][number],
  operator: Bytes,
  right: typeof left,
): string {
  return `1 - ${operate(source, INTEGER_TESTS.get(operator) ?? refuse(), integer(source, left), integer(source, right))}`;
}

function simpleEffect(source: Source, { assignments, words, redirections }: SimpleCommand): Effect {
  if (redirections.length > 0 || assignments.length !== Number(words.length === 0)) refuse();
  if (words.length === 0) return { status: '0', lastArgument: '', commit: assign(source, assignments[0]) };
  if (words.length === 1)
    return { status: CONSTANT_STATUSES.get(words[0].text) ?? refuse(), lastArgument: words[0].text };
  if (words.length !== 5 || words[0].text !== '[' || words[4].text !== ']') refuse();
  return { status: source.bind(compareIntegers(source, words[1], words[2].text, words[3])), lastArgument: ']' };
}

function conditionStatus(source: Source, condition: Condition): string {
  if (condition.type === 'Binary') return compareIntegers(source, condition.left, condition.operator, condition.right);
  if (condition.type === 'Not') return `1 - (${conditionStatus(source, condition.operand)})`;
  if (condition.type !== 'Unary' || (condition.operator !== '-n' && condition.operator !== '-z')) refuse();
  return `${text(source, condition.operand)} === '' ? ${condition.operator === '-z' ? '0 : 1' : '1 : 0'}`;
}

export function effectOf(source: Source, node: Command): Effect {
  if (node.type === 'SimpleCommand') return simpleEffect(source, node);
  if (node.type === 'ArithmeticCommand') return arithmeticEffect(source, expressionOf(source, node.expression));
  return node.type === 'Conditional' ? { status: source.bind(conditionStatus(source, node.condition)) } : refuse();
}
