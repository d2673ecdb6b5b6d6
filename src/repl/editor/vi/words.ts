import type { LineBuffer } from '../buffer.ts';

// A word is a run of letters, digits and underscores, or a run of other characters that are not blank. A big word ends
// only at a blank.

const enum Kind {
  Blank,
  Letter,
  Other,
}

export class ViWords {
  constructor(
    private readonly buffer: LineBuffer,
    private readonly areBig: boolean,
  ) {}

  nextStart(from: number): number {
    return this.skip(this.skip(from, this.kindAt(from)), Kind.Blank);
  }

  /** The last character of the word, or from there that of the next. */
  nextEnd(from: number): number {
    const { buffer } = this;
    const start = this.skip(buffer.next(from), Kind.Blank);
    return start === buffer.text.length ? start : buffer.previous(this.skip(start, this.kindAt(start)));
  }

  previousStart(from: number): number {
    const end = this.skipBack(from, Kind.Blank);
    return end === 0 ? 0 : this.skipBack(end, this.kindAt(this.buffer.previous(end)));
  }

  private kindAt(index: number): Kind {
    const byte = this.buffer.text[index] ?? ' ';
    return /[ \t\n]/.test(byte) ? Kind.Blank : this.areBig || /[\w\x80-\xff]/.test(byte) ? Kind.Letter : Kind.Other;
  }

  private skip(from: number, kind: Kind): number {
    let index = from;
    while (index < this.buffer.text.length && this.kindAt(index) === kind) index = this.buffer.next(index);
    return index;
  }

  private skipBack(from: number, kind: Kind): number {
    let index = from;
    while (index > 0 && this.kindAt(this.buffer.previous(index)) === kind) index = this.buffer.previous(index);
    return index;
  }
}
