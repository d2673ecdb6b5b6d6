import type { Word, WordPart } from '../../../../grammar/ast.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../../expand/arithmetic/operators.ts';
import { ArithmeticParser, type Expression, type Operand } from '../../../expand/arithmetic/syntax.ts';
import { ShellError } from '../../../state/errors.ts';
import { numberOf } from '../../../state/integer.ts';
import { refuse, type Source } from './source.ts';
import { count, isPlainVariable, text } from './texts.ts';
import { type Element, element, elementIn, numberIn, unlessUnbound } from './variables.ts';

// Shortcuts for arithmetic. Each writes code without effects, and gives the name of its value.

const NATIVE_COMPARISONS = new Map(
  Object.entries({ '<': '<', '<=': '<=', '>': '>', '>=': '>=', '==': '===', '!=': '!==' }),
);
const MOST_LINKS = 20;

/** In the text that is parsed, an expansion is a variable with this name and a number, in parentheses. */
const EXPANSION = '__expansion';
const ANY_EXPANSION = new RegExp(`\\(${EXPANSION}(\\d+)\\)`);

function requireNumber(source: Source, expression: string): string {
  const value = source.bind(expression);
  source.require(`${value} === ${value}`);
  return value;
}

function parse(expression: Bytes): Expression {
  if (/[$`'"\\]/.test(expression)) refuse();
  try {
    return new ArithmeticParser(expression).parse();
  } catch (error) {
    if (error instanceof ShellError) refuse();
    throw error;
  }
}

function isExpansion(part: WordPart): boolean {
  if (part.type === 'DoubleQuoted') return part.parts.length === 1 && isExpansion(part.parts[0]);
  return part.type === 'Parameter' || part.type === 'ArithmeticExpansion';
}

export function expressionOf(source: Source, word: Word): Expression {
  if (word.text.includes(EXPANSION)) refuse();
  const texts = word.parts.map((part) => {
    if (part.type === 'Literal') return part.value;
    return isExpansion(part) ? `(${EXPANSION}${source.expansions.push(part) - 1})` : refuse();
  });
  return parse(texts.join(''));
}

/** An expansion is put in as text, which is the same as its value in parentheses where that is a number without a sign. */
function expansionValue(source: Source, name: Bytes): string {
  const value = integer(source, { parts: [source.expansions[Number(name.slice(EXPANSION.length))]] });
  source.require(`${value} >= 0`);
  return value;
}

function keyOf(source: Source, subscript: Bytes): string {
  const pieces = subscript.split(ANY_EXPANSION).flatMap((piece, index) => {
    if (index % 2 === 1) return text(source, { parts: [source.expansions[Number(piece)]] });
    return piece === '' ? [] : source.refer(piece);
  });
  return source.bind(pieces.join(' + '));
}

export function elementOf(source: Source, { name, subscript = '' }: Operand): Element {
  if (!/\S/.test(subscript)) refuse();
  return element(source, name, {
    index: () => calculate(source, parse(subscript)),
    key: () => keyOf(source, subscript),
  });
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

export function elementValue(source: Source, place: Element): string {
  return requireNumber(source, source.call(numberOf, `${elementIn(source, place)} ?? ${unlessUnbound('0')}`));
}

/** Without effects, both sides of `&&`, `||` and `?:` may as well be evaluated. */
export function calculate(source: Source, node: Expression): string {
  switch (node.type) {
    case 'number':
      return typeof node.value === 'number' ? source.refer(node.value) : refuse();
    case 'variable':
      if (node.name.startsWith(EXPANSION)) return expansionValue(source, node.name);
      return node.subscript === undefined
        ? requireNumber(source, numberIn(source, node.name, unlessUnbound('0')))
        : elementValue(source, elementOf(source, node));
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

/** A word that is an expression, as a subscript or the offset of a slice is. */
export function evaluate(source: Source, word: Word): string {
  return /\S/.test(word.text) ? calculate(source, expressionOf(source, word)) : refuse();
}

/** A word that is an integer, quoted or not. */
export function integer(source: Source, { parts }: Pick<Word, 'parts'>): string {
  const [part] = parts;
  if (parts.length !== 1) refuse();
  if (part.type === 'DoubleQuoted') return integer(source, part);
  if (part.type === 'ArithmeticExpansion') return evaluate(source, part.expression);
  if (part.type === 'Literal')
    return Number.isNaN(numberOf(part.value)) ? refuse() : source.refer(numberOf(part.value));
  if (isPlainVariable(part)) return requireNumber(source, numberIn(source, part.name));
  return count(source, part) ?? requireNumber(source, source.call(numberOf, text(source, { parts })));
}
