/** The app's JavaScript heap, in bytes. Garbage counts until it is collected. */
export interface HeapReading {
  readonly used: number;
  readonly limit: number;
}

/** The share of the heap's limit from which V8 mostly collects garbage, and soon gives up. */
const DANGER = 0.72;
/** A run in which the heap has not grown by this share of its limit is not the cause. */
const GROWTH = 0.1;
/** In milliseconds. A look takes some microseconds, and the first loads a module, so short runs make none. */
const INTERVAL = 4;
const FIRST_LOOK = 8;

/** Follows the app's heap during one run. It cannot tell whose data is there, but it misses none. */
export class HeapWatch {
  /** The heap has grown to near its limit. This is the last guard, against data that no census can reach. */
  isShort = false;
  /** In bytes, since `mark`. */
  growth = 0;
  private leastInRun = Infinity;
  private leastSinceMark = Infinity;
  private due: number;

  constructor(
    private readonly read: (() => HeapReading) | undefined,
    now: number,
  ) {
    this.due = now + FIRST_LOOK;
  }

  look(now: number): void {
    if (now < this.due || !this.read) return;
    this.due = now + INTERVAL;
    const { used, limit } = this.read();
    this.leastInRun = Math.min(this.leastInRun, used);
    this.leastSinceMark = Math.min(this.leastSinceMark, used);
    this.growth = used - this.leastSinceMark;
    this.isShort = used > DANGER * limit && used - this.leastInRun > GROWTH * limit;
  }

  mark(): void {
    this.leastSinceMark += this.growth;
    this.growth = 0;
  }
}
