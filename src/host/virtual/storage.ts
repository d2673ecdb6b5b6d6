import { copyInto, fromArray } from '../../../grammar/byte-arrays.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import type { DiskSpace } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';

/** The memory that a volume may take. */
export class Space {
  /** A request has been refused. */
  hasOverflowed = false;
  used = 0;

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

const PAGE = 65536;
const NOTHING = new Uint8Array(0);

/** The bytes of a file in memory. They lie in pages, so that a large file grows without being copied. */
export class Contents {
  size = 0;
  /** What a page lacks, at its end or altogether, is zeros. So is everything past `size`. */
  private pages: Map<number, Uint8Array> | undefined = undefined;

  constructor(private readonly space: Space) {}

  read(position: number, limit: number, delimiter?: Bytes): Bytes {
    let data = '';
    for (const end = Math.min(this.size, position + limit); position + data.length < end;) {
      const offset = (position + data.length) % PAGE;
      const count = Math.min(end - position - data.length, PAGE - offset);
      const page = this.pages?.get(Math.floor((position + data.length) / PAGE)) ?? NOTHING;
      const view = page.subarray(offset, offset + count);
      const found = delimiter === undefined ? -1 : view.indexOf(delimiter.charCodeAt(0));
      if (found >= 0) return data + fromArray(view.subarray(0, found + 1));
      spend(count >> 3);
      data += fromArray(view);
      if (view.length < count && delimiter === '\0') return `${data}\0`;
      data += '\0'.repeat(count - view.length);
    }
    return data;
  }

  write(position: number, data: Bytes): void {
    demand(data.length);
    if (position + data.length > this.size) this.resize(position + data.length);
    for (let done = 0; done < data.length;) {
      const offset = (position + done) % PAGE;
      const piece = data.slice(done, done + PAGE - offset);
      copyInto(piece, this.page(Math.floor((position + done) / PAGE), offset + piece.length), offset);
      done += piece.length;
      spend(piece.length >> 3);
    }
  }

  resize(size: number): void {
    this.space.take(size - this.size);
    for (const [index, page] of size < this.size ? (this.pages ?? []) : []) {
      if (index * PAGE >= size) this.pages!.delete(index);
      else if (index * PAGE + page.length > size) this.pages!.set(index, page.slice(0, size - index * PAGE));
    }
    this.size = size;
  }

  private page(index: number, length: number): Uint8Array {
    const page = this.pages?.get(index) ?? NOTHING;
    if (page.length >= length) return page;
    const larger = new Uint8Array(index > 0 ? PAGE : Math.min(PAGE, Math.max(length, Math.ceil(1.5 * page.length))));
    larger.set(page);
    (this.pages ??= new Map<number, Uint8Array>()).set(index, larger);
    return larger;
  }
}
