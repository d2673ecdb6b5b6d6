import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, readEnd } from './channel.ts';
import { ForwardingChannel } from './forwarding-channel.ts';

/** Reads an open regular file from an offset of its own, as if the file had been opened again. */
export class Cursor extends ForwardingChannel {
  constructor(
    protected readonly inner: Channel,
    private offset: number,
  ) {
    super();
  }

  override read(limit: number, delimiter?: Bytes): Bytes {
    // Whoever reads by lines will use little of a large piece.
    const data = this.inner.readAt(this.offset, delimiter === undefined ? limit : Math.min(limit, 512));
    const end = readEnd(data, 0, limit, delimiter);
    this.offset += end;
    return data.slice(0, end);
  }

  override readAt(position: number, limit: number): Bytes {
    return this.inner.readAt(position, limit);
  }

  override position(): number {
    return this.offset;
  }

  override skipToEnd(): number {
    const start = this.offset;
    this.offset = Math.max(start, this.status().size);
    return start;
  }
}
