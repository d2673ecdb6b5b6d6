import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Input } from '../../shared/input.ts';
import { countOf } from '../terminators.ts';

/** A number of lines, or without a terminator a number of bytes. */
export interface Portion {
  readonly count: number;
  readonly terminator: Bytes | undefined;
}

/** How far into the data the portion reaches, and how many of its lines or bytes end there. */
export function measure(data: Bytes, count: number, terminator: Bytes | undefined): { end: number; found: number } {
  if (terminator === undefined) return { end: Math.min(count, data.length), found: Math.min(count, data.length) };
  let end = 0;
  for (let found = 0; found < count; found++) {
    end = data.indexOf(terminator, end) + 1;
    if (end === 0) return { end: data.length, found };
  }
  return { end, found: count };
}

/** Reads to the end and gives the last portion, in pieces. What comes before goes to `pass` as soon as that is known. */
export function* holdBack(input: Input, { count, terminator }: Portion, pass: (data: Bytes) => void): Task<Bytes[]> {
  const queue = input.budget.keep<{ data: Bytes; units: number }[]>([]);
  let held = 0;
  for (let data; (data = yield* input.read());) {
    const units = terminator === undefined ? data.length : countOf(data, terminator);
    queue.push({ data, units });
    for (held += units; queue.length > 1 && held - queue[0].units > count; held -= queue.shift()!.units)
      pass(queue[0].data);
  }
  if (terminator !== undefined && queue.at(-1)?.data.endsWith(terminator) === false) held++;
  let excess = Math.max(0, held - count);
  return queue.splice(0).map(({ data }) => {
    const { end, found } = measure(data, excess, terminator);
    excess -= found;
    pass(data.slice(0, end));
    return data.slice(end);
  });
}

/** A stretch of a file, by position. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Takes what is left of a regular file, where it is worth reading by position. Small files are not, and the sizes of
 * the kernel's own files are small and untrue.
 */
export function takeSpan({ isInherited, channel }: Input): Span | undefined {
  const { kind, size } = channel.status();
  if (kind !== 'file' || size <= CHUNK) return undefined;
  // A descriptor of the shell may have been read from, and its next reader must find nothing left.
  const start = isInherited ? channel.skipToEnd() : 0;
  return start === undefined ? undefined : { start, end: Math.max(start, size) };
}

/** The bytes from `start` to `end`, or to where the file now ends. */
export function readSpan(channel: Channel, start: number, end: number): Bytes {
  let text = '';
  for (let data; start + text.length < end && (data = channel.readAt(start + text.length, end - start - text.length));)
    text += data;
  return text;
}

/** Where the last portion of a span starts, found by reading backwards. */
export function* startOfLast(context: Context, channel: Channel, span: Span, portion: Portion): Task<number> {
  const { terminator } = portion;
  let { count } = portion;
  if (terminator === undefined || count === 0) return Math.max(span.start, span.end - count);
  // The last byte belongs to the last line, whether or not it is a terminator.
  for (let end = span.end - 1; end > span.start; end -= CHUNK) {
    const start = Math.max(span.start, end - CHUNK);
    const data = readSpan(channel, start, end);
    for (let at = data.length; at > 0 && (at = data.lastIndexOf(terminator, at - 1)) >= 0;)
      if (--count === 0) return start + at + 1;
    yield* settle(context.pace());
  }
  return span.start;
}

/** Prints a file from a position to its end, and gives the position reached. */
export function* copyFrom(context: Context, channel: Channel, start: number): Task<number> {
  let position = start;
  for (let data; (data = channel.readAt(position, CHUNK)); position += data.length) {
    context.stdout.write(data);
    yield* settle(context.pace());
  }
  return position;
}
