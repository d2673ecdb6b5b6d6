import type { Task } from '../../../src/runtime/step.ts';
import type { Input } from '../shared/input.ts';
import type { Output } from '../shared/output.ts';
import type { Sorting } from './batch.ts';
import { LineWriter } from './line-writer.ts';
import { Cursor } from './sources.ts';

interface Source {
  readonly cursor: Cursor;
  /** Of two equal lines, the one from the earlier input goes first. */
  readonly rank: number;
}

function compare({ cursor: a, rank }: Source, { cursor: b, rank: otherRank }: Source): number {
  return a.batch.compare(a.line, b.batch, b.line) || rank - otherRank;
}

/** Moves the first source to its place among the others, which are in order. */
function sink(queue: Source[]): void {
  const source = queue[0];
  let [low, high] = [0, queue.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (compare(queue[middle], source) < 0) low = middle;
    else high = middle - 1;
  }
  for (let index = 0; index < low; index++) queue[index] = queue[index + 1];
  queue[low] = source;
}

/** Merges sorted inputs, and closes them. */
export function* merge(sorting: Sorting, inputs: readonly Input[], output: Output): Task<void> {
  const writer = new LineWriter(sorting, output);
  const queue: Source[] = [];
  for (const [rank, input] of inputs.entries()) {
    const cursor = new Cursor(sorting, input);
    if (yield* cursor.refill()) queue.push({ cursor, rank });
  }
  queue.sort(compare);
  while (queue.length > 0) {
    const { cursor } = queue[0];
    const pause = writer.write(cursor.batch, cursor.line);
    if (pause) yield* pause;
    if (cursor.advance() || (yield* cursor.refill())) sink(queue);
    else queue.shift();
  }
  for (const input of inputs) input.close();
}
