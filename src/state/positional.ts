import type { Bytes } from '../../grammar/bytes.ts';

/** The positional parameters. They never change in place, so `shift` and forks copy nothing. */
export class Positional {
  constructor(
    private readonly items: readonly Bytes[],
    private readonly offset: number = 0,
  ) {}

  get count(): number {
    return this.items.length - this.offset;
  }

  /** Counts from 1. */
  get(number: number): Bytes | undefined {
    const index = this.offset + number - 1;
    return index < this.items.length ? this.items[index] : undefined;
  }

  all(): readonly Bytes[] {
    return this.offset === 0 ? this.items : this.items.slice(this.offset);
  }

  /** Whether one came from the other by shifts alone. */
  sharesItems(other: Positional): boolean {
    return this.items === other.items;
  }

  shifted(count: number): Positional {
    return new Positional(this.items, this.offset + count);
  }
}
