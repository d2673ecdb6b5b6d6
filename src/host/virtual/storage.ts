import { copyInto, fromArray } from '../../../grammar/byte-arrays.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { DiskSpace } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';

/** The memory that a volume may take. */
export class Space {
  /** A request has been refused. */
  hasOverflowed = false;
  private used = 0;

  constructor(private readonly capacity: number) {}

  describe(): DiskSpace {
    const size = Number.isFinite(this.capacity) ? this.capacity : Number.MAX_SAFE_INTEGER;
    return { size, free: size - this.used, available: size - this.used, inodes: 0, freeInodes: 0 };
  }

  /** A negative amount is given back. */
  take(amount: number): void {
    if (amount > 0 && this.used + amount > this.capacity) {
      this.hasOverflowed = true;
      throw new SystemError('ENOSPC');
    }
    this.used += amount;
  }
}

const NOTHING = new Uint8Array(0);

/** The bytes of a file in memory. */
export class Contents {
  size = 0;
  /** Everything past `size` is zero. */
  private array: Uint8Array = NOTHING;

  constructor(private readonly space: Space) {}

  read(position: number, limit: number, delimiter?: Bytes): Bytes {
    const view = this.array.subarray(position, Math.min(this.size, position + limit));
    const found = delimiter === undefined ? -1 : view.indexOf(delimiter.charCodeAt(0));
    return fromArray(found < 0 ? view : view.subarray(0, found + 1));
  }

  write(position: number, data: Bytes): void {
    if (position + data.length > this.size) this.resize(position + data.length);
    copyInto(data, this.array, position);
  }

  resize(size: number): void {
    this.space.take(size - this.size);
    if (size < this.size) {
      this.array = this.array.slice(0, size);
    } else if (size > this.array.length) {
      const larger = new Uint8Array(Math.max(size, Math.ceil(1.5 * this.array.length)));
      larger.set(this.array);
      this.array = larger;
    }
    this.size = size;
  }
}
