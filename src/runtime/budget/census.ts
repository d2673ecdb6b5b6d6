import { flattened } from '../../../grammar/long-text.ts';

// What things take of a JavaScript heap, in bytes. The figures are V8's, rounded up.
const SLOT = 8;
/** An array grows by being copied into one that is half as large again. */
const SPARE = 16;
const STRING = 24;
const OBJECT = 48;
/** A map grows by being copied into one of twice the size. */
const ENTRY = 96;
const CLOSURE = 96;

/** A shorter string is never a tree of pieces. */
const SHORTEST_ROPE = 13;
/** How many values are weighed between two chances to stop. */
const BATCH = 4096;
const PART = 2 ** 19;

/** A set of millions, in parts, since one set stands still for as long as it takes to copy when it grows. */
class Seen {
  private readonly parts: Set<object>[] = [];
  private room = 0;

  /** Says whether it is new. */
  add(value: object): boolean {
    const { parts } = this;
    for (let index = parts.length - 1; index >= 0; index--) if (parts[index].has(value)) return false;
    if (this.room === 0) this.room = PART << Math.min(parts.push(new Set()) >> 3, 5);
    parts[parts.length - 1].add(value);
    this.room--;
    return true;
  }
}

/**
 * Adds up all that can be reached from some roots, a little at a time. It knows no class, so what is added to the shell
 * or to a utility later is counted too. A string counts wherever it is held, as it would in bash, though the engine
 * may share it.
 */
export class Census {
  total = 0;
  private readonly seen = new Seen();
  private readonly pending: object[] = [];
  private readonly work: Generator<void> = this.weighAll();
  private batch = BATCH;

  constructor(
    roots: Iterable<object>,
    private readonly isForeign: (value: object) => boolean,
    /** There is no need to count beyond this. */
    private readonly enough: number,
  ) {
    for (const root of roots) this.add(root);
  }

  /** Goes on for a moment, and says whether it is done. */
  advance(): boolean {
    this.batch = BATCH;
    return this.total > this.enough || this.work.next().done === true;
  }

  private *weighAll(): Generator<void> {
    for (let holder; (holder = this.pending.pop());) {
      if (Array.isArray(holder)) {
        for (let index = 0; index < holder.length; index++) {
          if (holder[index] !== undefined) this.total += SPARE;
          if (holder[index] === undefined ? --this.batch < 0 : this.add(holder[index])) yield;
        }
      } else if (holder instanceof Map || holder instanceof Set) {
        this.total += ENTRY * holder.size;
        for (const key of holder.keys()) if (this.add(key)) yield;
        if (holder instanceof Map) for (const value of holder.values()) if (this.add(value)) yield;
      } else if (ArrayBuffer.isView(holder)) {
        this.add(holder.buffer);
      } else if (holder instanceof ArrayBuffer) {
        this.total += holder.byteLength;
      } else {
        for (const value of Object.values(holder)) if (this.add(value)) yield;
      }
    }
  }

  /** Says whether the batch is done. */
  private add(value: unknown): boolean {
    this.total += SLOT;
    if (typeof value === 'string') {
      this.total += STRING + value.length;
      // A string that grew byte by byte takes 32 times its length until it is flattened.
      if (value.length >= SHORTEST_ROPE && this.total <= this.enough) this.batch -= flattened(value).length >> 8;
    } else if (typeof value === 'function') {
      this.total += CLOSURE;
    } else if (typeof value === 'object' && value !== null && this.seen.add(value)) {
      this.total += OBJECT;
      this.batch -= 4;
      if (!this.isForeign(value)) this.pending.push(value);
    }
    return --this.batch < 0;
  }
}
