import type { Bytes } from '../../../grammar/bytes.ts';
import { demand } from '../../../grammar/effort.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';

/** How many bytes are copied between two calls of `pace`. */
const SLICE = 1 << 16;

/** Growing memory for keys, which are written so that byte order is the order asked for and none begins another. */
export class KeyBuffer {
  bytes = new Uint8Array(1024);
  /** The same memory, four bytes at a time. */
  words = new Int32Array(this.bytes.buffer);
  length = 0;

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    demand(this.length + count);
    const larger = new Uint8Array(2 ** Math.ceil(Math.log2(this.length + count)));
    larger.set(this.bytes);
    this.adopt(larger);
  }

  /** So large and so full that `reserve` might soon stall other jobs with its copy. */
  get needsGrowth(): boolean {
    return this.length > 16 * SLICE && 16 * this.length > 15 * this.bytes.length;
  }

  /** Doubles the memory, and lets other jobs run meanwhile. */
  *grow(context: Context): Task<void> {
    const larger = new Uint8Array(2 * this.bytes.length);
    for (let at = 0; at < this.length; at += SLICE) {
      larger.set(this.bytes.subarray(at, at + SLICE), at);
      yield* settle(context.pace());
    }
    this.adopt(larger);
  }

  private adopt(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.words = new Int32Array(bytes.buffer);
  }

  writeByte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** A number from 0 to 2^32 - 1. A small one takes a single byte. */
  writeCount(value: number): void {
    this.writeByte(Math.min(value, 0xff));
    if (value >= 0xff) for (let shift = 24; shift >= 0; shift -= 8) this.writeByte(value >>> shift);
  }

  /** A 0 ends the text, so its own 0 and 1 are written as 1 1 and 1 2. */
  writeText(text: Bytes, start: number, end: number): void {
    this.reserve(2 * (end - start) + 1);
    const { bytes } = this;
    let { length } = this;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code < 2) bytes[length++] = 1;
      bytes[length++] = code < 2 ? code + 1 : code;
    }
    bytes[length++] = 0;
    this.length = length;
  }

  /** Reverses the order of what was written from `start` on. */
  invert(start: number): void {
    const { bytes, length } = this;
    for (let at = start; at < length; at++) bytes[at] ^= 0xff;
  }
}
