import { type Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import type { ArrayItem } from '../runtime/command.ts';
import type { Shell } from '../runtime/shell.ts';
import { AssociativeArray, IndexedArray } from '../state/arrays.ts';
import { ReadonlyError, ShellError } from '../state/errors.ts';
import { add, type Integer, parseInteger } from '../state/integer.ts';
import { checkCount, checkSize } from '../state/limits.ts';
import { Attribute, type Variable } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';
import { evaluateArithmetic } from './arithmetic/load.ts';
import { changeCase } from './parameters/letter-case.ts';
import { findReferenced, followNamerefs, parseReference, type Reference } from './parameters/namerefs.ts';
import { expandSubscript, indexOf, isWholeArray, reportSubscript } from './parameters/subscripts.ts';

/** Where an assignment to a name lands. */
export function resolveTarget(shell: Shell, reference: Reference): Reference {
  const target = followNamerefs(shell, reference);
  if (target) return target;
  const text = shell.variables.text(reference.name) ?? '';
  const isElement = reference.subscript !== undefined && text.includes('[');
  throw new ShellError(
    isElement ? `\`${text}': not a valid identifier` : `warning: ${reference.name}: circular name reference`,
  );
}

function checkWritable(variable: Variable | undefined): void {
  if (variable?.has(Attribute.Readonly)) throw new ReadonlyError(variable.name);
}

/** The value that a variable's attributes make of the text. `previous` is given for `+=`. */
function convert(shell: Shell, variable: Variable | undefined, text: Bytes, previous?: Bytes): Bytes {
  if (variable?.has(Attribute.Integer)) {
    const base = previous ? evaluateArithmetic(shell, previous) : 0;
    return String(add(base, evaluateArithmetic(shell, text)));
  }
  const whole = checkSize(previous ? previous + text : text, shell.session.quota);
  if (!variable?.has(Attribute.Case)) return whole;
  if (variable.has(Attribute.Uppercase)) return changeCase(whole, '^', true, shell.utf8);
  const lower = changeCase(whole, ',', true, shell.utf8);
  return variable.has(Attribute.Lowercase) ? lower : changeCase(lower, '^', false, shell.utf8);
}

/** Makes a writable variable an array, with its old value as element 0. */
export function toArray(variable: Variable): IndexedArray | AssociativeArray {
  const { value } = variable;
  if (typeof value === 'object') return value;
  variable.attributes &= ~Attribute.Nameref;
  if (variable.has(Attribute.Associative)) {
    return (variable.value = new AssociativeArray(new Map(value === undefined ? [] : [['0', value]])));
  }
  variable.attributes |= Attribute.Indexed;
  return (variable.value = new IndexedArray(value === undefined ? [] : [value]));
}

function elementOf(variable: Variable | undefined, key: Bytes | Integer): Bytes | undefined {
  const value = variable?.value;
  if (value instanceof AssociativeArray) return value.get(String(key));
  return value instanceof IndexedArray ? value.get(key as Integer) : key === 0 ? value : undefined;
}

/** Stores at a key of an associative array, or an index of any other. */
function storeElement(shell: Shell, target: Reference, key: Bytes | Integer, text: Bytes, append: boolean): void {
  const current = findReferenced(shell, target);
  const value = convert(shell, current, text, append ? elementOf(current, key) : undefined);
  if (current?.computed) return current.computed.set?.(shell, value, String(key));
  const array = toArray(shell.variables.writable(target.name, target.depth));
  checkCount(array.size + 1, 'array size', shell.session.quota);
  if (array instanceof AssociativeArray) array.set(String(key), value);
  else array.set(key as Integer, value);
}

function assignResolvedElement(shell: Shell, target: Reference, subscript: Bytes, text: Bytes, append: boolean): void {
  const variable = findReferenced(shell, target);
  checkWritable(variable);
  const isKeyed = variable?.has(Attribute.Associative);
  const isValid = subscript !== '' && (isKeyed || !isWholeArray(subscript));
  const key = !isValid ? undefined : isKeyed ? subscript : indexOf(shell, target.name, subscript);
  if (key === undefined) throw new ShellError(`${target.name}[${subscript}]: bad array subscript`);
  storeElement(shell, target, key, text, append);
}

/** Assigns to an element, given its expanded subscript. */
export function assignElement(shell: Shell, name: Bytes, subscript: Bytes, text: Bytes, append: boolean = false): void {
  assignResolvedElement(shell, resolveTarget(shell, { name, subscript, depth: undefined }), subscript, text, append);
}

/** Assigns to the variable or element itself, even where that is a name reference. */
export function assignDirectly(shell: Shell, target: Reference, text: Bytes, append: boolean = false): void {
  if (target.subscript !== undefined) {
    return assignResolvedElement(shell, target, expandSubscript(shell, target.subscript), text, append);
  }
  const current = findReferenced(shell, target);
  checkWritable(current);
  if (current?.has(Attribute.Array)) {
    storeElement(shell, target, 0, text, append);
    if (shell.options.allexport)
      shell.variables.mark(shell.variables.writable(target.name, target.depth), Attribute.Exported);
    return;
  }
  const value = convert(shell, current, text, append ? current?.text : undefined);
  if (current?.computed) return current.computed.set?.(shell, value);
  if (current?.has(Attribute.Nameref) && !parseReference(value))
    throw new ShellError(`\`${value}': not a valid identifier`);
  const variable = shell.variables.writable(target.name, target.depth);
  variable.value = value;
  if (shell.options.allexport) shell.variables.mark(variable, Attribute.Exported);
  shell.variables.changed(target.name);
}

/** `name=text` or `name+=text`. */
export function assign(shell: Shell, name: Bytes | Slot, text: Bytes, append: boolean = false): void {
  const slot = typeof name === 'string' ? new Slot(name, false) : name;
  const mayBePlain = !append && !shell.options.allexport && text.length <= shell.session.quota.valueSize;
  if (!mayBePlain || !shell.variables.setIfPlain(slot, text)) assignCarefully(shell, slot, text, append);
}

function assignCarefully(shell: Shell, slot: Slot, text: Bytes, append: boolean): void {
  const plain = append && !shell.options.allexport ? shell.variables.owned(slot) : undefined;
  if (plain?.attributes === 0) plain.value = checkSize((plain.text ?? '') + text, shell.session.quota);
  else assignDirectly(shell, resolveTarget(shell, { name: slot.name }), text, append);
}

/** Stores into a `plainArray`, or into a `plainTable` at a key that is not empty. */
export function storePlainly<Key>(
  shell: Shell,
  array: { readonly size: number; set(key: Key, text: Bytes): void },
  key: Key,
  text: Bytes,
): void {
  const { quota } = shell.session;
  checkCount(array.size + 1, 'array size', quota);
  array.set(key, checkSize(text, quota));
}

/** Gives a `plainArray` these elements alone, or with `append` these after its own. */
export function storeList(shell: Shell, array: IndexedArray, values: readonly Bytes[], append: boolean): void {
  if (append && array.size > 0) {
    for (let index = 0; index < values.length; index++) storePlainly(shell, array, add(array.last, 1), values[index]);
    return;
  }
  const { quota } = shell.session;
  checkCount(values.length, 'array size', quota);
  for (let index = 0; index < values.length; index++) checkSize(values[index], quota);
  array.replace(values.slice());
}

export function assignInteger(shell: Shell, name: Slot, value: Integer): void {
  if (typeof value !== 'number' || shell.options.allexport || !shell.variables.setIfPlain(name, value))
    assign(shell, name, String(value));
}

/** Reads a builtin's argument as a variable or element. */
export function requireReference(text: Bytes): Reference {
  const reference = parseReference(text);
  if (!reference) throw new ShellError(`\`${text}': not a valid identifier`);
  return reference;
}

export function assignReference(shell: Shell, reference: Reference, text: Bytes): void {
  if (reference.subscript === undefined) assign(shell, reference.name, text);
  else assignDirectly(shell, resolveTarget(shell, reference), text);
}

function fillAssociative(
  shell: Shell,
  target: Reference,
  items: readonly ArrayItem[],
  before: Variable | undefined,
): void {
  // Without subscripts, the items are keys and values in turn.
  const inPairs = items[0]?.key === undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const key = inPairs ? item.value : item.key;
    spend(100);
    let value = inPairs ? (items[++index]?.value ?? '') : item.value;
    // Bash appends to the element that the array had before this assignment.
    if (key && item.append && before) value = convert(shell, before, value, elementOf(before, key));
    if (key) storeElement(shell, target, key, value, item.append === true && !before);
    else if (key === '') reportSubscript(shell, inPairs ? '""' : `[""]=${value}`);
    else shell.complain(`${target.name}: ${value}: must use subscript when assigning associative array`);
  }
}

function fillIndexed(shell: Shell, target: Reference, items: readonly ArrayItem[], first: Integer): void {
  let next = first;
  for (const { key, value, append = false } of items) {
    spend(50);
    const isValid = key !== '' && !isWholeArray(key);
    const index =
      key === undefined ? next : isValid ? (plainIndex(key) ?? indexOf(shell, target.name, key)) : undefined;
    if (index === undefined) {
      reportSubscript(shell, `[${key}]=${value}`);
      continue;
    }
    storeElement(shell, target, index, value, append);
    next = add(index, 1);
  }
}

function plainIndex(key: Bytes): Integer | undefined {
  return /^[1-9]\d*$/.test(key) ? parseInteger(key) : undefined;
}

/** `name=(...)` or `name+=(...)`. */
export function assignArray(
  shell: Shell,
  reference: Reference,
  items: readonly ArrayItem[],
  append: boolean = false,
): void {
  const target = resolveTarget(shell, reference);
  if (target.subscript !== undefined) {
    throw new ShellError(`${target.name}[${target.subscript}]: cannot assign list to array member`);
  }
  const current = findReferenced(shell, target);
  checkWritable(current);
  if (current?.computed) return;
  if (current?.has(Attribute.Nameref)) shell.complain(`warning: ${target.name}: removing nameref attribute`);
  const variable = shell.variables.writable(target.name, target.depth);
  const before = !append && items.some((item) => item.append) ? variable.copy(variable.lease) : undefined;
  if (!append) variable.value = undefined;
  const array = toArray(variable);
  if (array instanceof AssociativeArray) fillAssociative(shell, target, items, before);
  else if (!variable.isPlainArray || items.some(({ key }) => key !== undefined))
    fillIndexed(shell, target, items, add(array.last, 1));
  else for (const { value } of items) storePlainly(shell, array, add(array.last, 1), value);
}

/** Replaces an indexed array, as `read -a` and `mapfile` do. */
export function assignList(shell: Shell, name: Bytes, values: readonly Bytes[]): void {
  const target = resolveTarget(shell, { name });
  if (findReferenced(shell, target)?.has(Attribute.Associative)) throw new ShellError(`${name}: not an indexed array`);
  assignArray(
    shell,
    target,
    values.map((value) => ({ value })),
  );
}
