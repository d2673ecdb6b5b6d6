import type { Bytes } from '../../grammar/bytes.ts';
import { startSubshell } from '../interpreter/execute/subshell.ts';
import type { Budget, Supervisor } from '../runtime/budget/budget.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { Pipe } from '../runtime/channels/pipe.ts';
import { vacant } from '../runtime/channels/vacant.ts';
import { type Fiber, turn } from '../runtime/scheduler.ts';
import type { ShellProcess } from '../runtime/jobs/shell-process.ts';
import type { Shell } from '../runtime/shell.ts';
import { parseSignal, Signal } from '../runtime/jobs/signals.ts';
import { either, Notifier, type Step, type Task } from '../runtime/step.ts';
import { describeSize, FULL_QUOTA } from '../state/limits.ts';
import { emptySlots } from '../state/variables.ts';
import type { Position } from './failure.ts';
import { checkAmount, exceeded } from './limits.ts';
import type { Limits, OutputListener, RunOptions } from './options.ts';
import { resultOf, RunError, type RunResult, type Stop } from './result.ts';
import type { Setting } from './setting.ts';
import { drain, feed, type Follower } from './streams.ts';
import { toBytes } from './text.ts';

/** How long traps and programs get to act on SIGTERM before SIGKILL follows, in milliseconds. */
const GRACE = 250;
/** How often a run looks whether its last jobs are done, in milliseconds. */
const LINGER = 2;
/** How much of the output that a follower has taken stays for the result. An endless command must not fill the memory. */
const FOLLOWED_KEPT = 2 ** 20;

/** Ends the copying of a stream that is no longer wanted. */
class Dismissed extends Error {}

/** One run of an embedded shell: its streams, its limits, and the ending of all that it started. */
export class Run implements Supervisor {
  readonly result: Promise<RunResult>;
  /** Where the shell was when the run was stopped, or else when it ended. */
  position: Position = { command: undefined, line: 0 };
  /** What `result` is rejected with, where this run was stopped. The app's own errors may be `RunError`s too. */
  ownError: RunError | undefined;
  private settle!: { resolve(result: RunResult): void; reject(error: unknown): void };
  /** Why it is being stopped. An `error` is the app's own, or a fault of the shell. */
  private stopping: { stop: Stop } | { error: unknown } | { killedBy: number } | undefined;
  private follower: Follower | undefined;

  private state: 'waiting' | 'running' | 'over' = 'waiting';
  private readonly changed = new Notifier();
  private readonly cleanUps: (() => void)[] = [];
  private readonly streams: Fiber[] = [];
  private readonly deadlines: { end: number; stop: Stop }[] = [];
  private readonly output = { stdout: '', stderr: '', size: 0, open: 0 };
  private readonly stdin: Bytes | AsyncIterable<string | Uint8Array> | undefined;
  /** Background programs of earlier runs. */
  private strangers: ReadonlySet<ShellProcess> = new Set();

  /** The timeout and the signal count from here, though the run may have to wait for its turn. */
  constructor(
    private readonly shell: Shell,
    private readonly setting: Setting,
    private readonly limits: Required<Limits>,
    private readonly options: RunOptions,
  ) {
    const { stdin, signal, timeout = Infinity, inherit } = options;
    const isStream = typeof stdin === 'object' && stdin !== null && Symbol.asyncIterator in stdin;
    this.stdin = stdin === undefined || isStream ? stdin : toBytes(stdin, 'stdin');
    checkAmount(timeout, 'timeout');
    if (inherit && !setting.inherit) throw new TypeError('there are no standard streams to inherit here');
    this.result = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
    const abort = (): void => this.stop({ reason: 'abort', message: 'the run was aborted', cause: signal!.reason });
    signal?.addEventListener('abort', abort);
    this.cleanUps.push(() => signal?.removeEventListener('abort', abort));
    // Even without a timeout this timer is needed, to keep the process alive while the shell waits for a program.
    this.stopAfter(timeout, { reason: 'timeout', message: `the run timed out after ${timeout} ms` });
    if (signal?.aborted) abort();
  }

  /** `prepare` makes the shell ready, and gives what it is to run. */
  start(budget: Budget, prepare: () => (shell: Shell) => Step<number>): void {
    if (this.state !== 'waiting') return;
    const { shell, limits, options } = this;
    const { scheduler, shells } = shell.session;
    this.state = 'running';
    try {
      const body = prepare();
      shell.command = undefined;
      this.strangers = new Set([...shells.values()].filter((member) => member !== shell.process));
      this.connect();
      // A program that leads a group of its own loses the terminal and Ctrl-C, so that is done only where it may pay.
      const mayStop = options.signal !== undefined || Math.min(options.timeout ?? Infinity, limits.time) < Infinity;
      this.setting.programs?.beginRun(mayStop && !options.inherit);
      if (limits.time < Infinity) this.stopAfter(limits.time, exceeded('time', `${limits.time} ms`));
      budget.begin(limits, this);
      startSubshell(shell, body);
      scheduler.start(this.watch(budget));
    } catch (error) {
      this.stopping = { error };
      shell.end(1);
      this.finish();
    }
  }

  stop(stop: Stop): void {
    this.halt({ stop }, stop.reason === 'limit' ? Signal.Kill : Signal.Terminate);
  }

  fail(error: unknown): void {
    this.halt({ error }, Signal.Kill);
  }

  /** Without a signal the run is made to end. Its result has the status that the script then ends with. */
  kill(given?: string | number): void {
    const signal = given === undefined ? Signal.Terminate : parseSignal(this.setting.host.system, String(given));
    if (!signal) throw new TypeError(`there is no signal ${given}`);
    // A shell that has not begun has no traps, so the signal would end it too.
    if (given === undefined || this.state === 'waiting') this.halt({ killedBy: signal }, signal);
    else if (this.state === 'running') this.signalAll(signal);
  }

  /** Hands standard output over from its start. */
  follow(follower: Follower): void {
    if (this.options.inherit && !this.options.onStdout) throw new TypeError('inherited output cannot be read as lines');
    if (this.follower) throw new TypeError('the lines of a command can be read by one loop only');
    this.follower = follower;
    if (this.output.stdout !== '') void follower(this.output.stdout);
  }

  atEnd(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  exceeded(limit: 'steps' | 'memory', detail?: string): void {
    const amount = this.limits[limit];
    this.stop(exceeded(limit, detail ?? (limit === 'memory' ? describeSize(amount) : String(amount))));
  }

  isStopping(now: number): boolean {
    for (const { end, stop } of this.deadlines) if (now >= end) this.stop(stop);
    return this.stopping !== undefined || this.state === 'over';
  }

  private halt(cause: Run['stopping'], signal: number): void {
    if (this.stopping || this.state === 'over') return;
    this.stopping = cause;
    if (this.state === 'waiting') return this.finish();
    this.notePosition();
    this.signalAll(signal);
    this.changed.notify();
  }

  private notePosition(): void {
    this.position = { command: this.shell.command, line: this.shell.line };
  }

  private stopAfter(milliseconds: number, stop: Stop): void {
    const { clock } = this.setting.host;
    const end = clock.now() + milliseconds;
    this.deadlines.push({ end, stop });
    const wait = (): void =>
      void this.cleanUps.push(clock.until(end)(() => (clock.now() < end ? wait() : this.stop(stop))));
    wait();
  }

  private connect(): void {
    const { shell, stdin, options } = this;
    const inherit = options.inherit ? this.setting.inherit : undefined;
    const input = (): Channel => {
      if (stdin === undefined) return vacant(Pipe.holding(shell.session, ''));
      if (typeof stdin !== 'object') return Pipe.holding(shell.session, stdin);
      const { reader, writer } = new Pipe(shell.session);
      this.copy(feed(stdin, writer), () => writer.release());
      return reader;
    };
    shell.descriptors.set(0, inherit && stdin === undefined ? inherit(0) : input());
    shell.descriptors.set(1, inherit && !options.onStdout ? inherit(1) : this.collector('stdout', options.onStdout));
    shell.descriptors.set(2, inherit && !options.onStderr ? inherit(2) : this.collector('stderr', options.onStderr));
  }

  private collector(name: 'stdout' | 'stderr', listener: OutputListener | undefined): Channel {
    const { output } = this;
    const { collect = true } = this.options;
    const { reader, writer } = new Pipe(this.shell.session);
    const accept = (data: Bytes): Bytes => {
      const room = collect ? FULL_QUOTA.valueSize - output.stdout.length - output.stderr.length : Infinity;
      const most = Math.min(this.limits.output, output.size + room);
      const accepted = data.slice(0, most - output.size);
      if (accepted.length < data.length) this.stop(exceeded('output', describeSize(most)));
      output.size += accepted.length;
      if (collect) output[name] += accepted;
      if (this.follower && output.stdout.length > 2 * FOLLOWED_KEPT)
        output.stdout = output.stdout.slice(-FOLLOWED_KEPT);
      return accepted;
    };
    output.open++;
    this.copy(
      drain(reader, accept, listener, () => (name === 'stdout' ? this.follower : undefined)),
      () => output.open--,
    );
    return writer;
  }

  private copy(task: Task<void>, done?: () => void): void {
    const watched = function* (this: Run): Task<void> {
      try {
        yield* task;
      } catch (error) {
        this.fail(error);
      } finally {
        done?.();
        this.changed.notify();
      }
    };
    const fiber = this.shell.session.scheduler.create(watched.call(this));
    fiber.interruption = () => (this.state === 'over' ? new Dismissed() : undefined);
    fiber.wake();
    this.streams.push(fiber);
  }

  private get members(): ShellProcess[] {
    return [...this.shell.session.shells.values()].filter((member) => !this.strangers.has(member));
  }

  /** As with bash, a program in the background may go on once its output leads elsewhere. Not so in a sandbox. */
  private get isDone(): boolean {
    const mayLeavePrograms = !this.setting.isSandbox && !this.stopping;
    const isEnded = this.shell.process.status !== undefined && this.output.open === 0;
    return isEnded && this.members.every(({ successor }) => successor && mayLeavePrograms);
  }

  private signalAll(signal: number): void {
    // The programs come first, while their descendants can still be traced to them.
    this.setting.programs?.signalRun(signal);
    for (const member of this.members) if (!member.successor) member.kill(signal);
  }

  private *watch(budget: Budget): Task<void> {
    const { clock } = this.setting.host;
    const { process } = this.shell;
    while (!this.isDone && !this.stopping) {
      const isLingering = process.status !== undefined && this.output.open === 0;
      yield either(this.changed.wait, isLingering ? clock.until(clock.now() + LINGER) : process.changed.wait);
    }
    if (!this.stopping && budget.close()) yield turn;
    for (const end = clock.now() + GRACE; !this.isDone && clock.now() < end + GRACE;) {
      if (clock.now() >= end) this.signalAll(Signal.Kill);
      yield clock.until(clock.now() + (clock.now() < end ? LINGER : GRACE / 10));
    }
    if (this.stopping) this.signalAll(Signal.Kill);
    this.finish();
  }

  private finish(): void {
    const { stopping, output, shell } = this;
    const status = this.state === 'running' ? shell.process.status : undefined;
    if (!stopping) this.notePosition();
    this.state = 'over';
    for (const cleanUp of this.cleanUps) cleanUp();
    for (const fiber of this.streams) fiber.wake();
    emptySlots();
    this.setting.programs?.endRun();
    if (stopping && 'error' in stopping) return this.settle.reject(stopping.error);
    if (!stopping) return this.settle.resolve(resultOf(output.stdout, output.stderr, status!));
    if ('killedBy' in stopping)
      return this.settle.resolve(resultOf(output.stdout, output.stderr, status ?? 128 + stopping.killedBy));
    const result = resultOf(output.stdout, output.stderr, status || 128 + Signal.Terminate);
    this.settle.reject((this.ownError = new RunError(stopping.stop, result)));
  }
}
