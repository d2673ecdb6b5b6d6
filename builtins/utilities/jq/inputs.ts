import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import type { Input } from '../shared/input.ts';
import { EventBuilder, Malformed, ValueBuilder } from './json/builders.ts';
import { JsonReader } from './json/reader.ts';
import type { Options } from './options.ts';
import { wellFormed } from './values/text.ts';
import { JqArray, type Value } from './values/value.ts';

/** Cuts text that arrives in pieces into values. */
interface Splitter {
  readonly linesRead: number;
  /** The bytes of a string or word that has not ended yet. */
  readonly unfinished: number;
  feed(text: Bytes, startsFile: boolean): void;
  end(): void;
  next(): Value | undefined;
}

/** For `--raw-input`: each line, or the whole text. */
class TextSplitter implements Splitter {
  linesRead = 0;
  private text: Bytes = '';
  private index = 0;
  private partial: Bytes | undefined;
  private hasEnded = false;

  constructor(private readonly isWhole: boolean) {
    this.partial = isWhole ? '' : undefined;
  }

  get unfinished(): number {
    return this.partial?.length ?? 0;
  }

  feed(text: Bytes): void {
    this.text = text;
    this.index = 0;
  }

  end(): void {
    this.hasEnded = true;
  }

  next(): Value | undefined {
    const { text, index, partial } = this;
    const end = this.isWhole ? -1 : text.indexOf('\n', index);
    this.index = end < 0 ? text.length : end + 1;
    this.partial = undefined;
    if (end >= 0) {
      this.linesRead++;
      return wellFormed((partial ?? '') + text.slice(index, end));
    }
    const rest = index < text.length ? (partial ?? '') + text.slice(index) : partial;
    if (this.hasEnded) return rest && wellFormed(rest);
    this.partial = rest;
    return undefined;
  }
}

/** The values in the input files, which are read as if they were one. */
export class Inputs {
  fileName: Bytes | null = null;
  /** A file could not be read. */
  hasFailed = false;
  private readonly splitter: Splitter;
  private readonly waiting: Bytes[];
  private input: Input | undefined = undefined;
  private linesBefore = 0;
  private isDone = false;
  private slurped: Value[] | undefined;

  constructor(
    private readonly context: Context,
    files: readonly Bytes[],
    private readonly options: Options,
  ) {
    const builder = options.stream || options.streamErrors ? new EventBuilder() : new ValueBuilder();
    this.splitter = options.rawInput ? new TextSplitter(!!options.slurp) : new JsonReader(builder, options.seq);
    this.waiting = files.length > 0 ? [...files] : ['-'];
    this.slurped = options.slurp && !options.rawInput ? [] : undefined;
  }

  get lineNumber(): number {
    return this.splitter.linesRead - this.linesBefore;
  }

  /** Undefined at the end. Throws `Malformed`, after which only a sequence has more values. */
  next(): Step<Value | undefined> {
    if (this.slurped) return this.slurp(this.slurped);
    const value = this.split();
    return value === undefined && !this.isDone ? this.readOn() : value;
  }

  private split(): Value | undefined {
    const { splitter, options } = this;
    if (this.isDone) return undefined;
    try {
      return splitter.next();
    } catch (error) {
      if (!(error instanceof Malformed) || options.seq) throw error;
      this.isDone = true;
      if (options.streamErrors) return new JqArray([error.message, new JqArray((splitter as JsonReader).builder.path)]);
      throw error as unknown;
    }
  }

  private *slurp(values: Value[]): Task<Value> {
    for (let value; (value = this.split()) !== undefined || (value = yield* this.readOn()) !== undefined;)
      values.push(value);
    this.slurped = undefined;
    return new JqArray(values);
  }

  private *readOn(): Task<Value | undefined> {
    while (!this.isDone) {
      const isLast = !this.input && this.waiting.length === 0;
      if (isLast) this.splitter.end();
      else yield* this.readPiece();
      const value = this.split();
      if (value !== undefined) return value;
      this.isDone ||= isLast;
    }
    return undefined;
  }

  private *readPiece(): Task<void> {
    const { context } = this;
    const startsFile = !this.input;
    let text = '';
    context.budget.checkSize(this.splitter.unfinished);
    try {
      this.input ??= yield* this.open(this.waiting.shift()!);
      text = yield* settle(this.input.readStep(CHUNK));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      context.warn(`error: Could not ${this.input ? 'read' : 'open file'} ${this.fileName}: ${error.message}`);
      this.hasFailed = true;
    }
    if (text !== '') return this.splitter.feed(text, startsFile);
    this.input?.close();
    this.input = undefined;
  }

  private open(name: Bytes): Task<Input> {
    this.fileName = name === '-' ? '<stdin>' : wellFormed(name);
    this.linesBefore = this.splitter.linesRead;
    return this.context.open(name);
  }
}
