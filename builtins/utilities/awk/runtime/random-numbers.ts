/** The lags of the additive generator, and the size of the table that shuffles its output. */
const [LONG_LAG, SHORT_LAG, TABLE_SIZE] = [63, 1, 512];
const RANGE = 2 ** 31;

/** Park and Miller's minimal standard generator, by Schrage's method. It only spreads the seed. */
function spread(value: number): number {
  const next = 16807 * (value % 127773) - 2836 * Math.trunc(value / 127773);
  return next < 0 ? next + RANGE - 1 : next;
}

/** An additive lagged Fibonacci generator with a Bays-Durham shuffle, so that a seed gives the numbers that gawk gives. */
class Sequence {
  private readonly state = new Int32Array(LONG_LAG);
  private readonly table = new Int32Array(TABLE_SIZE);
  private index = 0;
  private last = 0;

  constructor(seed: number) {
    this.state[0] = seed;
    for (let at = 1; at < LONG_LAG; at++) this.state[at] = spread(this.state[at - 1] || 123459876);
    this.refill();
    for (let count = 0; count < 10 * LONG_LAG; count++) this.next();
  }

  /** 31 bits. */
  next(): number {
    const slot = this.last % TABLE_SIZE;
    this.last = this.table[slot];
    this.table[slot] = this.add();
    return this.last;
  }

  private refill(): void {
    for (let slot = 0; slot < TABLE_SIZE; slot++) this.table[slot] = this.add();
    this.last = this.add();
  }

  private add(): number {
    const { state, index } = this;
    const front = (index + SHORT_LAG) % LONG_LAG;
    state[front] += state[index];
    this.index = (index + 1) % LONG_LAG;
    return state[front] >>> 1;
  }
}

export class RandomNumbers {
  private seed = 1;
  private sequence: Sequence | undefined = undefined;

  /** Gives the seed from before. */
  restart(seed: number): number {
    const previous = this.seed;
    this.seed = seed;
    this.sequence = undefined;
    return previous;
  }

  /** At least 0, and less than 1. */
  draw(): number {
    const sequence = (this.sequence ??= new Sequence(this.seed));
    // Adding a half rounds away the last bit, as gawk does.
    const value = 0.5 + (sequence.next() / RANGE + sequence.next()) / RANGE - 0.5;
    return value < 1 ? value : this.draw();
  }
}
