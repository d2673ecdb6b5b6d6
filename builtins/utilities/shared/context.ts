import type { Bytes } from '../../../grammar/bytes.ts';
import type { Account } from '../../../src/runtime/budget/account.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import type { OpenMode } from '../../../src/runtime/host.ts';
import type { Process } from '../../../src/runtime/jobs/process.ts';
import { isTask, settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files, StartOptions, UtilityHost } from '../../../src/runtime/utility.ts';
import { Input } from './input.ts';
import { Output } from './output.ts';
import { quotedIfNeeded } from './quote.ts';

/** One run of a utility: its streams, its files and its status. What it opens here is closed when it ends. */
export class Context {
  readonly stdout: Output;
  readonly files: Files;
  /** Where a utility declares what it holds, beyond the line or block in hand. */
  readonly budget: Account;
  /** The exit status, unless `run` returns one. */
  status = 0;
  private readonly held: Channel[] = [];
  private multibyte: boolean | undefined;

  constructor(
    readonly host: UtilityHost,
    readonly name: Bytes,
    private readonly failureStatus: number,
  ) {
    this.stdout = new Output(host, host.descriptor(1));
    this.files = host.files;
    this.budget = host.budget;
    this.budget.keep(this.stdout);
  }

  /** Whether the locale's characters are UTF-8 sequences. */
  get utf8(): boolean {
    const { host } = this;
    return (this.multibyte ??= /\.utf-?8/i.test(
      host.variable('LC_ALL') || host.variable('LC_CTYPE') || host.variable('LANG') || '',
    ));
  }

  /** Prints a message under the utility's name. */
  warn(message: Bytes): void {
    this.post(`${this.name}: ${message}\n`);
  }

  /** Writes to standard error. Where that is standard output too, what is buffered goes first. */
  post(text: Bytes): void {
    const isShared = this.stdout.channel === this.host.descriptor(2) || this.stdout.channel?.isTerminal();
    if (isShared && !this.stdout.isEmpty) this.host.post(this.stdout.take());
    this.host.post(text);
  }

  /** Prints a message, and makes the utility fail in the end. */
  fail(message: Bytes): void {
    this.warn(message);
    this.status = this.failureStatus;
  }

  /** Reports a `SystemError` as `subject: reason`, and rethrows anything else. For use in `catch`. */
  report(subject: Bytes, error: unknown): void {
    if (!isSystemError(error)) throw error;
    this.fail(`${subject}: ${error.message}`);
  }

  /** For long loops that do not read: flushes a full buffer, and lets other jobs and signals in. */
  pace(): Step<void> {
    return this.stdout.isFull ? this.flushAndBreathe() : this.host.breathe();
  }

  /**
   * Files may come from the app on demand, and only `open` can wait for them. Operands are loaded before a utility starts.
   * For any other path it calls this first, and with `withContents` before it lists a folder. It never fails.
   */
  *preload(path: Bytes, withContents: boolean = false): Task<void> {
    const step = this.files.preload?.(path, withContents);
    if (step) yield* step;
  }

  /** Makes the context close the channel, unless `release` has. */
  hold(channel: Channel): Channel {
    this.held.push(channel);
    return channel;
  }

  release(channel: Channel): void {
    if (this.held[this.held.length - 1] === channel) return this.held.pop()!.release();
    const index = this.held.lastIndexOf(channel);
    if (index >= 0) this.held.splice(index, 1)[0].release();
  }

  releaseAll(): void {
    for (const channel of this.held.splice(0)) channel.release();
  }

  /** Opens a file, or standard input for `-`. Throws a `SystemError`. */
  *open(operand: Bytes): Task<Input> {
    const step = operand === '-' ? this.host.descriptor(0)?.retain() : this.files.open(operand, 'read');
    if (!step) throw new SystemError('EBADF');
    return new Input(this, this.hold(isTask(step) ? yield* step : step), operand);
  }

  /** Opens a file for writing. The caller flushes it, and may `release` its channel early. */
  *create(path: Bytes, mode: OpenMode = 'write', permissions?: number): Task<Output> {
    return new Output(this.host, this.hold(yield* settle(this.files.open(path, mode, permissions))));
  }

  /** Reads each operand, or standard input where there is none. One that fails is reported, and the rest go on. */
  *eachInput(operands: readonly Bytes[], use: (input: Input) => Task<void>): Task<void> {
    for (const operand of operands.length > 0 ? operands : ['-']) {
      let input: Input | undefined;
      try {
        yield* use((input = yield* this.open(operand)));
      } catch (error) {
        this.report(quotedIfNeeded(operand), error);
      } finally {
        input?.close();
      }
    }
  }

  /** Starts a command, after flushing standard output. Throws a `SystemError` where it cannot run. */
  *start(argv: readonly Bytes[], options?: StartOptions): Task<Process> {
    yield* this.stdout.flush();
    return this.host.start(argv, options);
  }

  /** Runs a command to its end. The process has its `status`, and the `signal` that ended it. */
  *run(argv: readonly Bytes[], options?: StartOptions): Task<Process> {
    const process = yield* this.start(argv, options);
    yield* process.ended();
    return process;
  }

  *sleep(seconds: number): Task<void> {
    const { clock } = this.host;
    yield* this.stdout.flush();
    for (const end = clock.now() + 1000 * seconds; clock.now() < end;) yield clock.until(end);
  }

  private *flushAndBreathe(): Task<void> {
    yield* this.stdout.flush();
    yield* settle(this.host.breathe());
  }
}
