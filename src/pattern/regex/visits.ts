import { demand } from '../../../grammar/effort.ts';

const SMALL = 64;
const LARGEST_KEPT = 1 << 16;

/** One bit for each fork at each position, so that a backtracking matcher tries none of them twice. */
export class Visits {
  private bits = new Uint8Array(SMALL);
  private used = 0;
  private origin = 0;

  constructor(private readonly forks: number) {}

  get isSmall(): boolean {
    return this.bits.length <= LARGEST_KEPT;
  }

  /** Forgets everything. The cost is that of the last search, however long the text is. */
  reset(origin: number): void {
    if (!this.isSmall) this.bits = new Uint8Array(SMALL);
    else for (let index = 0; index < this.used; index++) this.bits[index] = 0;
    this.used = 0;
    this.origin = origin;
  }

  /** Notes a visit, and says whether it is the first. */
  add(fork: number, position: number): boolean {
    // A look-behind goes back past the origin, so the two directions take turns.
    const distance = position >= this.origin ? 2 * (position - this.origin) : 2 * (this.origin - position) - 1;
    const bit = distance * this.forks + fork;
    const index = Math.floor(bit / 8);
    if (index >= this.used) this.extend(index + 1);
    const mask = 1 << (bit & 7);
    if (this.bits[index] & mask) return false;
    this.bits[index] |= mask;
    return true;
  }

  private extend(used: number): void {
    this.used = used;
    if (used <= this.bits.length) return;
    demand(3 * used);
    const larger = new Uint8Array(2 * used);
    larger.set(this.bits);
    this.bits = larger;
  }
}
