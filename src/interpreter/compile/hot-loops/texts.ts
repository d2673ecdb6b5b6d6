import type { Parameter, ParameterOperation, Word, WordPart } from '../../../../grammar/ast.ts';
import { isDigit, isName } from '../../../../grammar/names.ts';
import { compileEdit } from '../../../expand/parameters/edits.ts';
import type { Getter } from '../../../expand/parameters/getter.ts';
import { isList } from '../../../expand/parameters/values.ts';
import { characterCount, substring } from '../../../expand/parameters/slices.ts';
import { evaluate, integer } from './arithmetic.ts';
import { refuse, type Source } from './source.ts';
import { arrayIn, type Element, element, elementIn, textIn, unlessUnbound } from './variables.ts';

// Shortcuts for expansions. Each writes code without effects, and gives the name of its value.

/** `$name` or `${name}` */
export function isPlainVariable(part: WordPart): part is Parameter {
  return part.type === 'Parameter' && isName(part.name) && !part.indirect && !part.subscript && !part.operation;
}

function isConstant(part: WordPart): boolean {
  if (part.type === 'DoubleQuoted') return part.parts.every(isConstant);
  return part.type === 'Quoted' || (part.type === 'Literal' && !part.value.includes('~'));
}

/**
 * What the general way makes of some words, such as a compiled pattern. Where their shortcuts hold, that has no effect
 * and cannot block.
 */
export function derive(source: Source, words: readonly Word[], get: Getter<object | undefined>): string {
  if (words.every(({ parts }) => parts.every(isConstant))) return source.keep(source.call(get, 'shell'));
  for (const word of words) text(source, word);
  return source.bindDefined(source.call(get, 'shell'));
}

export function elementAt(source: Source, name: Parameter['name'], subscript: Word): Element {
  return element(source, name, { index: () => evaluate(source, subscript), key: () => text(source, subscript) });
}

/** The value of a parameter before its operation. It may be undefined. */
function ownValue(source: Source, parameter: Parameter): string {
  const { name, subscript, indirect } = parameter;
  if (indirect || isList(parameter)) refuse();
  if (isName(name)) return subscript ? elementIn(source, elementAt(source, name, subscript)) : textIn(source, name);
  return isDigit(name[0]) && Number(name) > 0 ? `shell.positional.get(${source.refer(Number(name))})` : refuse();
}

/** `$#`, `${#name}` or `${#name[@]}`, as a number. Undefined for any other part. */
export function count(source: Source, part: WordPart): string | undefined {
  if (part.type !== 'Parameter' || part.indirect) return undefined;
  if (part.name === '#' && !part.operation) return source.bind('shell.positional.count');
  if (part.operation?.type !== 'Length') return undefined;
  if (part.subscript && isList(part)) return source.bind(`${arrayIn(source, part.name)}.size`);
  return source.bind(source.call(characterCount, 'shell', source.bindDefined(ownValue(source, part))));
}

function applied(source: Source, value: string, operation: ParameterOperation): string {
  switch (operation.type) {
    case 'Trim':
    case 'Replace':
    case 'ChangeCase': {
      const words = operation.type === 'Replace' && operation.replacement ? [operation.replacement] : [];
      return source.bind(`${derive(source, [operation.pattern, ...words], compileEdit(operation))}(${value})`);
    }
    case 'Slice': {
      const bounds = [operation.offset, operation.length].map((word) => (word ? evaluate(source, word) : 'undefined'));
      return source.bindDefined(source.call(substring, 'shell', value, ...bounds));
    }
    default:
      return refuse();
  }
}

function parameterText(source: Source, parameter: Parameter): string {
  const { operation } = parameter;
  const value = ownValue(source, parameter);
  if (!operation) return source.bindDefined(`${value} ?? ${unlessUnbound('')}`);
  if (operation.type !== 'Default') return applied(source, source.bindDefined(value), operation);
  if (operation.operator !== '-') refuse();
  return source.bind(`${value} ${operation.colon ? '||' : '??'} ${text(source, operation.word)}`);
}

function partText(source: Source, part: WordPart): string {
  if (part.type === 'DoubleQuoted') return text(source, part);
  if (part.type === 'Quoted' || part.type === 'Literal') return isConstant(part) ? source.refer(part.value) : refuse();
  const number = part.type === 'ArithmeticExpansion' ? integer(source, { parts: [part] }) : count(source, part);
  if (number !== undefined) return source.bind(`'' + ${number}`);
  return part.type === 'Parameter' ? parameterText(source, part) : refuse();
}

/** A word where it is not split or matched. */
export function text(source: Source, { parts }: Pick<Word, 'parts'>): string {
  return source.bind(parts.map((part) => partText(source, part)).join(' + ') || "''");
}

/** A word that is sure to give exactly one field. */
export function field(source: Source, word: Word): string {
  const staysWhole = (part: WordPart): boolean =>
    part.type === 'Literal' ? /^[\w./:-]+$/.test(part.value) : part.type === 'Quoted' || part.type === 'DoubleQuoted';
  return word.parts.every(staysWhole) ? text(source, word) : refuse();
}
