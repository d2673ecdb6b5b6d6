import type { Parameter, Word, WordPart } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../expand/arithmetic-operators.ts';
import { ArithmeticParser, type Expression, type Operand } from '../../expand/arithmetic-syntax.ts';
import { plainArray } from '../../expand/subscripts.ts';
import type { Shell } from '../../runtime/shell.ts';
import { ShellError } from '../../state/errors.ts';
import { numberOf } from '../../state/integer.ts';
import { Attribute, type Variable } from '../../state/variable.ts';
import type { Slot } from '../../state/variables.ts';
import { refuse, type Source } from './source.ts';

// Shortcuts for expansions and arithmetic. Each writes code without effects, and gives the name of its value.

const NATIVE_COMPARISONS = new Map(
  Object.entries({ '<': '<', '<=': '<=', '>': '>', '>=': '>=', '==': '===', '!=': '!==' }),
);
const MOST_LINKS = 20;

/** A variable that holds a text or a number, and nothing more. Computing one such as RANDOM would be an effect. */
function readable({ variables }: Shell, slot: Slot): Variable | undefined {
  const variable = variables.findStored(slot);
  if (!variable || variable.has(Attribute.Nameref)) return undefined;
  return variable.integer !== undefined || typeof variable.value === 'string' ? variable : undefined;
}

/** A loop's limit is usually assigned as text, and is converted only once. */
function rememberNumber(variable: Variable): number {
  const number = numberOf(variable.value as Bytes);
  if (!Number.isNaN(number)) variable.integer = number;
  return number;
}

/** It may be NaN. */
function numberIn(source: Source, name: Bytes): string {
  const variable = source.lookUp(readable, name);
  return `(${variable}.integer ?? ${source.call(rememberNumber, variable)})`;
}

function requireNumber(source: Source, expression: string): string {
  const value = source.bind(expression);
  source.require(`${value} === ${value}`);
  return value;
}

function parse(text: Bytes): Expression {
  if (/[$`'"\\]/.test(text)) refuse();
  try {
    return new ArithmeticParser(text).parse();
  } catch (error) {
    if (error instanceof ShellError) refuse();
    throw error;
  }
}

function isPlainName(part: WordPart): part is Parameter {
  return part.type === 'Parameter' && isName(part.name) && !part.indirect && !part.operation;
}

/** `$name` in an expression is put in as text, which is the same as `(name)` where that is a number without a sign. */
export function expressionOf(source: Source, { parts }: Word): Expression {
  const texts = parts.map((part) => {
    if (part.type === 'Literal') return part.value;
    if (!isPlainName(part) || part.subscript) refuse();
    source.require(`${numberIn(source, part.name)} >= 0`);
    return `(${part.name})`;
  });
  return parse(texts.join(''));
}

/** An indexed array, and an index that counts from its start. */
export function element(source: Source, name: Bytes, subscript: Expression): [array: string, index: string] {
  const array = source.lookUp(plainArray, name);
  const index = calculate(source, subscript);
  source.require(`${index} >= 0`);
  return [array, index];
}

export function elementOf(source: Source, { name, subscript }: Operand): [array: string, index: string] {
  return element(source, name, /\S/.test(subscript!) ? parse(subscript!) : refuse());
}

export function subscriptOf(source: Source, word: Word): Expression {
  return /\S/.test(word.text) ? expressionOf(source, word) : refuse();
}

export function operate(source: Source, operator: string, a: string, b: string): string {
  const comparison = NATIVE_COMPARISONS.get(operator);
  if (comparison) return source.bind(`${a} ${comparison} ${b} ? 1 : 0`);
  // Adding 0 turns -0 into 0.
  const native = { '+': `${a} + ${b}`, '-': `${a} - ${b}`, '*': `${a} * ${b} + 0`, '%': `${a} % ${b} + 0` }[operator];
  const result = source.bind(native ?? source.call(BINARY_OPERATORS.get(operator)!.apply, a, b));
  source.require(
    `${native ? '' : `typeof ${result} === 'number' && `}${result} <= ${Number.MAX_SAFE_INTEGER} && ${result} >= ${Number.MIN_SAFE_INTEGER}`,
  );
  return result;
}

/** Without effects, both sides of `&&`, `||` and `?:` may as well be evaluated. */
export function calculate(source: Source, node: Expression): string {
  switch (node.type) {
    case 'number':
      return typeof node.value === 'number' ? source.refer(node.value) : refuse();
    case 'variable': {
      if (node.subscript === undefined) return requireNumber(source, numberIn(source, node.name));
      const [array, index] = elementOf(source, node);
      return requireNumber(
        source,
        source.call(numberOf, `${array}.get(${index}) ?? (shell.options.nounset ? undefined : '0')`),
      );
    }
    case 'unary': {
      const result = source.bind(source.call(UNARY_OPERATORS.get(node.operator)!, calculate(source, node.operand)));
      source.require(`typeof ${result} === 'number'`);
      return result;
    }
    case 'chain':
      if (node.links.length > MOST_LINKS) refuse();
      return node.links.reduce(
        (left, { operator, right }) => operate(source, operator, left, calculate(source, right)),
        calculate(source, node.first),
      );
    case 'choice': {
      const [condition, then, otherwise] = [node.condition, node.then, node.otherwise].map((part) =>
        calculate(source, part),
      );
      return source.bind(`${condition} !== 0 ? ${then} : ${otherwise}`);
    }
    default:
      return refuse();
  }
}

/** A word that is an integer, quoted or not. */
export function integer(source: Source, { parts }: Pick<Word, 'parts'>): string {
  const [part] = parts;
  if (parts.length !== 1) refuse();
  if (part.type === 'DoubleQuoted') return integer(source, part);
  if (part.type === 'ArithmeticExpansion') return calculate(source, expressionOf(source, part.expression));
  if (part.type === 'Literal')
    return Number.isNaN(numberOf(part.value)) ? refuse() : source.refer(numberOf(part.value));
  const isScalar = isPlainName(part) && !part.subscript;
  return requireNumber(source, isScalar ? numberIn(source, part.name) : source.call(numberOf, partText(source, part)));
}

function partText(source: Source, part: WordPart): string {
  if (part.type === 'Quoted' || (part.type === 'Literal' && !part.value.includes('~'))) return source.refer(part.value);
  if (part.type === 'DoubleQuoted') return text(source, part);
  if (part.type === 'ArithmeticExpansion') return source.bind(`'' + ${integer(source, { parts: [part] })}`);
  if (!isPlainName(part)) refuse();
  const [array, index] = part.subscript ? element(source, part.name, subscriptOf(source, part.subscript)) : [];
  const value = source.bind(
    array
      ? `${array}.get(${index}) ?? (shell.options.nounset ? undefined : '')`
      : `${source.lookUp(readable, part.name)}.value`,
  );
  source.require(`${value} !== undefined`);
  return value;
}

/** A word where it is not split or matched. */
export function text(source: Source, { parts }: Pick<Word, 'parts'>): string {
  return source.bind(parts.map((part) => partText(source, part)).join(' + ') || "''");
}
