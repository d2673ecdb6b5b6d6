import type { Bytes } from '../../../../grammar/bytes.ts';
import { andThen, finish, isWork, type Lazy, mapSlowly, spend, spendOnText, type Work } from './meter.ts';
import { compareLiterals, Literal } from './numbers.ts';
import { JqArray, JqObject, numberIn, typeOf, type Value } from './value.ts';

const RANKS = { null: 0, boolean: 1, number: 2, string: 3, array: 4, object: 5 };

/** So few keys are sorted in one go. */
const FEW_KEYS = 2000;

/** NaN is below every number, itself included. */
function compareNumbers(left: number, right: number): number {
  return left === right ? 0 : left > right || (Number.isNaN(right) && !Number.isNaN(left)) ? 1 : -1;
}

function* compareLists(left: readonly Value[], right: readonly Value[]): Work<number> {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const lazy = compare(left[index], right[index]);
    const order = isWork(lazy) ? yield* lazy : lazy;
    if (order !== 0) return order;
    if (spend()) yield;
  }
  return left.length - right.length;
}

function* compareObjects(left: JqObject, right: JqObject): Work<number> {
  const keys = yield* finish(sortedKeys(left));
  const order = yield* compareLists(keys, yield* finish(sortedKeys(right)));
  const valuesOf = ({ fields }: JqObject): Value[] => keys.map((key) => fields.get(key)!);
  return order || (yield* compareLists(valuesOf(left), valuesOf(right)));
}

/** jq's order: null, false, true, numbers, strings, arrays, objects. */
export function compare(left: Value, right: Value): Lazy<number> {
  if (typeof left === 'number' && typeof right === 'number') return compareNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') {
    spendOnText(Math.min(left.length, right.length));
    return left < right ? -1 : left === right ? 0 : 1;
  }
  const type = typeOf(left);
  const order = RANKS[type] - RANKS[typeOf(right)];
  if (order !== 0) return order;
  if (left instanceof JqArray) return left === right ? 0 : compareLists(left.items, (right as JqArray).items);
  if (left instanceof JqObject) return left === right ? 0 : compareObjects(left, right as JqObject);
  if (type !== 'number') return Number(left) - Number(right);
  const nearest = compareNumbers(numberIn(left)!, numberIn(right)!);
  return nearest === 0 && left instanceof Literal && right instanceof Literal ? compareLiterals(left, right) : nearest;
}

export function equal(left: Value, right: Value): Lazy<boolean> {
  if (typeof left === 'string') spendOnText(left.length);
  if (left === right) return true;
  if (typeof left !== 'object' && typeof right !== 'object') return false;
  return andThen(compare(left, right), (order) => order === 0);
}

/** The indexes of the keys in ascending order. It is a merge sort, which is stable and can pause. */
export function* sortedIndexes(keys: readonly Value[]): Work<number[]> {
  const { length } = keys;
  let from = keys.map((_, index) => index);
  let to = from.slice();
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const lazy = left === middle ? 1 : right === end ? -1 : compare(keys[from[left]], keys[from[right]]);
        const order = typeof lazy === 'number' ? lazy : yield* lazy;
        to[at] = from[order > 0 ? right++ : left++];
        if (spend()) yield;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

export function* sorted<T extends Value>(items: readonly T[], keys: readonly Value[] = items): Work<T[]> {
  return yield* mapSlowly(yield* sortedIndexes(keys), (index) => items[index]);
}

export function sortedKeys({ fields }: JqObject): Lazy<Bytes[]> {
  spend(fields.size);
  const keys = [...fields.keys()];
  return keys.length > FEW_KEYS ? sorted(keys) : keys.sort();
}

/** Where the elements of `part` follow one another in `whole`. */
export function* positionsOf(whole: readonly Value[], part: readonly Value[]): Work<JqArray> {
  const positions: number[] = [];
  for (let start = 0; part.length > 0 && start + part.length <= whole.length; start++) {
    let matched = 0;
    for (; matched < part.length; matched++) {
      if (spend()) yield;
      const lazy = equal(whole[start + matched], part[matched]);
      if (!(isWork(lazy) ? yield* lazy : lazy)) break;
    }
    if (matched === part.length) positions.push(start);
  }
  return new JqArray(positions);
}
