import type { Bytes } from '../../../../grammar/bytes.ts';

/** For `od -S`: finds the runs of printable characters that a NUL ends. */
export class Strings {
  /** The printable end of what has come so far. */
  private run: Bytes = '';

  constructor(
    private readonly least: number,
    private readonly address: (offset: number) => Bytes,
    private offset: number,
  ) {}

  add(data: Bytes): Bytes {
    let found = '';
    let start = 0;
    for (const { 0: end, index } of data.matchAll(/[^ -~]/g)) {
      const text = this.run + data.slice(start, index);
      if (end === '\0' && text.length >= this.least) {
        const place = this.address(this.offset + index - text.length);
        found += `${place}${place && ' '}${text}\n`;
      }
      [this.run, start] = ['', index + 1];
    }
    this.run += data.slice(start);
    this.offset += data.length;
    return found;
  }

  finish(): Bytes {
    return '';
  }
}
