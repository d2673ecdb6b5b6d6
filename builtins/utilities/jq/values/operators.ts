import { type Bytes, characterLength } from '../../../../grammar/bytes.ts';
import { raise, refuse, refuseBoth } from './errors.ts';
import { andThen, type Lazy, meter, reserve, spend, spendOnText, type Work } from './meter.ts';
import { compare, equal } from './order.ts';
import { JqArray, JqObject, numberIn, type Value } from './value.ts';

export type Operation = (left: Value, right: Value) => Lazy<Value>;

const LONGEST_STRING = 2 ** 29 - 32;
const LONGEST_ARRAY = 2 ** 26;

/** To be called before making a string of that length. */
export function checkLength(length: number): void {
  meter.account.checkSize(length);
  if (length > LONGEST_STRING) raise('String too long');
}

function joined(left: Bytes, right: Bytes): Bytes {
  checkLength(left.length + right.length);
  spendOnText(right.length);
  return left + right;
}

/** To be called before making an array of that length in one go. */
export function reserveElements(length: number): void {
  reserve(Math.min(length, LONGEST_ARRAY) * 8);
  if (length > LONGEST_ARRAY) raise('Array index too large');
}

export function add(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  if (typeof left === 'string' && typeof right === 'string') return joined(left, right);
  if (left === null || right === null) return left ?? right;
  if (left instanceof JqObject && right instanceof JqObject) return left.merge(right);
  if (left instanceof JqArray && right instanceof JqArray) {
    if (left.items.length + right.items.length > LONGEST_ARRAY) raise('Array too long');
    reserve(8 * right.items.length);
    return left.concat(right);
  }
  const [a, b] = [numberIn(left), numberIn(right)];
  return a === undefined || b === undefined ? refuseBoth(left, right, 'cannot be added') : a + b;
}

function* without(items: readonly Value[], unwanted: readonly Value[]): Work<Value> {
  const strings = new Set<Value>();
  const others: Value[] = [];
  for (const item of unwanted) {
    if (typeof item === 'string') strings.add(item);
    else others.push(item);
    if (spend()) yield;
  }
  const kept: Value[] = [];
  for (const item of items) {
    let isUnwanted = typeof item === 'string' && strings.has(item);
    for (let index = 0; !isUnwanted && index < others.length; index++) {
      const lazy = equal(item, others[index]);
      isUnwanted = typeof lazy === 'boolean' ? lazy : yield* lazy;
      if (spend()) yield;
    }
    if (!isUnwanted) kept.push(item);
    if (spend()) yield;
  }
  return new JqArray(kept);
}

function subtract(left: Value, right: Value): Lazy<Value> {
  const a = numberIn(left);
  const b = numberIn(right);
  if (a !== undefined && b !== undefined) return a - b;
  if (left instanceof JqArray && right instanceof JqArray) return without(left.items, right.items);
  return refuseBoth(left, right, 'cannot be subtracted');
}

function* mergeDeeply(left: JqObject, right: JqObject): Work<Value> {
  const fields = new Map(left.fields);
  spend(fields.size);
  for (const [key, value] of right.fields) {
    const former = fields.get(key);
    fields.set(
      key,
      former instanceof JqObject && value instanceof JqObject ? yield* mergeDeeply(former, value) : value,
    );
    if (spend()) yield fields;
  }
  return new JqObject(fields);
}

function repeated(text: Bytes, times: number): Value {
  if (!(times >= 0)) return null;
  if (text === '') return text;
  const length = text.length * Math.floor(times);
  checkLength(length);
  reserve(length);
  return text.repeat(times);
}

function multiply(left: Value, right: Value): Lazy<Value> {
  const a = numberIn(left);
  const b = numberIn(right);
  if (a !== undefined && b !== undefined) return a * b;
  if (typeof left === 'string' && b !== undefined) return repeated(left, b);
  if (typeof right === 'string' && a !== undefined) return repeated(right, a);
  if (left instanceof JqObject && right instanceof JqObject) return mergeDeeply(left, right);
  return refuseBoth(left, right, 'cannot be multiplied');
}

export function* split(text: Bytes, separator: Bytes): Work<Value> {
  const pieces: Value[] = [];
  for (let start = 0; text !== '' && start < text.length + separator.length;) {
    const found = separator === '' ? start + characterLength(text, start) : text.indexOf(separator, start);
    const end = found < 0 ? text.length : found;
    pieces.push(text.slice(start, end));
    if (spendOnText(end - start)) yield pieces;
    start = end + separator.length;
  }
  return new JqArray(pieces);
}

function divide(left: Value, right: Value): Lazy<Value> {
  if (typeof left === 'string' && typeof right === 'string') return split(left, right);
  const a = numberIn(left);
  const b = numberIn(right);
  if (a === undefined || b === undefined) return refuseBoth(left, right, 'cannot be divided');
  return b === 0 ? refuseBoth(left, right, 'cannot be divided because the divisor is zero') : a / b;
}

function asInt64(number: number): bigint {
  return number >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(number, -(2 ** 63))));
}

function remainder(left: Value, right: Value): Value {
  const a = numberIn(left);
  const b = numberIn(right);
  if (a === undefined || b === undefined) return refuseBoth(left, right, 'cannot be divided (remainder)');
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (Math.abs(b) < 1) return refuseBoth(left, right, 'cannot be divided (remainder) because the divisor is zero');
  // Adding zero turns -0 into 0, as integers have no other.
  if (Math.abs(a) < 2 ** 63 && Math.abs(b) < 2 ** 63) return (Math.trunc(a) % Math.trunc(b)) + 0;
  return Number(asInt64(a) % asInt64(b));
}

export function negate(value: Value): Value {
  return -(numberIn(value) ?? refuse(value, 'cannot be negated'));
}

function ordering(accepts: (order: number) => boolean): Operation {
  return (left, right) => andThen(compare(left, right), accepts);
}

export const OPERATIONS = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '==': equal,
  '!=': (left, right) => andThen(equal(left, right), (isEqual) => !isEqual),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
} satisfies Record<string, Operation>;

export type Operator = keyof typeof OPERATIONS;
