import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { after, isTask, type Step, type Task } from '../../../../src/runtime/step.ts';
import { Failure } from '../../shared/errors.ts';
import { AwkArray, type Key, type Member } from './array.ts';
import type { Machine } from './machine.ts';
import type { Settings } from './settings.ts';
import { isNumeric, order, parseNumber, toNumber } from './values.ts';

export interface Entry {
  readonly key: Key;
  readonly member: Member;
}

/** An entry with what a built-in order compares, from the first thing to the last. */
interface Ranked extends Entry {
  readonly rank: number;
  readonly number: number;
  readonly text: Bytes;
}

const BUILT_IN_ORDER = /^@(ind_str|ind_num|val_str|val_num|val_type)_(asc|desc)$/;
/** What sorting takes for each element, in bytes. */
const ENTRY_SIZE = 150;
const COMPARISONS_PER_PAUSE = 256;

function ranked({ key, member }: Entry, basis: string, settings: Settings): Ranked {
  spend(10);
  if (basis.startsWith('ind')) {
    const text = settings.fold(String(key));
    return { key, member, rank: 0, number: basis === 'ind_num' ? parseNumber(text) : 0, text };
  }
  // Numbers come before strings, and those before arrays.
  if (member instanceof AwkArray) return { key, member, rank: 2, number: 0, text: '' };
  const isNumber = basis === 'val_type' && isNumeric(member);
  if (isNumber) return { key, member, rank: 0, number: toNumber(member), text: '' };
  const number = basis === 'val_num' ? toNumber(member) : 0;
  return { key, member, rank: 1, number, text: settings.fold(settings.text(member)) };
}

/** gawk breaks a tie by the keys, but leaves whole numbers as they stand. */
function tieBreaker({ key }: Entry): Bytes {
  return typeof key === 'number' ? '' : key;
}

function compareRanked(left: Ranked, right: Ranked): number {
  return (
    left.rank - right.rank ||
    order(left.number, right.number) ||
    order(left.text, right.text) ||
    order(tieBreaker(left), tieBreaker(right))
  );
}

/** A stable merge sort, whose comparison may run the program's own code. */
function* sort<T>(machine: Machine, items: T[], compare: (left: T, right: T) => Step<number>): Task<T[]> {
  const { length } = items;
  let source = items;
  for (let width = 1; width < length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let left = start, right = middle; left < middle || right < end;) {
        const step = left === middle ? 1 : right === end ? -1 : compare(source[left], source[right]);
        merged.push(source[(isTask(step) ? yield* step : step) > 0 ? right++ : left++]);
        const pause = merged.length % COMPARISONS_PER_PAUSE === 0 ? machine.context.pace() : undefined;
        if (pause) yield* pause;
      }
    }
    source = merged;
  }
  return source;
}

/** `how` is one of gawk's orders, such as `@val_num_desc`, or the name of a function of two keys and their values. */
export function sortedEntries(machine: Machine, array: AwkArray, how: Bytes): Step<Entry[]> {
  demand(ENTRY_SIZE * array.size);
  const entries = array.keys().map((key) => (spend(10), { key, member: array.get(key) }));
  if (how === '@unsorted') return entries;
  const [, basis, direction] = BUILT_IN_ORDER.exec(how) ?? [];
  if (basis) {
    const items = entries.map((entry) => ranked(entry, basis, machine.settings));
    return sort(machine, items, direction === 'asc' ? compareRanked : (left, right) => compareRanked(right, left));
  }
  const routine = machine.program.functions.get(how);
  if (!routine) throw new Failure(`sort comparison function \`${how}' is not defined`);
  return sort(machine, entries, (left, right) => {
    const args = [String(left.key), left.member, String(right.key), right.member];
    return after(machine.run(routine, 'sorting', args.slice(0, routine.parameters.length)), toNumber);
  });
}

/** The keys in the order in which `for (key in array)` visits them. */
export function traversal(machine: Machine, array: AwkArray): Step<Key[]> {
  const how = machine.elementOf('PROCINFO', 'sorted_in');
  return how ? after(sortedEntries(machine, array, how), (entries) => entries.map(({ key }) => key)) : array.keys();
}
