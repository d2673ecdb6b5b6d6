import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Input } from '../shared/input.ts';
import type { Output } from '../shared/output.ts';

export const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** With a dot for each byte that is not printable ASCII. */
export function dotted(data: Bytes): Bytes {
  return data.replace(/[^ -~]/g, '.');
}

/** Cuts a part of some inputs into rows of one size, for a dump. It reads nothing past that part. */
export class Rows {
  /** Where the next row starts. */
  position = 0;
  /** The start of a row that is not complete. */
  rest: Bytes = '';

  constructor(
    private readonly output: Output,
    private readonly size: number,
    private skip: number,
    private length: number,
  ) {}

  *read(input: Input, visit: (row: Bytes, position: number) => void): Task<void> {
    for (let data; this.skip > 0 && (data = yield* input.read(Math.min(this.skip, CHUNK))); this.skip -= data.length)
      this.position += data.length;
    for (
      let data;
      this.length > 0 && (data = yield* input.read(Math.min(this.length, CHUNK / 8)));
      this.length -= data.length
    ) {
      const text = this.rest + data;
      let at = 0;
      for (; at + this.size <= text.length; at += this.size, this.position += this.size) {
        visit(text.slice(at, at + this.size), this.position);
        if (this.output.isFull) yield* this.output.flush();
      }
      this.rest = text.slice(at);
    }
  }
}
