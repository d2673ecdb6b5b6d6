import type { ProgramEvent, Programs } from './host.ts';
import { Notifier, type Task } from './step.ts';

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

  *ended(): Task<number> {
    while (this.status === undefined) yield this.changed.wait;
    return this.status;
  }
}

export class Program extends Process {
  constructor(private readonly programs: Programs) {
    super(0);
  }

  kill(signal: number): void {
    // The id of a program that has ended may be another's by now.
    if (this.status === undefined) this.programs.kill(this.pid, signal);
  }

  /** For a program that leads a process group. */
  killGroup(signal: number): void {
    if (this.status === undefined) this.programs.kill(-this.pid, signal);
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
