import type { ProgramEvent } from '../../runtime/host.ts';
import type { Libc } from './libc.ts';

/** The longest pause between two looks at the programs, in milliseconds, where SIGCHLD does not arrive. */
const LONGEST_PAUSE = 20;

function decodeStatus(status: number): ProgramEvent {
  const [low, high] = [status & 0x7f, (status >> 8) & 0xff];
  if (status === 0xffff) return { type: 'continued' };
  if (low === 0) return { type: 'exited', status: high };
  return low === 0x7f
    ? { type: 'stopped', signal: high }
    : { type: 'killed', signal: low, dumpedCore: (status & 0x80) !== 0 };
}

/** Watches the programs that this host started, and no others: Node may have children of its own. */
export class Children {
  private readonly running = new Map<number, (event: ProgramEvent) => void>();
  private readonly status = new Int32Array(1);
  private isListening = false;
  /** A test runner such as jest hands its code a copy of `process`, which gets no signals. */
  private hearsSignals = false;
  private hasAll = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly libc: Libc) {}

  /** Call this before starting a program, so that its SIGCHLD cannot be missed. */
  prepare(): void {
    if (this.isListening) return;
    this.isListening = true;
    // The listener does not keep the process alive. Whoever runs the shell does that.
    process.on('SIGCHLD', () => {
      this.hearsSignals = true;
      this.collect();
    });
  }

  /** From now on every child of the process is collected, whoever started it. */
  adoptOrphans(): void {
    this.hasAll = true;
    this.prepare();
    this.collect();
  }

  add(pid: number, report: (event: ProgramEvent) => void): void {
    this.running.set(pid, report);
    if (!this.hearsSignals) this.lookAfter(1);
  }

  /** Reports every change, and says whether there were programs to look at. */
  collect(): boolean {
    const { WNOHANG, WUNTRACED, WCONTINUED } = this.libc.constants;
    const hadAny = this.running.size > 0;
    const changed = (pid: number): number => this.libc.call.waitpid(pid, this.status, WNOHANG | WUNTRACED | WCONTINUED);
    if (this.hasAll) for (let pid; (pid = changed(-1)) > 0;) this.report(pid);
    else for (const pid of this.running.keys()) if (changed(pid) > 0) this.report(pid);
    return hadAny;
  }

  private report(pid: number): void {
    const [report, event] = [this.running.get(pid), decodeStatus(this.status[0])];
    if (event.type === 'exited' || event.type === 'killed') this.running.delete(pid);
    report?.(event);
  }

  private lookAfter(pause: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.collect();
      if (!this.hearsSignals && this.running.size > 0) this.lookAfter(Math.min(LONGEST_PAUSE, 1.25 * pause));
    }, pause).unref();
  }
}
