import type { Task } from '../../../../src/runtime/step.ts';
import { both, type Pair } from '../operands.ts';
import type { Pacer } from './text.ts';

/** A part of the graph. x counts items of the first sequence, and y those of the second. */
interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

type Point = readonly [x: number, y: number];

/** After this many edits from each end, a search settles for the furthest point that it has reached. */
const PATIENCE = 4096;
/** Stands on the diagonals that a front has not reached. */
const UNREACHED = -1;

/**
 * The furthest points that some number of edits lead to from one corner of a box, on each diagonal (x - y) from `low`
 * to `high`. Progress is counted along x from that corner, so both directions follow the same rules.
 */
class Front {
  low = 0;
  high = 0;
  private readonly reach: Int32Array;
  private readonly zero: number;
  private corner = 0;

  constructor(
    private readonly sequences: Pair<Int32Array>,
    private readonly direction: 1 | -1,
  ) {
    this.zero = sequences[1].length + 1;
    this.reach = new Int32Array(sequences[0].length + this.zero + 2);
  }

  start(x: number, y: number): void {
    this.low = this.high = x - y;
    this.corner = x;
    this.reach[this.zero + x - y] = 0;
  }

  pointOn(diagonal: number): Point {
    const x = this.xOn(diagonal);
    return [x, x - diagonal];
  }

  /** Allows one more edit, and follows the equal items after it. */
  advance({ left, top, right, bottom }: Box): void {
    const { reach, zero, direction, corner } = this;
    const [a, b] = this.sequences;
    if (this.low > left - bottom) reach[zero + --this.low - 1] = UNREACHED;
    else this.low++;
    if (this.high < right - top) reach[zero + ++this.high + 1] = UNREACHED;
    else this.high--;
    for (let diagonal = this.high, { low } = this; diagonal >= low; diagonal -= 2) {
      const at = zero + diagonal;
      let x = corner + direction * Math.max(reach[at - direction] + 1, reach[at + direction]);
      if (direction > 0) while (x < right && x - diagonal < bottom && a[x] === b[x - diagonal]) x++;
      else while (x > left && x - diagonal > top && a[x - 1] === b[x - diagonal - 1]) x--;
      reach[at] = direction * (x - corner);
    }
  }

  /** Where it has met the front from the other corner. */
  meet(other: Front): Point | undefined {
    const low = Math.max(this.low, other.low);
    for (let diagonal = Math.min(this.high, other.high); diagonal >= low; diagonal -= 2) {
      if (this.direction * (this.xOn(diagonal) - other.xOn(diagonal)) >= 0) return this.pointOn(diagonal);
    }
    return undefined;
  }

  /** The point within the box that is furthest from the corner, and how far that is. */
  furthest({ left, top, right, bottom }: Box): { point: Point; distance: number } {
    let best = { point: [left, top] as Point, distance: -1 };
    for (let diagonal = this.high; diagonal >= this.low; diagonal -= 2) {
      const x = Math.max(left, top + diagonal, Math.min(this.xOn(diagonal), right, bottom + diagonal));
      const y = x - diagonal;
      const distance = this.direction > 0 ? x + y - left - top : right + bottom - x - y;
      if (distance > best.distance) best = { point: [x, y], distance };
    }
    return best;
  }

  private xOn(diagonal: number): number {
    return this.corner + this.direction * this.reach[this.zero + diagonal];
  }
}

/** A point in the middle of a shortest path through the box. */
function* findMiddle(context: Pacer, [forward, backward]: Pair<Front>, box: Box, patience: number): Task<Point> {
  forward.start(box.left, box.top);
  backward.start(box.right, box.bottom);
  const isOdd = (forward.low - backward.low) % 2 !== 0;
  for (let edits = 0; edits < patience; edits++) {
    forward.advance(box);
    if (!isOdd) backward.advance(box);
    const middle = isOdd ? forward.meet(backward) : backward.meet(forward);
    if (middle) return middle;
    if (isOdd) backward.advance(box);
    const pause = context.pace();
    if (pause) yield* pause;
  }
  const [ahead, behind] = [forward.furthest(box), backward.furthest(box)];
  return (ahead.distance > behind.distance ? ahead : behind).point;
}

/** Marks the items outside a longest common subsequence, by Myers's algorithm in linear space. */
export function* findEdits(context: Pacer, sequences: Pair<Int32Array>, isMinimal: boolean): Task<Pair<Uint8Array>> {
  const [a, b] = sequences;
  const edits = both(sequences, ({ length }) => new Uint8Array(length));
  const fronts: Pair<Front> = [new Front(sequences, 1), new Front(sequences, -1)];
  const pending: Box[] = [{ left: 0, top: 0, right: a.length, bottom: b.length }];
  for (let box; (box = pending.pop());) {
    for (; box.left < box.right && box.top < box.bottom && a[box.left] === b[box.top]; box.top++) box.left++;
    for (; box.left < box.right && box.top < box.bottom && a[box.right - 1] === b[box.bottom - 1]; box.bottom--)
      box.right--;
    if (box.left === box.right || box.top === box.bottom) {
      edits[0].fill(1, box.left, box.right);
      edits[1].fill(1, box.top, box.bottom);
    } else {
      const [x, y] = yield* findMiddle(context, fronts, box, isMinimal ? Infinity : PATIENCE);
      pending.push({ ...box, left: x, top: y }, { ...box, right: x, bottom: y });
    }
  }
  return edits;
}
