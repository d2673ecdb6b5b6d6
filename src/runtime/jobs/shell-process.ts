import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../channels/channel.ts';
import type { ProcessGroup } from './process-group.ts';
import { Process } from './process.ts';
import type { Fiber } from '../scheduler.ts';
import type { Shell } from '../shell.ts';
import { defaultAction, parseSignal, Signal } from './signals.ts';
import { either, Notifier, type Task } from '../step.ts';
import { Terminated } from '../unwinding.ts';

/** A shell seen as a process: it receives signals, though it is only a fiber. */
export class ShellProcess extends Process {
  /** A signal needs handling before the next command. */
  alerted = false;
  /** Notified when a trapped signal arrives. */
  readonly alert = new Notifier();
  /** Trapped signals whose actions have yet to run. */
  readonly trapped: number[] = [];
  /** The program that has taken the shell's place, and gets its signals. */
  successor: Process | undefined = undefined;
  /** Set while the shell waits for a command. SIGINT then ends the shell only if it ended the command. */
  waiting: { readonly processes: readonly Process[]; interrupted: boolean } | undefined = undefined;
  /** Signals that are ignored without a trap, as SIGINT is in a background job. */
  ignored: readonly number[] = [];
  /** It belongs to a `>(...)`, which should get to the end of its input however the script ends. */
  isFilter = false;
  /** It belongs to a background job, where a real program would bring another core. */
  isParallel = false;
  /** Set while a program is about to take its place, to the time after which that is no longer waited for. */
  programDeadline: number | undefined = undefined;
  /** The pipe of the `<(...)` that it belongs to. */
  feed: Channel | undefined = undefined;
  /** It has nothing left to do but wait for the stages of its last pipeline. */
  onlyWaits = false;
  /** The words of the built-in utility with which it ends, once that runs. */
  finalUtility: readonly Bytes[] | undefined = undefined;
  private fatal: number | undefined = undefined;
  private fiber: Fiber | undefined = undefined;

  constructor(
    public shell: Shell,
    parent?: ShellProcess,
  ) {
    super(shell.pid);
    if (!parent) return;
    this.ignored = parent.ignored;
    this.isFilter = parent.isFilter;
    this.isParallel = parent.isParallel;
    this.feed = parent.feed;
  }

  /** A subshell gets a fiber only when it first blocks. */
  attach(fiber: Fiber): void {
    this.fiber = fiber;
    fiber.interruption = () => this.takeTermination();
    if (this.stoppedBy !== undefined) fiber.hold(true);
    this.shell.session.owner?.subshellStarted();
  }

  expectNoProgram(): void {
    this.programDeadline = undefined;
    this.changed.notify();
  }

  /** Waits for the program that is about to take its place, and gives that, or else itself. */
  *settled(): Task<Process> {
    const { clock } = this.shell.host;
    while (!this.successor && this.status === undefined && clock.now() < (this.programDeadline ?? -Infinity))
      yield either(this.changed.wait, clock.until(this.programDeadline!));
    this.programDeadline = undefined;
    return this.successor ?? this;
  }

  get isInTrap(): boolean {
    return this.shell.runningTrap !== undefined;
  }

  get isExecuting(): boolean {
    return this.fiber?.running === true && this.status === undefined;
  }

  /** Its group, where that is not in the foreground of the terminal. */
  get backgroundGroup(): ProcessGroup | undefined {
    const { group } = this.shell;
    return group?.watcher ? undefined : group;
  }

  /** Trades shells with the process of one that has not started. The fiber, and its being stopped, stay with the shell. */
  passShellTo(other: ShellProcess): void {
    [this.shell, other.shell] = [other.shell, this.shell];
    Object.assign(other, { waiting: this.waiting, stoppedBy: this.stoppedBy, alerted: true });
    other.attach(this.fiber!);
    this.fiber = this.waiting = this.stoppedBy = undefined;
  }

  /** A subshell that was too quick to notice SIGINT has still died of it, so that the loop around it ends. */
  override finish(status: number, signal?: number): void {
    if (signal === undefined && this.fatal === Signal.Interrupt) super.finish(128 + this.fatal, this.fatal);
    else super.finish(status, signal);
  }

  takeTermination(): Terminated | undefined {
    const signal = this.fatal;
    this.fatal = undefined;
    return signal === undefined ? undefined : new Terminated(signal);
  }

  kill(signal: number): void {
    if (this.successor) return this.successor.kill(signal);
    if (signal === 0 || this.status !== undefined) return;
    const name = this.shell.host.system.signals.get(signal);
    const action = defaultAction(name);
    const trap = signal === Signal.Kill || name === 'STOP' ? undefined : this.shell.traps.get(signal);
    if (action === 'continue' || signal === Signal.Kill) this.stop(undefined);
    if (trap === undefined && !this.ignores(signal)) {
      if (action === 'stop' && (name === 'STOP' || !this.shell.control)) this.stop(signal);
      else if (action === 'terminate') this.terminate(signal);
    } else if (trap && !this.trapped.includes(signal)) {
      this.queueTrap(signal);
    }
  }

  ignoresSignal(signal: number): boolean {
    return this.shell.ignoredSignals.includes(signal);
  }

  /** The trap on SIGCHLD runs once for each subshell or program that ends. */
  childEnded(): void {
    const { traps, host } = this.shell;
    const signal = traps.hasActions ? parseSignal(host.system, 'CHLD') : undefined;
    if (signal !== undefined && traps.get(signal)) this.queueTrap(signal);
  }

  private queueTrap(signal: number): void {
    this.trapped.push(signal);
    this.alerted = true;
    this.alert.notify();
  }

  /** Bash itself ignores SIGQUIT, and SIGTERM when it is interactive. Its children do not. */
  private ignores(signal: number): boolean {
    if (signal === Signal.Quit && this.shell.level === 0) return true;
    return (signal === Signal.Terminate && this.shell.isInteractive) || this.ignored.includes(signal);
  }

  private terminate(signal: number): void {
    if (signal === Signal.Interrupt && this.waiting?.processes.some(({ status }) => status === undefined)) {
      this.waiting.interrupted = true;
      return;
    }
    this.fatal ??= signal;
    this.alerted = true;
    this.fiber?.wake();
  }

  /** Holds the shell, or lets it go on, whatever its traps say. */
  stop(signal: number | undefined): void {
    if (this.stoppedBy === signal) return;
    this.stoppedBy = signal;
    this.alerted = true;
    this.fiber?.hold(signal !== undefined);
    this.changed.notify();
  }
}
