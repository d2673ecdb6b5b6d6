import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { type Batch, FIRST_LINE, type Line } from './batch.ts';

/** Up to this many lines are sorted by insertion. */
const FEW = 24;
/** How many lines a pass handles between two calls of `pace`. */
const SLICE = 2048;

/** Lines from `start` to `end` in the order, whose keys are equal for `depth` bytes. */
interface Range {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

/** Deals lines into buckets by the first byte in which their keys differ, and then each bucket likewise. It is stable. */
class RadixSort {
  readonly order: Int32Array;
  private readonly spare: Int32Array;
  private readonly buckets = new Int32Array(256);
  private readonly pending: Range[] = [];

  constructor(private readonly batch: Batch) {
    this.order = new Int32Array(batch.count);
    this.spare = new Int32Array(batch.count);
  }

  *run(context: Context): Task<void> {
    yield* inSlices(0, this.order.length, context, (from, to) => this.list(from, to));
    this.pending.push({ start: 0, end: this.order.length, depth: 0 });
    for (let range; (range = this.pending.pop());) {
      const { start, end } = range;
      if (end - start > FEW) yield* this.split(range, context);
      else this.insert(range);
      const pause = context.pace();
      if (pause) yield* pause;
    }
  }

  /** Starts with the lines in the order in which they were read. */
  private list(from: number, to: number): void {
    const { order, batch } = this;
    for (let index = from; index < to; index++)
      order[index] = index === 0 ? FIRST_LINE : batch.after(order[index - 1])!;
  }

  private *split({ start, end, depth: known }: Range, context: Context): Task<void> {
    const first = this.order[start];
    const length = this.batch.keyEnd(first) - first;
    let depth = length;
    yield* inSlices(start + 1, end, context, (from, to) => (depth = this.sharedLength(first, from, to, known, depth)));
    // No key begins another, so these are all equal.
    if (depth === length) return;
    this.buckets.fill(0);
    yield* inSlices(start, end, context, (from, to) => this.count(from, to, depth));
    this.placeBuckets(start, depth);
    yield* inSlices(start, end, context, (from, to) => this.deal(from, to, depth));
    this.order.set(this.spare.subarray(start, end), start);
  }

  /** How many bytes, from `least` to `most`, all these keys share with that of `first`. */
  private sharedLength(first: Line, from: number, to: number, least: number, most: number): number {
    const { order } = this;
    const { bytes } = this.batch.keys;
    let shared = most;
    for (let index = from; index < to && shared > least; index++) {
      const line = order[index];
      let depth = least;
      while (depth < shared && bytes[line + depth] === bytes[first + depth]) depth++;
      shared = depth;
    }
    return shared;
  }

  private count(from: number, to: number, depth: number): void {
    const { order, buckets } = this;
    const { bytes } = this.batch.keys;
    for (let index = from; index < to; index++) buckets[bytes[order[index] + depth]]++;
  }

  /** Turns each bucket's count into its start, and notes those that will need sorting. */
  private placeBuckets(from: number, depth: number): void {
    const { buckets } = this;
    for (let byte = 0, start = from; byte < buckets.length; byte++) {
      const end = start + buckets[byte];
      if (end - start > 1) this.pending.push({ start, end, depth: depth + 1 });
      buckets[byte] = start;
      start = end;
    }
  }

  private deal(from: number, to: number, depth: number): void {
    const { order, spare, buckets } = this;
    const { bytes } = this.batch.keys;
    for (let index = from; index < to; index++) spare[buckets[bytes[order[index] + depth]]++] = order[index];
  }

  private insert({ start, end, depth }: Range): void {
    const { order, batch } = this;
    for (let index = start + 1; index < end; index++) {
      const line = order[index];
      let place = index;
      for (; place > start && batch.compare(order[place - 1], batch, line, depth) > 0; place--)
        order[place] = order[place - 1];
      order[place] = line;
    }
  }
}

function* inSlices(
  start: number,
  end: number,
  context: Context,
  work: (from: number, to: number) => unknown,
): Task<void> {
  for (let from = start; from < end; from += SLICE) {
    work(from, Math.min(end, from + SLICE));
    const pause = context.pace();
    if (pause) yield* pause;
  }
}

/** The lines of a batch in order. */
export function* sortLines(batch: Batch, context: Context): Task<Int32Array> {
  const sort = new RadixSort(batch);
  yield* sort.run(context);
  return sort.order;
}
