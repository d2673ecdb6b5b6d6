// Reading, setting and deleting by key. A key is a string, a number, or a slice: `{"start": 1, "end": null}`.
import { raise } from './errors.ts';
import { finish, isWork, type Lazy, spend, type Work } from './meter.ts';
import { reserveElements } from './operators.ts';
import { equal, positionsOf, sorted } from './order.ts';
import { countCharacters, sliceCharacters } from './text.ts';
import { JqArray, JqObject, numberIn, typeOf, type Value } from './value.ts';

const LONGEST_QUOTED_KEY = 29;
const BAD_SLICE = 'Array/string slice indices must be integers';

export function cannotIndex(container: Value, key: Value): never {
  const isQuoted = typeof key === 'string' && key.length <= LONGEST_QUOTED_KEY;
  const isSliceable = typeof container === 'string' || container instanceof JqArray;
  if (isSliceable && key instanceof JqObject) raise(BAD_SLICE);
  return raise(`Cannot index ${typeOf(container)} with ${typeOf(key)}${isQuoted ? ` "${key}"` : ''}`);
}

function boundsOf({ fields }: JqObject, length: number): [start: number, end: number] | undefined {
  const place = (bound: Value | undefined, otherwise: number): number | undefined => {
    const number = bound === null ? NaN : numberIn(bound);
    if (number === undefined) return undefined;
    return Number.isNaN(number) ? otherwise : Math.max(0, Math.min(length, number < 0 ? number + length : number));
  };
  const [start, end] = [place(fields.get('start'), 0), place(fields.get('end'), length)];
  if (start === undefined || end === undefined) return undefined;
  return [Math.floor(start), Math.max(Math.floor(start), Math.ceil(end))];
}

function slice(container: Value, key: JqObject): Value | undefined {
  if (typeof container === 'string') {
    const bounds = boundsOf(key, countCharacters(container));
    return bounds && sliceCharacters(container, ...bounds);
  }
  if (!(container instanceof JqArray)) return container === null ? null : undefined;
  const bounds = boundsOf(key, container.items.length);
  if (bounds) spend((bounds[1] - bounds[0]) >> 3);
  return bounds && new JqArray(container.items.slice(...bounds));
}

/** A negative index counts from the end. */
function positionOf(index: number, length: number): number {
  const whole = Math.trunc(index);
  return whole < 0 ? whole + length : whole;
}

/** `.[key]`, or undefined where such a container has no such keys. */
export function lookUp(container: Value, key: Value): Lazy<Value> | undefined {
  if (typeof key === 'string')
    return container instanceof JqObject ? (container.fields.get(key) ?? null) : container === null ? null : undefined;
  if (key instanceof JqObject) return slice(container, key);
  const index = numberIn(key);
  if (!(container instanceof JqArray)) return container === null && index !== undefined ? null : undefined;
  const { items } = container;
  if (index !== undefined) return items[positionOf(index, items.length)] ?? null;
  return key instanceof JqArray ? positionsOf(items, key.items) : undefined;
}

function childAt(container: Value, key: Value): Value {
  const child = lookUp(container, key);
  return child === undefined || isWork(child) ? cannotIndex(container, key) : child;
}

export function getPath(root: Value, keys: readonly Value[]): Value {
  spend(keys.length);
  let value = root;
  for (const key of keys) value = childAt(value, key);
  return value;
}

function withSlice(items: readonly Value[], key: JqObject, value: Value): Value {
  const [start, end] = boundsOf(key, items.length) ?? raise(BAD_SLICE);
  if (!(value instanceof JqArray)) raise('A slice of an array can only be assigned another array');
  reserveElements(items.length + value.items.length);
  return new JqArray(items.slice(0, start).concat(value.items, items.slice(end)));
}

/** The key is one that `childAt` takes. */
function withChild(container: Value, key: Value, value: Value): Value {
  if (typeof key === 'string')
    return container instanceof JqObject ? container.with(key, value) : new JqObject(new Map([[key, value]]));
  if (typeof container === 'string') raise('Cannot update string slices');
  const array = container instanceof JqArray ? container : new JqArray([]);
  const { items } = array;
  if (key instanceof JqObject) return withSlice(items, key, value);
  const position = positionOf(numberIn(key)!, items.length);
  if (Number.isNaN(position)) raise('Cannot set array element at NaN index');
  if (position < 0) raise('Out of bounds negative array index');
  if (position > items.length) reserveElements(position);
  return array.with(position, value);
}

/** The keys must not be the storage of an array inside the root, which may change. */
export function setPath(root: Value, keys: readonly Value[], leaf: Value): Value {
  spend(2 * keys.length);
  const containers = [root];
  for (let depth = 0; depth < keys.length; depth++) containers.push(childAt(containers[depth], keys[depth]));
  let value = leaf;
  for (let depth = keys.length - 1; depth >= 0; depth--) value = withChild(containers[depth], keys[depth], value);
  return value;
}

function* withoutElements(items: readonly Value[], keys: readonly Value[]): Work<Value> {
  const isDoomed = new Uint8Array(items.length);
  for (const key of keys) {
    const index = numberIn(key);
    if (index !== undefined) isDoomed[positionOf(index, items.length)] = 1;
    else if (key instanceof JqObject) isDoomed.fill(1, ...(boundsOf(key, items.length) ?? raise(BAD_SLICE)));
    else raise(`Cannot delete ${typeOf(key)} element of array`);
    if (spend(index === undefined ? 1 + (items.length >> 8) : 1)) yield;
  }
  spend(items.length >> 1);
  return new JqArray(items.filter((_, index) => !isDoomed[index]));
}

function withoutChildren(container: Value, keys: readonly Value[]): Lazy<Value> {
  if (container === null || keys.length === 0) return container;
  if (container instanceof JqArray) return withoutElements(container.items, keys);
  if (!(container instanceof JqObject)) raise(`Cannot delete fields from ${typeOf(container)}`);
  const fields = new Map(container.fields);
  spend(fields.size);
  for (const key of keys)
    fields.delete(typeof key === 'string' ? key : raise(`Cannot delete ${typeOf(key)} field of object`));
  return new JqObject(fields);
}

/** The paths are sorted, and have their first `depth` keys in common. */
function* prune(container: Value, paths: readonly JqArray[], depth: number): Work<Value> {
  const doomed: Value[] = [];
  let result = container;
  for (let start = 0, end = 1; start < paths.length; start = end++) {
    const { items: keys } = paths[start];
    const key = keys[depth];
    for (; end < paths.length && (yield* finish(equal(key, paths[end].items[depth]))); end++) if (spend()) yield;
    if (spend()) yield;
    if (keys.length === depth + 1) {
      doomed.push(key);
      continue;
    }
    const child = childAt(result, key);
    if (child === null) continue;
    const pruned = yield* prune(child, paths.slice(start, end), depth + 1);
    result = withChild(result, key, pruned);
  }
  return yield* finish(withoutChildren(result, doomed));
}

/** Deletes all at once, so that no deletion moves what another path leads to. */
export function* deletePaths(root: Value, paths: readonly JqArray[]): Work<Value> {
  const inOrder = yield* sorted(paths);
  return inOrder[0]?.items.length === 0 ? null : yield* prune(root, inOrder, 0);
}
