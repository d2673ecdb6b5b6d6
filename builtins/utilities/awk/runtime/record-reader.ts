import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Input } from '../../shared/input.ts';
import type { Settings } from './settings.ts';
import { findSeparator } from './splitters.ts';

/** Past this, an unfinished record is searched again only when it has doubled, which keeps the time linear. */
const LONG_RECORD = 4 * CHUNK;

/** Cuts an input into records at RS. */
export class RecordReader {
  /** What ended the last record: RT. */
  terminator: Bytes = '';
  private buffer: Bytes = '';
  private position = 0;
  private isComplete = false;

  constructor(
    readonly input: Input,
    private readonly settings: Settings,
  ) {}

  /** The next record, if it has arrived. */
  take(): Bytes | undefined {
    const separator = this.settings.recordSeparator;
    if (separator.length !== 1) return separator === '' ? this.takeParagraph() : this.takeUpToMatch(separator);
    const { buffer, position } = this;
    const end = buffer.indexOf(separator, position);
    if (end < 0) return this.takeRest();
    this.position = end + 1;
    this.terminator = separator;
    return buffer.slice(position, end);
  }

  /** The next record, or undefined at the end. Throws a `SystemError`. */
  *wait(): Task<Bytes | undefined> {
    let record = this.take();
    while (record === undefined && !this.isComplete) {
      // One used byte stays, so that `^` matches only at the start of the input.
      const kept = Math.min(this.position, 1);
      this.buffer = this.buffer.slice(this.position - kept);
      this.position = kept;
      const most = this.input.budget.valueSize + 2 * CHUNK;
      const enough = this.buffer.length < LONG_RECORD ? 0 : Math.min(2 * this.buffer.length, most);
      let data: Bytes;
      do this.buffer += data = yield* this.input.read();
      while (data !== '' && this.buffer.length < enough && !data.includes(this.settings.recordSeparator || '\n\n'));
      this.isComplete = data === '';
      record = this.take();
      this.input.budget.checkSize(record?.length ?? this.buffer.length - this.position - CHUNK);
    }
    return record;
  }

  private takeParagraph(): Bytes | undefined {
    const { buffer } = this;
    while (buffer[this.position] === '\n') this.position++;
    const start = buffer.indexOf('\n\n', this.position);
    if (start < 0) return this.takeRest(Number(buffer.endsWith('\n')));
    let end = start;
    while (buffer[end] === '\n') end++;
    return this.cut(start, end);
  }

  private takeUpToMatch(pattern: Bytes): Bytes | undefined {
    const { settings } = this;
    const match = findSeparator(settings.regex(pattern), this.buffer, this.position, settings.alphabet);
    return match ? this.cut(match[0], match[1]) : this.takeRest();
  }

  private takeRest(terminatorLength: number = 0): Bytes | undefined {
    const { length } = this.buffer;
    return this.position < length ? this.cut(length - terminatorLength, length) : undefined;
  }

  /** A terminator that reaches the end of what has arrived could still grow. */
  private cut(start: number, end: number): Bytes | undefined {
    const { buffer, position } = this;
    if (end === buffer.length && !this.isComplete) return undefined;
    this.position = end;
    this.terminator = buffer.slice(start, end);
    return buffer.slice(position, start);
  }
}
