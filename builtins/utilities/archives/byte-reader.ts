import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';

export interface Source {
  /** Some bytes, or '' at the end. */
  read(): Task<Bytes>;
}

/** Cuts a stream into the pieces that a binary format asks for. */
export class ByteReader implements Source {
  /** How many bytes have been handed out. */
  position = 0;
  private rest: Bytes = '';

  constructor(private readonly source: Source) {}

  /** Reads data that is at hand. */
  static of(data: Bytes): ByteReader {
    const reader = new ByteReader({ read: () => settle<Bytes>('') });
    reader.rest = data;
    return reader;
  }

  *read(limit: number = Infinity): Task<Bytes> {
    this.rest ||= yield* this.source.read();
    const data = this.rest.slice(0, limit);
    this.rest = this.rest.slice(data.length);
    this.position += data.length;
    return data;
  }

  /** Exactly that many bytes, unless the stream ends first. */
  *take(count: number): Task<Bytes> {
    let data = '';
    for (let piece; data.length < count && (piece = yield* this.read(count - data.length));) data += piece;
    return data;
  }

  *peek(count: number): Task<Bytes> {
    const data = yield* this.take(count);
    this.unread(data);
    return data;
  }

  unread(data: Bytes): void {
    this.rest = data + this.rest;
    this.position -= data.length;
  }
}
