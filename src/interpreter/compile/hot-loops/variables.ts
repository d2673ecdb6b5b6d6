import type { Bytes } from '../../../../grammar/bytes.ts';
import { plainArray } from '../../../expand/parameters/subscripts.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { AssociativeArray, IndexedArray } from '../../../state/arrays.ts';
import { numberOf } from '../../../state/integer.ts';
import { Attribute, type Value, Variable } from '../../../state/variable.ts';
import type { Slot } from '../../../state/variables.ts';
import { type Commit, isIndirect, refuse, type Source } from './source.ts';

// Shortcuts that read and write variables and elements.

/** The kind of an array decides how its subscript is read. Each gives the name of a value. */
export interface Subscript {
  index(): string;
  key(): string;
}

export interface Element {
  readonly name: Bytes;
  readonly key: string;
}

const ABSENT = new Variable('', 0, undefined, {});

/** A variable that holds a text, a number or nothing. */
function scalar({ variables }: Shell, slot: Slot): Variable | undefined {
  const variable = variables.findStored(slot) ?? ABSENT;
  if (isIndirect(variable)) return undefined;
  return variable.integer !== undefined || typeof variable.value !== 'object' ? variable : undefined;
}

function numericVariable({ variables }: Shell, slot: Slot): Variable | undefined {
  const variable = variables.owned(slot);
  return variable && (variable.attributes & ~(Attribute.Exported | Attribute.Integer)) === 0 ? variable : undefined;
}

function plainVariable(shell: Shell, slot: Slot): Variable | undefined {
  const variable = numericVariable(shell, slot);
  return variable?.has(Attribute.Integer) ? undefined : variable;
}

function storedValue({ variables }: Shell, slot: Slot): Value | undefined {
  const variable = variables.findStored(slot);
  return variable?.computed ? undefined : variable?.value;
}

function indexedArray(shell: Shell, slot: Slot): IndexedArray | undefined {
  const value = storedValue(shell, slot);
  return value instanceof IndexedArray ? value : undefined;
}

function associativeArray(shell: Shell, slot: Slot): AssociativeArray | undefined {
  const value = storedValue(shell, slot);
  return value instanceof AssociativeArray ? value : undefined;
}

function plainAssociativeArray(shell: Shell, slot: Slot): AssociativeArray | undefined {
  const attributes: Attribute | undefined = shell.variables.owned(slot)?.attributes;
  return attributes === Attribute.Associative ? associativeArray(shell, slot) : undefined;
}

/** A loop's limit is usually assigned as text, and is converted only once. */
function rememberNumber(variable: Variable, whenUnset: Bytes | undefined): number {
  const text = variable.value as Bytes | undefined;
  const number = numberOf(text ?? whenUnset);
  if (text !== undefined && !Number.isNaN(number)) variable.integer = number;
  return number;
}

/** It may be NaN. */
export function numberIn(source: Source, name: Bytes, whenUnset: string = 'undefined'): string {
  const variable = source.lookUp(scalar, name);
  return `(${variable}.integer ?? ${source.call(rememberNumber, variable, whenUnset)})`;
}

/** It may be undefined. */
export function textIn(source: Source, name: Bytes): string {
  return `${source.lookUp(scalar, name)}.value`;
}

export function arrayIn(source: Source, name: Bytes): string {
  return source.lookUp(source.isAssociative(name) ? associativeArray : indexedArray, name);
}

/** An element with a key that is not empty, or with an index that counts from the start. */
export function element(source: Source, name: Bytes, subscript: Subscript): Element {
  const isKeyed = source.isAssociative(name);
  const key = isKeyed ? subscript.key() : subscript.index();
  source.require(isKeyed ? `${key} !== ''` : `${key} >= 0`);
  return { name, key };
}

/** It may be undefined. */
export function elementIn(source: Source, { name, key }: Element): string {
  return `${arrayIn(source, name)}.get(${key})`;
}

/** What stands for a value that is not set, unless that is an error. */
export function unlessUnbound(text: '' | '0'): string {
  return `(shell.options.nounset ? undefined : '${text}')`;
}

function requireSize(source: Source, text: string): void {
  source.require(`${text}.length <= valueSize`);
}

function setVariable(source: Source, find: typeof plainVariable, name: Bytes, value: string): Commit {
  if (name === 'IFS') refuse();
  const variable = source.lookUpToChange(find, name);
  return () => source.add(`${variable}.value = ${value};`);
}

export function setNumber(source: Source, name: Bytes, number: string): Commit {
  return setVariable(source, numericVariable, name, number);
}

export function setText(source: Source, name: Bytes, text: string): Commit {
  requireSize(source, text);
  return setVariable(source, plainVariable, name, text);
}

export function setElement(source: Source, { name, key }: Element, text: string): Commit {
  const array = source.lookUpToChange(source.isAssociative(name) ? plainAssociativeArray : plainArray, name);
  requireSize(source, text);
  source.require(`${array}.size < items`);
  return () => source.add(`${array}.set(${key}, ${text});`);
}

export function appendElement(source: Source, name: Bytes, text: string): Commit {
  if (source.isAssociative(name)) refuse();
  const last = source.bind(`${source.lookUp(plainArray, name)}.last`);
  source.require(`${last} < ${Number.MAX_SAFE_INTEGER}`);
  return setElement(source, { name, key: `${last} + 1` }, text);
}
