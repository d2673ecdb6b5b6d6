import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend, type Work } from '../values/meter.ts';
import { parseNumber } from '../values/numbers.ts';
import { wellFormed } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import { Malformed, reject, ValueBuilder } from './builders.ts';
import { unescape } from './escapes.ts';

const Byte = { Word: 0, Space: 1, Newline: 2, Quote: 3, Opening: 4, Punctuation: 5, Separator: 6 } as const;
/** What a string has that needs a second look. */
const Has = { Escape: 1, Control: 2, High: 4 } as const;

const RECORD_SEPARATOR = '\x1e';
const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const PIECE = 65536;

function kindsOfBytes(isSequence: boolean): Uint8Array {
  const kinds = new Uint8Array(256);
  ['', ' \t\r', '\n', '"', '[{', ',:]}', isSequence ? RECORD_SEPARATOR : ''].forEach((bytes, kind) => {
    for (const byte of bytes) kinds[byte.charCodeAt(0)] = kind;
  });
  return kinds;
}

const PLAIN_KINDS = kindsOfBytes(false);

function wordValue(word: Bytes): Value {
  if (word === 'null') return null;
  if (word === 'true' || word === 'false') return word === 'true';
  return parseNumber(word) ?? reject(/^(t|f|nu)/.test(word) ? 'Invalid literal' : 'Invalid numeric literal');
}

/** Reads JSON values from text that arrives in pieces. */
export class JsonReader {
  private readonly kinds: Uint8Array;
  private text: Bytes = '';
  private index = 0;
  private line = 1;
  /** The index at which the line began. It is negative where that was in an earlier piece. */
  private lineStart = 0;
  private hasEnded = false;
  private isAtEnd = false;
  /** The start of a word or string that the last piece ended in. */
  private partial: Bytes = '';
  private isInString = false;
  private isAfterBackslash = false;
  private stringHas = 0;
  /** In a sequence, the text before the first separator and after an error is dropped. */
  private isSkipping: boolean;

  constructor(
    readonly builder: ValueBuilder = new ValueBuilder(),
    /** The text is a JSON text sequence (RFC 7464). */
    private readonly isSequence: boolean = false,
  ) {
    this.kinds = isSequence ? kindsOfBytes(true) : PLAIN_KINDS;
    this.isSkipping = isSequence;
  }

  /** The newlines so far, with that of the line on which the last value ended. */
  get linesRead(): number {
    return this.line - 1 + Number(this.text.includes('\n', this.index));
  }

  get unfinished(): number {
    return this.partial.length;
  }

  /** Only once `next` has given undefined. */
  feed(text: Bytes, startsFile: boolean = false): void {
    this.lineStart -= this.text.length;
    this.text = startsFile && text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text;
    this.index = 0;
  }

  end(): void {
    this.hasEnded = true;
  }

  /** The next value, or undefined where the text is used up. After a `Malformed`, only a sequence can go on. */
  next(): Value | undefined {
    const { builder } = this;
    const { ready } = builder;
    const start = this.index;
    try {
      if (ready.length === 0) this.scan();
      if (ready.length === 0 && this.hasEnded && !this.isAtEnd) this.finish();
      spend((this.index - start) >> 2);
      return ready.shift();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const place = `at line ${this.line}, column ${this.index - this.lineStart}`;
      const resumes = this.isSequence && !this.isAtEnd && this.text[this.index - 1] !== RECORD_SEPARATOR;
      if (this.isSequence) this.abandon(resumes);
      return reject(
        `${error.message} ${this.isAtEnd ? 'at EOF ' : ''}${place}${resumes ? ' (need RS to resync)' : ''}`,
      );
    }
  }

  private abandon(skips: boolean): void {
    this.builder.reset();
    this.partial = '';
    this.isInString = this.isAfterBackslash = false;
    this.stringHas = 0;
    this.isSkipping = skips;
  }

  private finish(): void {
    this.isAtEnd = true;
    if (this.isSkipping) reject('Unfinished abandoned text');
    if (this.isInString) reject('Unfinished string');
    if (this.partial !== '') this.takeWord(this.partial, true);
    if (this.builder.isInside) reject('Unfinished JSON term');
  }

  private scan(): void {
    const { text, kinds, builder } = this;
    if (this.isSkipping) this.skip();
    else if (this.isInString) this.scanString();
    else if (this.partial !== '') this.scanWord();
    while (this.index < text.length && builder.ready.length === 0) {
      const byte = text.charCodeAt(this.index);
      const kind = kinds[byte];
      if (kind === Byte.Word) {
        this.scanWord();
        continue;
      }
      this.index++;
      if (kind === Byte.Space) continue;
      if (kind === Byte.Quote) this.scanString();
      else if (kind === Byte.Punctuation) this.punctuate(byte);
      else if (kind === Byte.Opening) builder.open(byte === 0x5b);
      else if (kind === Byte.Newline) this.startLine(this.index);
      else if (builder.isInside) reject('Truncated value');
    }
  }

  private startLine(index: number): void {
    this.line++;
    this.lineStart = index;
  }

  private skip(): void {
    while (this.isSkipping && this.index < this.text.length) {
      const byte = this.text[this.index++];
      if (byte === '\n') this.startLine(this.index);
      this.isSkipping = byte !== RECORD_SEPARATOR;
    }
  }

  private punctuate(byte: number): void {
    if (byte === 0x2c) this.builder.comma();
    else if (byte === 0x3a) this.builder.colon();
    else if (byte === 0x5d) this.builder.closeArray();
    else this.builder.closeObject();
  }

  private scanWord(): void {
    const { text, kinds, index: start } = this;
    let end = start;
    while (end < text.length && kinds[text.charCodeAt(end)] === Byte.Word) end++;
    const word = this.partial + text.slice(start, end);
    this.index = end;
    this.partial = word;
    if (end === text.length) return;
    const byte = text.charCodeAt(end);
    const kind = kinds[byte];
    // An error's place is that of the byte after the word.
    const { line, lineStart } = this;
    this.index++;
    if (kind === Byte.Newline) this.startLine(this.index);
    this.takeWord(word, kind === Byte.Separator);
    if (kind === Byte.Punctuation) return this.punctuate(byte);
    this.index = end;
    this.line = line;
    this.lineStart = lineStart;
  }

  private takeWord(word: Bytes, mayBeCut: boolean): void {
    this.partial = '';
    const isDoubtful = mayBeCut && this.isSequence;
    if (isDoubtful && this.builder.isInside && !this.isAtEnd) reject('Truncated value');
    const value = wordValue(word);
    if (isDoubtful && !this.builder.isInside && value !== null && typeof value !== 'boolean')
      reject('Potentially truncated top-level numeric value');
    this.builder.scalar(value);
  }

  private scanString(): void {
    const { text, index: start } = this;
    let has = this.stringHas;
    let end = start + Number(this.isAfterBackslash);
    for (; end < text.length; end++) {
      const byte = text.charCodeAt(end);
      if (byte === 0x22) break;
      if (byte === 0x5c) {
        has |= Has.Escape;
        end++;
      } else if (byte >= 0x80) has |= Has.High;
      else if (byte < 0x20) {
        has |= Has.Control;
        this.index = end + 1;
        if (byte === 0x0a) this.startLine(this.index);
        else if (this.kinds[byte] === Byte.Separator) reject('Truncated value');
      }
    }
    const raw = this.partial + text.slice(start, end);
    this.index = Math.min(end + 1, text.length);
    this.isInString = end >= text.length;
    this.isAfterBackslash = end > text.length;
    this.partial = this.isInString ? raw : '';
    this.stringHas = this.isInString ? has : 0;
    if (this.isInString) return;
    if (has & Has.Control) reject('Invalid string: control characters from U+0000 through U+001F must be escaped');
    const string = has & Has.Escape ? unescape(raw) : raw;
    this.builder.scalar(has & Has.High ? wellFormed(string) : string);
  }
}

/** All the values in a text. Throws `Malformed`. */
export function* parseValues(text: Bytes): Work<Value[]> {
  const reader = new JsonReader();
  const values: Value[] = [];
  for (let start = 0; start <= text.length; start += PIECE) {
    reader.feed(text.slice(start, start + PIECE), start === 0);
    if (start + PIECE > text.length) reader.end();
    for (let value; (value = reader.next()) !== undefined;) values.push(value);
    if (spend()) yield [values, reader];
  }
  return values;
}

/** The one value in a text. Throws `Malformed`. */
export function* parseValue(text: Bytes): Work<Value> {
  const values = yield* parseValues(text);
  if (values.length !== 1) reject(values.length === 0 ? 'Expected JSON value' : 'Unexpected extra JSON values');
  return values[0];
}
