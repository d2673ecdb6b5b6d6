import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';

/** Gives the first stop after a column, or undefined past the last. Columns count from 0. */
export type TabStops = (column: number) => number | undefined;

/** One number is the distance between stops. A list may end in `/N` for multiples of N, or `+N` for steps of N. */
export function parseTabStops(lists: readonly Bytes[]): TabStops {
  const items = lists.flatMap((list) => list.split(/[, \t]/)).filter(Boolean);
  const huge = items.find((item) => Number(item.replace(/^[/+]/, '')) > 2 ** 64);
  if (huge) throw new Failure(`tab stop is too large '${huge}'`);
  const repeat = /^[/+]\d+$/.test(items.at(-1) ?? '') ? items.pop() : undefined;
  const stops = items.map((item, index) => {
    if (!/^\d+$/.test(item)) throw new Failure(`invalid tab size: '${item}'`);
    if (Number(item) === 0) throw new Failure('tab size cannot be 0');
    if (Number(item) <= Number(items[index - 1])) throw new Failure('tab sizes must be ascending');
    return Number(item);
  });
  const step = Number(repeat?.slice(1)) || (stops.length > 1 ? undefined : (stops[0] ?? 8));
  const origin = repeat?.[0] === '+' ? (stops.at(-1) ?? 0) : 0;
  return (column) => stops.find((stop) => stop > column) ?? (step && column + step - ((column - origin) % step));
}
