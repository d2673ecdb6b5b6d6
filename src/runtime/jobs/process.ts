import type { ProgramEvent, Programs } from '../host.ts';
import { Notifier, type Task } from '../step.ts';
import { isSystemError } from '../system-error.ts';

/** Something that a shell can wait for and signal: a program or a subshell. */
export abstract class Process {
  /** Set when it has ended. */
  status: number | undefined = undefined;
  /** The signal that ended it. */
  signal: number | undefined = undefined;
  dumpedCore = false;
  /** The signal that stopped it, while it is stopped. */
  stoppedBy: number | undefined = undefined;
  readonly changed = new Notifier();

  constructor(public pid: number) {}

  abstract kill(signal: number): void;

  finish(status: number, signal?: number): void {
    this.status = status;
    this.signal = signal;
    this.stoppedBy = undefined;
    this.changed.notify();
  }

  /** What `$?` is after the shell has waited for it to end or stop. */
  get outcome(): number {
    return this.status ?? 128 + (this.stoppedBy ?? 0);
  }

  *ended(): Task<number> {
    while (this.status === undefined) yield this.changed.wait;
    return this.status;
  }
}

export class Program extends Process {
  /** Its real process group, unless that is the shell's. */
  groupId: number | undefined = undefined;
  /** The last signal that the shell sent it or knew of, as opposed to one straight from the terminal. */
  lastSignal: number | undefined = undefined;

  constructor(private readonly programs: Programs) {
    super(0);
  }

  kill(signal: number): void {
    this.lastSignal = signal;
    // The id of a program that has ended may be another's by now.
    if (this.status === undefined) this.programs.kill(this.pid, signal);
  }

  /** The group may be empty, where its programs have made groups of their own, or belong to another user by now. */
  killGroup(signal: number): void {
    try {
      if (this.status === undefined) this.programs.kill(-(this.groupId ?? this.pid), signal);
    } catch (error) {
      if (!isSystemError(error, 'ESRCH') && !isSystemError(error, 'EPERM')) throw error;
    }
  }

  observe(event: ProgramEvent): void {
    if (event.type === 'exited') return this.finish(event.status);
    if (event.type === 'killed') {
      this.dumpedCore = event.dumpedCore;
      return this.finish(128 + event.signal, event.signal);
    }
    this.stoppedBy = event.type === 'stopped' ? event.signal : undefined;
    this.changed.notify();
  }
}
