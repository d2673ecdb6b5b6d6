import { type Bytes, characterLength, decode, encode, isAscii } from '../../../../grammar/bytes.ts';

/** Counts and converts the locale's characters. It remembers the last text, since loops go through one with substr. */
export class Alphabet {
  private text: Bytes = '';
  /** Where each character of that text starts, and then its length. Undefined where characters are bytes. */
  private starts: number[] | undefined = undefined;

  constructor(readonly utf8: boolean) {}

  length(text: Bytes): number {
    const starts = this.startsIn(text);
    return starts ? starts.length - 1 : text.length;
  }

  slice(text: Bytes, from: number, to: number): Bytes {
    const starts = this.startsIn(text);
    return starts ? text.slice(starts[from] ?? text.length, starts[to] ?? text.length) : text.slice(from, to);
  }

  /** The number of characters before a byte. */
  position(text: Bytes, offset: number): number {
    return this.startsIn(text)?.findIndex((start) => start >= offset) ?? offset;
  }

  /** The offset after the character that starts at this one. */
  step(text: Bytes, offset: number): number {
    return offset + (this.utf8 ? characterLength(text, offset) : 1);
  }

  changeCase(text: Bytes, method: 'toLowerCase' | 'toUpperCase'): Bytes {
    if (isAscii(text)) return text[method]();
    // The C library maps one character to one, so ß stays as it is.
    const convert = (letter: string): string => (letter[method]().length === letter.length ? letter[method]() : letter);
    return encode(decode(text, this.utf8).replace(/\p{Cased}/gu, convert));
  }

  private startsIn(text: Bytes): number[] | undefined {
    if (!this.utf8 || text === this.text) return this.starts;
    this.text = text;
    if (isAscii(text)) return (this.starts = undefined);
    const starts = [0];
    for (let offset = 0; offset < text.length;) starts.push((offset = this.step(text, offset)));
    return (this.starts = starts);
  }
}
