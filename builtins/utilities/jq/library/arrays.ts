import type { Native } from '../compile/calls.ts';
import { computed } from '../compile/code.ts';
import { collect } from '../compile/control.ts';
import { iterated, raise, refuse, refuseBoth } from '../values/errors.ts';
import { andThen, finish, type Lazy, mapSlowly, spend, spendOnText, type Work } from '../values/meter.ts';
import { add } from '../values/operators.ts';
import { compare, equal, positionsOf, sorted, sortedIndexes } from '../values/order.ts';
import { cannotIndex, getPath, lookUp } from '../values/paths.ts';
import { JqArray, numberIn, type Value } from '../values/value.ts';
import { type Builtins, pure } from './define.ts';
import { map } from './generators.ts';
import { lengthOf } from './structure.ts';

type ByKeys = (items: readonly Value[], keys: readonly Value[]) => Lazy<Value>;

const UNSORTABLE = 'cannot be sorted, as they are not both arrays';
const UNCOMPARABLE = 'cannot be iterated over';

/** An element's key is the array of the filter's outputs. Where each has just one, those are quicker to compare. */
function byFilter(compute: ByKeys, complaint: string): Native {
  return (filter) =>
    computed([map(collect(filter))], ([keys], input) => {
      if (!(input instanceof JqArray)) refuseBoth(input, keys, complaint);
      const lists = (keys as JqArray).items as readonly JqArray[];
      const areSingle = lists.every(({ items }) => items.length === 1);
      return compute(input.items, areSingle ? lists.map(({ items }) => items[0]) : lists);
    });
}

function byValue(compute: ByKeys, complain: (input: Value) => never): Native {
  return pure((input) => (input instanceof JqArray ? compute(input.items, input.items) : complain(input)));
}

function* sort(items: readonly Value[], keys: readonly Value[]): Work<Value> {
  return new JqArray(yield* sorted(items, keys));
}

function* groups(items: readonly Value[], keys: readonly Value[]): Work<Value[][]> {
  const found: Value[][] = [];
  let key: Value | undefined;
  for (const index of yield* sortedIndexes(keys)) {
    const lazy = key !== undefined && equal(key, keys[index]);
    if (typeof lazy === 'boolean' ? lazy : yield* lazy) found.at(-1)!.push(items[index]);
    else found.push([items[index]]);
    key = keys[index];
    if (spend()) yield found;
  }
  return found;
}

function grouped(represent: (group: Value[]) => Value): ByKeys {
  return function* (items, keys) {
    return new JqArray(yield* mapSlowly(yield* groups(items, keys), represent));
  };
}

/** Of equal keys, the first is the least and the last is the greatest. */
function extreme(isBetter: (order: number) => boolean): ByKeys {
  return function* (items, keys) {
    let best = 0;
    for (let index = 1; index < keys.length; index++) {
      const lazy = compare(keys[index], keys[best]);
      if (isBetter(typeof lazy === 'number' ? lazy : yield* lazy)) best = index;
      if (spend()) yield;
    }
    return items[best] ?? null;
  };
}

const least = extreme((order) => order < 0);
const greatest = extreme((order) => order >= 0);
const distinct = grouped(([first]) => first);

function* sum(container: Value): Work<Value> {
  let total: Value = null;
  // Adding may hand on the storage of any array, this one's too.
  for (const item of iterated(container).slice()) {
    total = add(total, item);
    if (spend()) yield total;
  }
  return total;
}

function* flatten(container: Value, depth: number): Work<Value> {
  const flat: Value[] = [];
  const levels = [{ items: iterated(container), index: 0 }];
  for (let level; (level = levels.at(-1));) {
    const item = level.items[level.index++] as Value | undefined;
    if (item === undefined) levels.pop();
    else if (item instanceof JqArray && levels.length - 1 !== depth) levels.push({ items: item.items, index: 0 });
    else flat.push(item);
    if (spend()) yield flat;
  }
  return new JqArray(flat);
}

function depthIn(value: Value): number {
  const depth = numberIn(value) ?? refuse(value, 'number required');
  return depth < 0 ? raise('flatten depth must not be negative') : depth;
}

function reverse(value: Value): Value {
  if (!(value instanceof JqArray)) return lengthOf(value) === 0 ? new JqArray([]) : cannotIndex(value, 0);
  spend(value.items.length >> 3);
  return new JqArray(value.items.slice().reverse());
}

function* transpose(matrix: Value): Work<Value> {
  const rows = iterated(matrix);
  const width = rows.reduce((widest: number, row) => Math.max(widest, lengthOf(row)), 0);
  const columns: Value[] = [];
  while (columns.length < width) {
    columns.push(new JqArray(rows.map((row) => getPath(row, [columns.length]))));
    if (spend()) yield columns;
  }
  return new JqArray(columns);
}

/** In a string they count bytes, as in jq 1.7. */
function* offsetsOf(text: string, part: string): Work<Value> {
  const offsets: number[] = [];
  spendOnText(text.length);
  for (let at = part === '' ? -1 : text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    offsets.push(at);
    if (spendOnText(part.length)) yield offsets;
  }
  return new JqArray(offsets);
}

function indices(whole: Value, part: Value): Lazy<Value> {
  if (whole instanceof JqArray) return positionsOf(whole.items, part instanceof JqArray ? part.items : [part]);
  if (typeof whole === 'string' && typeof part === 'string') return offsetsOf(whole, part);
  const found = lookUp(whole, part);
  return found === undefined ? cannotIndex(whole, part) : found;
}

/** Where the target is missing, it gives -1 less the index at which it would go. */
function* search(list: Value, target: Value): Work<Value> {
  let [low, high] = [0, lengthOf(list) - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = yield* finish(compare(getPath(list, [middle]), target));
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1 - low;
}

export const ARRAYS: Builtins = {
  'sort/0': byValue(sort, (input) => refuse(input, 'cannot be sorted, as it is not an array')),
  'sort_by/1': byFilter(sort, UNSORTABLE),
  'group_by/1': byFilter(
    grouped((group) => new JqArray(group)),
    UNSORTABLE,
  ),
  'unique/0': byValue(distinct, (input) => refuseBoth(input, new JqArray([...iterated(input)]), UNSORTABLE)),
  'unique_by/1': byFilter(distinct, UNSORTABLE),
  'min/0': byValue(least, (input) => refuseBoth(input, input, UNCOMPARABLE)),
  'max/0': byValue(greatest, (input) => refuseBoth(input, input, UNCOMPARABLE)),
  'min_by/1': byFilter(least, UNCOMPARABLE),
  'max_by/1': byFilter(greatest, UNCOMPARABLE),
  'add/0': pure(sum),
  'add/1': 'def add(terms): reduce terms as $term (null; . + $term);',
  'flatten/0': pure((input) => flatten(input, Infinity)),
  'flatten/1': pure((input, depth) => flatten(input, depthIn(depth))),
  'reverse/0': pure(reverse),
  'transpose/0': pure(transpose),
  'indices/1': pure(indices),
  'index/1': pure((whole, part) => andThen(indices(whole, part), (found) => getPath(found, [0]))),
  'rindex/1': pure((whole, part) => andThen(indices(whole, part), (found) => getPath(found, [-1]))),
  'bsearch/1': pure(search),
};
