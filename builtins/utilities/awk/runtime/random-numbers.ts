/** A counter with its bits mixed. One seed always gives the same numbers, though not the ones that gawk gives. */
export class RandomNumbers {
  private seed = 1;
  private counter = 1;

  /** Gives the seed from before. */
  restart(seed: number): number {
    const previous = this.seed;
    this.seed = seed;
    this.counter = seed | 0;
    return previous;
  }

  /** At least 0, and less than 1. */
  draw(): number {
    return ((this.word() >>> 11) * 2 ** 32 + this.word()) / 2 ** 53;
  }

  private word(): number {
    let bits = (this.counter = (this.counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
}
