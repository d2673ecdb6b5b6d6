import type { Bytes } from '../../../grammar/bytes.ts';
import { checkSize, FULL_QUOTA, type Quota } from '../../state/limits.ts';
import type { FileStatus, FileSystem } from '../host.ts';
import { isTask, settle, type Step, type Task, type Wait } from '../step.ts';
import { SystemError } from '../system-error.ts';

/** The usual size of a read, and what a pipe holds. */
export const CHUNK = 65536;

export interface TerminalMode {
  readonly echo: boolean;
  /** Input arrives a line at a time. */
  readonly lines: boolean;
  /** Ctrl-C, Ctrl-Z and the like arrive as bytes, and send no signal. */
  readonly raw?: boolean;
  /** In raw mode, Enter must arrive as a carriage return, so that it can be told from Ctrl-J. */
  readonly keepsReturn?: boolean;
}

export interface TerminalSize {
  readonly columns: number;
  readonly rows: number;
}

/** An open file, pipe end or terminal. Descriptors that are copies of each other share one channel and its offset. */
export abstract class Channel {
  private references = 1;

  retain(): this {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references === 0) this.close();
  }

  /**
   * Reads at least one byte and at most `limit`, or '' at the end. With a delimiter it stops after the first of those,
   * and what follows is left for the next reader, in this process or another.
   */
  read(_limit: number, _delimiter?: Bytes): Step<Bytes> {
    throw new SystemError('EBADF');
  }

  /** Some of what the next reads would give, where that can be seen without taking it or waiting. It is only a hint. */
  foresee(): Bytes {
    return '';
  }

  /** Reads from a place in a regular file, and leaves the offset alone. It may give less than `limit`. */
  readAt(_position: number, _limit: number): Bytes {
    throw new SystemError('ESPIPE');
  }

  /** Writes at a place in a regular file, and leaves the offset alone. What lies before it unwritten is a hole. */
  writeAt(_position: number, _data: Bytes): void {
    throw new SystemError('ESPIPE');
  }

  /** Cuts or extends a regular file that is open for writing. */
  setSize(_size: number): void {
    throw new SystemError('EINVAL');
  }

  /** Passes over a hole at that place in a regular file, and may move the offset. Infinity where no data follows. */
  nextData(position: number): number {
    return position;
  }

  /** A regular file's offset, where it can be known. */
  position(): number | undefined {
    return undefined;
  }

  /** Moves a regular file's offset to its end, and gives where it was. Undefined where that cannot be done. */
  skipToEnd(): number | undefined {
    return undefined;
  }

  /** Takes the data at once, so that order is kept. The step is done when the writer may go on. */
  write(_data: Bytes): Step<void> {
    throw new SystemError('EBADF');
  }

  /** Whether the last read is known to have reached the end, which spares the next one. */
  hasReachedEnd(): boolean {
    return false;
  }

  /** False for a pipe whose other end is known to be closed. */
  hasReader(): boolean {
    return true;
  }

  /** Whether a read would return without waiting. */
  isReady(): boolean {
    return true;
  }

  isTerminal(): boolean {
    return false;
  }

  /** Changes how a terminal takes input, and returns a function that changes it back. */
  setTerminalMode(_mode: TerminalMode): () => void {
    return () => {};
  }

  /** Returns a function that puts a terminal's settings back as they are now, whoever has changed them. */
  saveTerminalMode(): () => void {
    return () => {};
  }

  /** Undefined where this is not a terminal, or the terminal does not know. */
  terminalSize(): TerminalSize | undefined {
    return undefined;
  }

  /** Wakes when a terminal's size may have changed. */
  resized(): Wait {
    return () => () => {};
  }

  /** What `<>` gives for a path such as /dev/fd/3. On Linux, either end of a pipe then opens for reading and writing. */
  openBothWays(_files: FileSystem): Channel {
    return this.retain();
  }

  /** The number of a descriptor of the real process through which a program can share this channel. */
  abstract expose(): number;

  abstract status(): FileStatus;

  protected abstract close(): void;
}

/** How much of `data`, from `start`, one `read` may take. */
export function readEnd(data: Bytes, start: number, limit: number, delimiter: Bytes | undefined): number {
  const end = Math.min(data.length, start + limit);
  if (delimiter === undefined) return end;
  const found = limit < 256 ? start + data.slice(start, end).indexOf(delimiter) : data.indexOf(delimiter, start);
  return found >= start && found < end ? found + 1 : end;
}

export function* readAll(channel: Channel, quota: Quota): Task<Bytes> {
  let data = '';
  for (let chunk; (chunk = yield* settle(channel.read(CHUNK)));) data = checkSize(data + chunk, quota);
  return data;
}

function* readRest(channel: Channel, quota: Quota, start: Bytes, next: Task<Bytes>): Task<Bytes> {
  const chunk = yield* next;
  return chunk === '' ? start : checkSize(start + chunk + (yield* readAll(channel, quota)), quota);
}

/** `readAll` that waits only where it must. */
export function readWhole(channel: Channel, quota: Quota): Step<Bytes> {
  for (let data = ''; ;) {
    const chunk = channel.read(CHUNK);
    if (typeof chunk !== 'string') return readRest(channel, quota, data, chunk);
    data = checkSize(data + chunk, quota);
    if (chunk === '' || channel.hasReachedEnd()) return data;
  }
}

function* readRestOfRecord(
  channel: Channel,
  delimiter: Bytes,
  start: Bytes,
  next: Task<Bytes>,
  quota: Quota,
): Task<Bytes> {
  let record = start;
  for (let chunk = yield* next; ; chunk = yield* settle(channel.read(CHUNK, delimiter))) {
    record = checkSize(record + chunk, quota);
    if (chunk === '' || chunk.endsWith(delimiter)) return record;
  }
}

/** Reads up to and including the delimiter, or to the end. */
export function readRecord(channel: Channel, delimiter: Bytes, quota: Quota = FULL_QUOTA): Step<Bytes> {
  for (let record = ''; ;) {
    const chunk = channel.read(CHUNK, delimiter);
    if (isTask(chunk)) return readRestOfRecord(channel, delimiter, record, chunk, quota);
    record = checkSize(record + chunk, quota);
    if (chunk === '' || chunk.endsWith(delimiter)) return record;
  }
}
