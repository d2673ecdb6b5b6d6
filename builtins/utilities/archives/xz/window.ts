import type { Account } from '../../../../src/runtime/budget/account.ts';

const FIRST_SIZE = 65536;

/** The latest output, which matches copy from. It grows with the data up to the dictionary's size, and then wraps. */
export class Window {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  /** How many bytes have been written since the last reset. */
  total = 0;
  private readonly capacity: number;

  constructor(
    private readonly budget: Account,
    dictionarySize: number,
  ) {
    // The low bits of the position choose probabilities, so it must wrap at a multiple of 16.
    this.capacity = 16 * Math.ceil(Math.max(dictionarySize, FIRST_SIZE) / 16);
  }

  /** Makes room for at least one byte, and says how far it can be filled with at most so many. */
  reserve(wanted: number): number {
    const { bytes, capacity } = this;
    if (this.position === capacity) this.position = 0;
    if (this.position === bytes.length) {
      const size = Math.min(capacity, Math.max(FIRST_SIZE, 2 * bytes.length));
      this.budget.charge(size - bytes.length);
      (this.bytes = new Uint8Array(size)).set(bytes);
    }
    return Math.min(this.bytes.length, this.position + wanted);
  }

  /** Takes note of what has been written up to there, and gives it. */
  commit(position: number): Uint8Array {
    const written = this.bytes.subarray(this.position, position);
    this.total += written.length;
    this.position = position;
    return written;
  }

  reset(): void {
    this.position = this.total = 0;
  }

  release(): void {
    this.budget.charge(-this.bytes.length);
  }
}
