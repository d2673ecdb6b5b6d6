import type { Bytes } from '../../../../grammar/bytes.ts';
import { Misuse } from '../../shared/errors.ts';

/** Counted from 0, and without `end` itself. */
export interface Range {
  readonly start: number;
  end: number;
}

/** The end of an open range. It is past any line, and unlike Infinity it keeps the loops on small integers. */
const OPEN_END = 2 ** 30 - 1;

function parseRange(text: Bytes, unit: string): Range {
  const [, low, dash, high] = /^(\d*)(?!\d)(-?)(\d*)$/.exec(text) ?? [];
  if (low === undefined) throw new Misuse(`invalid ${unit} value '${text}'`);
  if (text === '-') throw new Misuse('invalid range with no endpoint: -');
  const first = low === '' && dash ? 1 : Number(low);
  const last = dash ? Number(high || Infinity) : first;
  const huge = [low, high].find((digits) => digits.length > 19 && BigInt(digits) >= 2n ** 64n - 1n);
  if (huge) throw new Misuse(`${unit} '${huge}' is too large`);
  if (first === 0) throw new Misuse(`${unit}s are numbered from 1`);
  if (last < first) throw new Misuse('invalid decreasing range');
  return { start: Math.min(first, OPEN_END) - 1, end: Math.min(last, OPEN_END) };
}

/** Reads a list such as `1,3-5,7-` into ranges in order. Those that overlap are joined; those that only touch are not. */
export function parseRanges(list: Bytes, unit: string): Range[] {
  const listed = list.split(/[, \t]/).map((text) => parseRange(text, unit));
  const ranges: Range[] = [];
  for (const range of listed.sort((a, b) => a.start - b.start)) {
    const last = ranges.at(-1);
    if (last && range.start < last.end) last.end = Math.max(last.end, range.end);
    else ranges.push(range);
  }
  return ranges;
}

export function complementOf(ranges: readonly Range[]): Range[] {
  return [...ranges, { start: OPEN_END }]
    .map(({ start }, index) => ({ start: ranges[index - 1]?.end ?? 0, end: start }))
    .filter(({ start, end }) => start < end);
}
