import type { Bytes } from '../../../grammar/bytes.ts';
import type { Account } from '../../../src/runtime/budget/account.ts';
import { type Channel, CHUNK } from '../../../src/runtime/channels/channel.ts';
import { descriptorNamed } from '../../../src/runtime/channels/descriptors.ts';
import { after, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Context } from './context.ts';

/** A file or standard input being read. Each read also flushes standard output as needed, and lets other jobs run. */
export class Input {
  /** The last line that `block`, `lines` or `line` gave had no delimiter in the input. */
  unterminated = false;
  private rest: Bytes = '';
  private ended = false;
  /** What `all` has given, which counts as held until the input is closed. */
  private charged = 0;
  /** The length of a line that spans reads. It counts as held until the next line is asked for. */
  private longLine = 0;

  constructor(
    private readonly context: Context,
    readonly channel: Channel,
    /** The operand, or `-`. */
    readonly name: Bytes,
  ) {}

  /** It is one of the shell's descriptors, which another command may go on reading. */
  get isInherited(): boolean {
    return this.name === '-' || descriptorNamed(this.name) !== undefined;
  }

  get budget(): Account {
    return this.context.budget;
  }

  /** Some bytes, or '' at the end. With a delimiter it takes nothing past the first of those. */
  *read(limit: number = CHUNK, delimiter?: Bytes): Task<Bytes> {
    const step = this.readStep(limit, delimiter);
    return typeof step === 'string' ? step : yield* step;
  }

  /** `read` without a generator, unless it has to wait. With many small files that counts. */
  readStep(limit: number, delimiter?: Bytes): Step<Bytes> {
    if (this.rest !== '') {
      const found = delimiter === undefined ? -1 : this.rest.indexOf(delimiter);
      const data = this.rest.slice(0, found < 0 ? limit : Math.min(limit, found + 1));
      this.rest = this.rest.slice(data.length);
      return data;
    }
    if (this.ended) return '';
    const pause = this.context.pace();
    return pause ? this.fetchAfter(pause, limit, delimiter) : this.fetch(limit, delimiter);
  }

  /** As many whole lines as have arrived, as one text that always ends in the delimiter. Undefined at the end. */
  *block(delimiter: Bytes = '\n'): Task<Bytes | undefined> {
    for (let start = ''; ;) {
      const data = yield* this.read();
      const end = data.lastIndexOf(delimiter) + 1;
      this.holdLine(start === '' ? 0 : start.length + (end > 0 ? data.indexOf(delimiter) : data.length));
      if (end > 0) {
        this.rest = data.slice(end) + this.rest;
        return start + data.slice(0, end);
      }
      if (data === '') {
        this.unterminated ||= start !== '';
        return start === '' ? undefined : start + delimiter;
      }
      start += data;
    }
  }

  /** The lines of the next block, without their delimiters. */
  *lines(delimiter: Bytes = '\n'): Task<Bytes[] | undefined> {
    return (yield* this.block(delimiter))?.slice(0, -1).split(delimiter);
  }

  /** One line without its delimiter. Slower than `lines`, but it leaves the rest for whoever reads the channel next. */
  *line(delimiter: Bytes = '\n'): Task<Bytes | undefined> {
    for (let line = ''; ;) {
      const data = yield* this.read(CHUNK, delimiter);
      if (data.endsWith(delimiter)) return line + data.slice(0, -1);
      if (data === '') {
        this.unterminated ||= line !== '';
        return line || undefined;
      }
      this.holdLine((line += data).length);
    }
  }

  /** Everything that is left, for the few jobs that cannot stream. */
  *all(): Task<Bytes> {
    let text = '';
    for (let data; (data = yield* this.read()); text += data) {
      this.charged += data.length;
      this.context.budget.charge(data.length);
    }
    return text;
  }

  /** Passes over what is left, so that a writer can finish and the next reader finds the end. */
  *drain(): Task<void> {
    this.rest = '';
    if (this.ended || this.channel.skipToEnd() !== undefined) return;
    while ((yield* this.read()) !== '');
  }

  close(): void {
    this.context.budget.charge(-this.charged);
    this.charged = 0;
    this.holdLine(0);
    this.context.release(this.channel);
  }

  private holdLine(length: number): void {
    const held = length > CHUNK ? length : 0;
    const change = held - this.longLine;
    this.budget.checkSize(length);
    this.longLine = held;
    if (change !== 0) this.budget.charge(change);
  }

  private fetch(limit: number, delimiter: Bytes | undefined): Step<Bytes> {
    const step = this.channel.read(limit, delimiter);
    return typeof step === 'string' ? this.received(step) : this.receiveLater(step);
  }

  private fetchAfter(pause: Task<void>, limit: number, delimiter: Bytes | undefined): Step<Bytes> {
    return after(pause, () => this.fetch(limit, delimiter));
  }

  /** What is done so far goes out before a wait, so that a pipeline keeps flowing. */
  private *receiveLater(task: Task<Bytes>): Task<Bytes> {
    yield* this.context.stdout.flush();
    return this.received(yield* task);
  }

  private received(data: Bytes): Bytes {
    this.budget.received(data.length);
    this.ended = data === '' || this.channel.hasReachedEnd();
    return data;
  }
}
