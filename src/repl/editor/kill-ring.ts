import type { Bytes } from '../../../grammar/bytes.ts';

const SIZE = 10;

/** The texts that were killed, newest first. */
export class KillRing {
  private readonly texts: Bytes[] = [];
  private index = 0;

  get current(): Bytes {
    return this.texts[this.index] ?? '';
  }

  /** Kills that follow each other make one text, in the order in which it stood. */
  add(text: Bytes, joins: 'before' | 'after' | undefined): void {
    const earlier = joins ? (this.texts.shift() ?? '') : '';
    this.texts.unshift(joins === 'before' ? text + earlier : earlier + text);
    this.texts.splice(SIZE);
    this.index = 0;
  }

  rotate(): void {
    this.index = (this.index + 1) % Math.max(1, this.texts.length);
  }
}
