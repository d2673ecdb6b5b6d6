import { type Bytes, characterLength } from '../../grammar/bytes.ts';
import { demand, spend, tires } from '../../grammar/effort.ts';
import { flattened } from '../../grammar/long-text.ts';
import type { Separators } from '../../src/expand/separators.ts';
import { type Channel, CHUNK } from '../../src/runtime/channels/channel.ts';
import { breather } from '../../src/runtime/interruptible.ts';
import { settle, type Step, type Task } from '../../src/runtime/step.ts';
import { checkSize, type Quota } from '../../src/state/limits.ts';

export interface LineSyntax {
  /** Undefined where only the count ends the line. */
  readonly delimiter: Bytes | undefined;
  readonly count: number | undefined;
  readonly raw: boolean;
  readonly utf8: boolean;
  readonly quota: Quota;
}

/** The bytes that may not count as one character each. */
const NEEDS_CARE = /[\0\\\x80-\xff]/;

/** How many more bytes a UTF-8 sequence that starts with this byte needs. */
function bytesAfter(lead: number): number {
  return lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc2 ? 1 : 0;
}

/** One line for `read`. It never takes more from the channel than belongs to the line. */
export class Line {
  text: Bytes = '';
  /** It ended at its delimiter or count, not at the end of input. */
  isComplete: boolean;
  /** The offsets in `text` of the characters that had a backslash. */
  private escaped: Set<number> | undefined = undefined;
  private afterBackslash = false;
  private characters = 0;
  private missingBytes = 0;

  constructor(private readonly syntax: LineSyntax) {
    this.isComplete = syntax.count === 0;
  }

  readFrom(channel: Channel): Task<void> | undefined {
    while (!this.isComplete) {
      const chunk = this.request(channel);
      if (typeof chunk !== 'string') return this.readLater(channel, chunk);
      if (chunk === '') break;
      this.add(chunk);
      if (!this.isComplete && tires(chunk.length)) return this.readLater(channel);
    }
    return undefined;
  }

  /** What it takes to end the line. */
  get remainder(): Pick<LineSyntax, 'delimiter' | 'count'> {
    const { delimiter, count } = this.syntax;
    return { delimiter, count: count === undefined ? undefined : count - this.characters };
  }

  /** Takes text from the line editor, as far as it belongs to the line. */
  addTyped(text: Bytes): void {
    for (let index = 0; index < text.length && !this.isComplete; index++) this.addByte(text[index], 0);
  }

  /** Splits into at most `most` fields, of which the last keeps the rest of the line. */
  split(separators: Separators, most: number): Bytes[] {
    const { text } = this;
    const quick = this.escaped ? undefined : separators.splitAtSpaces(text, most);
    if (quick) return quick;
    const fields: Bytes[] = [];
    for (let start = this.skipSpace(separators, 0); start < text.length;) {
      let end = separators.next(text, start);
      while (this.escaped?.has(end)) end = separators.next(text, end + characterLength(text, end));
      let next = this.skipSpace(separators, end);
      if (next < text.length && !this.escaped?.has(next))
        next = this.skipSpace(separators, next + separators.lengthAt(text, next));
      if (fields.length === most - 1 && next < text.length) {
        // Bash trims the rest of a line of its trailing blanks even where they are escaped.
        for (end = next = text.length; end > start + 1 && separators.isSpace(text, end - 1);) end--;
      }
      fields[fields.length] = text.slice(start, end);
      spend(30);
      start = next;
    }
    return fields;
  }

  private isSpace(separators: Separators, index: number): boolean {
    return separators.isSpace(this.text, index) && !this.escaped?.has(index);
  }

  private skipSpace(separators: Separators, from: number): number {
    if (!separators.hasSpaces) return from;
    let index = from;
    while (index < this.text.length && this.isSpace(separators, index)) index++;
    return index;
  }

  private request(channel: Channel): Step<Bytes> {
    const { count, delimiter } = this.syntax;
    return channel.read(count === undefined ? CHUNK : Math.min(CHUNK, Math.max(1, count - this.characters)), delimiter);
  }

  private *readLater(channel: Channel, first?: Task<Bytes>): Task<void> {
    for (
      let chunk = yield* settle(first ?? this.request(channel));
      chunk !== '';
      chunk = yield* settle(this.request(channel))
    ) {
      this.add(chunk);
      if (this.isComplete) return;
      if (tires(chunk.length)) yield* breather();
    }
  }

  private add(chunk: Bytes): void {
    const { delimiter, count, raw } = this.syntax;
    if (count === undefined && !this.afterBackslash && (raw || !chunk.includes('\\'))) {
      this.isComplete = chunk.charCodeAt(chunk.length - 1) === delimiter!.charCodeAt(0);
      const data = this.isComplete ? chunk.slice(0, -1) : chunk;
      this.text += data.includes('\0') ? data.replaceAll('\0', '') : data;
    } else if (count !== undefined && !this.afterBackslash && this.missingBytes === 0 && !NEEDS_CARE.test(chunk)) {
      const endsLine = delimiter !== undefined && chunk.endsWith(delimiter);
      this.text += endsLine ? chunk.slice(0, -1) : chunk;
      this.characters += chunk.length;
      this.isComplete = endsLine || this.characters >= count;
    } else {
      const { text } = this;
      this.text = '';
      for (const byte of chunk) this.addByte(byte, text.length);
      this.text = text + flattened(this.text);
      demand(32 * (this.escaped?.size ?? 0));
    }
    checkSize(this.text, this.syntax.quota);
  }

  private addByte(byte: Bytes, offset: number): void {
    const { delimiter, count, raw, utf8 } = this.syntax;
    const isEscaped = this.afterBackslash;
    this.afterBackslash = !isEscaped && !raw && byte === '\\';
    this.isComplete = !isEscaped && !this.afterBackslash && byte === delimiter;
    if (this.isComplete || this.afterBackslash || byte === '\0' || (isEscaped && byte === '\n')) return;
    if (isEscaped) (this.escaped ??= new Set()).add(offset + this.text.length);
    this.text += byte;
    const code = byte.charCodeAt(0);
    const continues = this.missingBytes > 0 && (code & 0xc0) === 0x80;
    if (!continues) this.characters++;
    this.missingBytes = continues ? this.missingBytes - 1 : utf8 ? bytesAfter(code) : 0;
    this.isComplete = count !== undefined && this.characters >= count && this.missingBytes === 0;
  }
}
