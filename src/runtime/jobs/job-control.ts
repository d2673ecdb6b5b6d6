import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { describeJob } from './job-notices.ts';
import type { Job } from './jobs.ts';
import { type GroupWatcher, ProcessGroup } from './process-group.ts';
import type { Process, Program } from './process.ts';
import type { Shell } from '../shell.ts';
import { defaultAction, parseSignal, Signal } from './signals.ts';
import { either, Notifier, type Task } from '../step.ts';
import type { TerminalTenure } from './terminal-tenure.ts';

/** A program may tidy up before it stops itself, so one that must not stop is continued again after these milliseconds. */
const REMINDERS = [0, 50, 250, 1000];

/** The command line that an interactive shell is running. */
export interface CommandLine {
  readonly text: Bytes;
  /** Turns the shell that runs it into a subshell, and gives the shell that goes on at the prompt. */
  detach(status: number): Shell;
}

/**
 * Runs the foreground of an interactive shell. The terminal signals one real process group, which is either the job's
 * programs or the shell's process with the job's subshells in it, so each side's signals are passed on to the other.
 */
export class JobControl implements GroupWatcher {
  private group = new ProcessGroup();
  private line: CommandLine | undefined = undefined;
  /** What the shell waits for, where that can become a stopped job. */
  private awaited: Command | Job | undefined = undefined;
  /** The signal that is stopping the foreground, until all of it has stopped. */
  private stopping: number | undefined = undefined;
  private readonly progress = new Notifier();

  constructor(
    private shell: Shell,
    readonly tenure: TerminalTenure,
  ) {}

  /** Starts a new foreground group: for a command line, or for what runs around the prompt. */
  begin(line?: CommandLine): void {
    const { shell } = this;
    this.line = line;
    this.carryOn();
    this.tenure.take();
    shell.group = new ProcessGroup();
    shell.group.staysWithShell = !this.tenure.canHandOver || !shell.options.monitor;
    this.bringForward(shell.group);
    shell.control = shell.session.jobControl = this;
  }

  /** The keyboard sent this signal: to the shell's process, or else to the real group of `witness`. */
  receive(signal: number, witness?: Program): void {
    if (defaultAction(this.shell.host.system.signals.get(signal)) === 'stop') return this.stop(signal, witness);
    this.carryOn();
    this.group.relay(signal, witness?.groupId);
    this.shell.process.kill(signal);
  }

  started(program: Program, hasTerminal: boolean): void {
    if (hasTerminal) this.tenure.lend(program);
  }

  changed(program: Program): void {
    const { system } = this.shell.host;
    const { signal, stoppedBy } = program;
    if (program.status !== undefined) this.tenure.programEnded(program);
    if (stoppedBy !== undefined && /^TT/.test(system.signals.get(stoppedBy)!) && this.stopping === undefined) {
      // Another part of the job had the terminal.
      this.tenure.lend(program);
      this.group.resume(system);
    } else if (stoppedBy !== undefined) {
      this.stop(stoppedBy, program);
    } else if ((signal === Signal.Interrupt || signal === Signal.Quit) && program.lastSignal !== signal) {
      if (program.groupId !== undefined) this.receive(signal, program);
    }
    this.suspendLineIfStopped();
    this.progress.notify();
  }

  /**
   * Waits for a foreground command, and says whether it stopped and is now a job. One with no `command` cannot be left
   * behind, as a command substitution cannot. The wait ends early where the whole line is suspended.
   */
  *watch(shell: Shell, processes: readonly Process[], command: Command | Job | undefined): Task<boolean> {
    this.awaited = command;
    try {
      while (shell.control === this) {
        const living = processes.filter(({ status }) => status === undefined);
        if (living.length === 0) break;
        if (living.every(({ stoppedBy }) => stoppedBy !== undefined)) {
          this.stop(living[0].stoppedBy!);
          if (shell.control === this && command && !this.suspendsLine && this.isStopped) {
            this.shelve(processes, command);
            return true;
          }
        }
        yield either(this.progress.wait, ...living.map(({ changed }) => changed.wait));
      }
      return false;
    } finally {
      if (shell.control === this) this.endWait(processes);
    }
  }

  /** Lets a job go on in the foreground, for as long as `wait` takes. */
  *foreground(job: Job, wait: Task<void>): Task<void> {
    const own = this.group;
    const group = job.group ?? new ProcessGroup();
    if (!job.group) for (const process of job.processes) group.add(process);
    this.bringForward(group);
    job.restoreTerminal?.();
    for (const program of group.programs) this.tenure.lend(program);
    job.resume(this.shell.host.system);
    try {
      yield* wait;
    } finally {
      if (this.group === group) this.bringForward(own);
    }
  }

  /** A loop belongs to the shell itself, so it can be put aside only together with the shell that runs it. */
  private get suspendsLine(): boolean {
    return this.line !== undefined && this.shell.openLoops > 0 && this.group === this.shell.group;
  }

  private get isStopped(): boolean {
    return this.stopping !== undefined && this.group.programs.every(({ stoppedBy }) => stoppedBy !== undefined);
  }

  private bringForward(group: ProcessGroup): void {
    this.group.watcher = undefined;
    this.group = group;
    group.watcher = this;
  }

  private endWait(processes: readonly Process[]): void {
    this.awaited = undefined;
    this.carryOn();
    this.tenure.take();
    if (processes.some(({ signal }) => signal !== undefined)) this.tenure.repair();
  }

  private stop(signal: number, witness?: Program): void {
    const { shell, group } = this;
    if (this.stopping !== undefined) return;
    if (!shell.options.monitor || (!this.tenure.canHandOver && group.programs.length > 0)) return this.refuseToStop();
    if (!this.suspendsLine && !this.awaited) {
      group.resume(shell.host.system);
      return shell.process.kill(signal);
    }
    this.stopping = signal;
    group.relay(signal, witness?.groupId);
    if (this.suspendsLine) shell.process.stop(signal);
    this.suspendLineIfStopped();
  }

  private carryOn(): void {
    if (this.stopping === undefined) return;
    this.stopping = undefined;
    this.shell.process.stop(undefined);
    this.group.resume(this.shell.host.system);
  }

  /** The terminal has already stopped the programs that share the shell's real group. */
  private refuseToStop(): void {
    const { shell, group } = this;
    const { clock, programs, system } = shell.host;
    if (group.programs.length === 0) return;
    const reason = shell.options.monitor ? 'this host cannot suspend programs' : 'job control is off';
    shell.post(`\n${shell.name}: ${reason}; the command goes on\n`);
    const start = clock.now();
    function* remind(): Task<void> {
      for (const delay of REMINDERS) {
        yield clock.until(start + delay);
        if (group.programs.length > 0) programs.kill(0, parseSignal(system, 'CONT') ?? 0);
      }
    }
    shell.session.scheduler.start(remind());
  }

  private suspendLineIfStopped(): void {
    const { shell, line, stopping } = this;
    if (!line || !this.suspendsLine || !this.isStopped) return;
    this.shell = line.detach(128 + stopping!);
    this.line = this.awaited = undefined;
    this.shelve([shell.process], line.text);
  }

  /** Leaves the stopped foreground behind as a job. */
  private shelve(processes: readonly Process[], command: Command | Bytes | Job): void {
    const { shell, group } = this;
    const isNew = typeof command === 'string' || 'type' in command;
    const job = isNew ? shell.jobs.add(processes, command, shell.options.pipefail, group) : command;
    this.stopping = undefined;
    job.restoreTerminal = this.tenure.interrupt();
    shell.jobs.makeCurrent(job);
    shell.post(`\n${describeJob(shell, job)}`);
    if (isNew) this.begin(this.line);
  }
}
