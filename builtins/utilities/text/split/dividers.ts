import type { Bytes } from '../../../../grammar/bytes.ts';
import { measure, type Portion } from '../ends/portions.ts';

/** Some data, and the number of the piece that it belongs to. */
export type Share = readonly [piece: number, data: Bytes];

/** Shares out the input as it comes. It is given '' at the end. */
export type Divider = (data: Bytes) => Share[];

/** So many lines or bytes to a piece. The piece numbered `last` takes all that is left. */
export function byPortion({ count, terminator }: Portion, last: number = Infinity): Divider {
  let [piece, left] = [0, last === 0 ? Infinity : count];
  return (data) => {
    const shares: Share[] = [];
    for (let rest = data; rest !== '';) {
      const { end, found } = measure(rest, left, terminator);
      shares.push([piece, rest.slice(0, end)]);
      rest = rest.slice(end);
      left -= found;
      if (left === 0) left = ++piece === last ? Infinity : count;
    }
    return shares;
  };
}

/** As many whole lines as fit in a size. Only a line that is longer than that is broken. */
export function byLinesThatFit(size: number, terminator: Bytes): Divider {
  let [piece, room, held] = [0, size, ''];
  return (data) => {
    const shares: Share[] = [];
    const take = (end: number): void => {
      if (end > 0) shares.push([piece, held.slice(0, end)]);
      held = held.slice(end);
      room -= end;
    };
    for (held += data; held.length >= room; piece++, room = size)
      take(held.slice(0, room).lastIndexOf(terminator) + 1 || (room === size ? size : 0));
    if (data === '') take(held.length);
    else if (data.includes(terminator)) take(held.lastIndexOf(terminator) + 1);
    return shares;
  };
}

/** Each line goes whole to the piece that `choose` gives for its number and the offset of its first byte. */
export function byLine(terminator: Bytes, choose: (line: number, offset: number) => number): Divider {
  let [line, offset] = [0, 0];
  let current: number | undefined;
  return (data) => {
    const shares = new Map<number, Bytes>();
    for (let start = 0, end; start < data.length; start = end) {
      end = data.indexOf(terminator, start) + 1 || data.length;
      current ??= choose(line++, offset + start);
      shares.set(current, (shares.get(current) ?? '') + data.slice(start, end));
      if (data[end - 1] === terminator) current = undefined;
    }
    offset += data.length;
    return [...shares];
  };
}
