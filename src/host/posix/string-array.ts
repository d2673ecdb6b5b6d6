import type { Bytes } from '../../../grammar/bytes.ts';
import type { Libc } from './libc.ts';

const SMALLEST = 1024;

/** A null-terminated array of C strings, with the strings behind it in the same buffer. It can be filled again. */
export class StringArray {
  private buffer = Buffer.alloc(0);
  private pointers = new Uint32Array(0);
  private address = 0;
  private joined: Bytes | undefined = undefined;

  constructor(private readonly libc: Libc) {}

  /** The buffer holds until the next call. One program after another mostly gets the same environment. */
  fill(texts: readonly Bytes[]): Buffer {
    const joined = `${texts.length}\0${texts.join('\0')}\0`;
    if (joined === this.joined) return this.buffer;
    const start = (texts.length + 1) * this.libc.layout['sizeof(void *)'];
    if (start + joined.length > this.buffer.length) this.grow(start + joined.length);
    const { buffer, pointers } = this;
    buffer.write((this.joined = joined), start, 'latin1');
    // Every platform of this host has pointers of two words, with the low one first.
    let address = this.address + start + joined.indexOf('\0') + 1;
    for (let index = 0; index < texts.length; address += texts[index++].length + 1) {
      pointers[2 * index] = address;
      pointers[2 * index + 1] = address / 2 ** 32;
    }
    pointers.fill(0, 2 * texts.length, 2 * texts.length + 2);
    return buffer;
  }

  private grow(size: number): void {
    this.buffer = Buffer.allocUnsafeSlow(Math.ceil(size / SMALLEST) * SMALLEST);
    this.pointers = new Uint32Array(this.buffer.buffer, 0, this.buffer.length / 4);
    this.address = this.libc.addressOf(this.buffer);
  }
}
