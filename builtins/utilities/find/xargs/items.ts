import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';

export interface Item {
  readonly text: Bytes;
  /** It is the last of a line, as `-L` counts them. */
  readonly endsLine: boolean;
}

/** Cuts xargs's input into items as it arrives. */
export interface Splitter {
  /** The items that this data completes. '' is the end of the input. */
  take(data: Bytes): Item[];
  /** The length of the item that is not yet complete. */
  readonly pending: number;
  /** No more input is wanted. */
  readonly isDone: boolean;
  /** What was wrong after the last item. */
  readonly fault?: string;
  /** An item that stands for the end of the input. */
  readonly endMarker?: Bytes;
}

export class DelimitedSplitter implements Splitter {
  isDone = false;
  private rest: Bytes = '';

  constructor(private readonly delimiter: Bytes) {}

  get pending(): number {
    return this.rest.length;
  }

  take(data: Bytes): Item[] {
    this.isDone = data === '';
    const texts = (this.rest + data).split(this.delimiter);
    if (!this.isDone || this.rest === '') this.rest = texts.pop()!;
    return texts.map((text) => ({ text: untilNul(text), endsLine: true }));
  }
}

const SPECIAL = /[ \t\n'"\\]/g;

/** Items are separated by blanks and newlines, and may be quoted. A line that ends in a blank goes on in the next. */
export class QuotedSplitter implements Splitter {
  isDone = false;
  fault: string | undefined;
  private state: 'between' | 'plain' | '\\' | '"' | "'" = 'between';
  private text: Bytes = '';
  private endsInBlank = false;
  private hasSeenNul = false;
  private items: Item[] = [];

  constructor(
    /** Only a newline ends an item. */
    private readonly wholeLines: boolean,
    readonly endMarker: Bytes | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  get pending(): number {
    return this.text.length;
  }

  take(data: Bytes): Item[] {
    this.items = [];
    if (data === '') this.finish();
    if (!this.hasSeenNul && (this.hasSeenNul = data.includes('\0')))
      this.warn('warning: the input has a NUL byte, which cuts its item short; use -0 where NUL ends the items');
    for (let at = 0; at < data.length && !this.isDone;) {
      if (this.state === 'plain') at = this.takePlainRun(data, at);
      if (at < data.length) this.step(data[at++]);
    }
    return this.items;
  }

  private takePlainRun(data: Bytes, from: number): number {
    SPECIAL.lastIndex = from;
    const end = SPECIAL.test(data) ? SPECIAL.lastIndex - 1 : data.length;
    this.text += data.slice(from, end);
    this.endsInBlank &&= end === from;
    return end;
  }

  private step(byte: string): void {
    const { state } = this;
    const isBlank = byte === ' ' || byte === '\t';
    if (state === 'between' && (isBlank || (byte >= '\n' && byte <= '\r'))) return;
    this.state = 'plain';
    if (state === '\\') this.text += byte;
    else if (state === '"' || state === "'") this.stepInQuotes(state, byte);
    else if (byte === '\n') this.endItem(!this.endsInBlank);
    else if (isBlank && !this.wholeLines) this.endItem(false);
    else if (byte === '\\' || byte === '"' || byte === "'") this.state = byte;
    else this.text += byte;
    this.endsInBlank = isBlank;
  }

  private stepInQuotes(quote: '"' | "'", byte: Bytes): void {
    if (byte === quote) return;
    if (byte === '\n') return this.unmatched(quote);
    this.text += byte;
    this.state = quote;
  }

  private endItem(endsLine: boolean): void {
    if (this.text === this.endMarker) this.isDone = true;
    else this.items.push({ text: untilNul(this.text), endsLine });
    this.text = '';
    this.state = 'between';
  }

  private finish(): void {
    this.isDone = true;
    if (this.text === '') return;
    if (this.state === '"' || this.state === "'") this.unmatched(this.state);
    else this.endItem(true);
  }

  private unmatched(quote: Bytes): void {
    this.isDone = true;
    this.fault = `unmatched ${quote === '"' ? 'double' : 'single'} quote; quotes are special unless you use -0 or -d`;
  }
}
