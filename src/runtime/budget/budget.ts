import { valueTooLarge } from '../../state/limits.ts';
import { Signal } from '../jobs/signals.ts';
import type { Allowance } from '../scheduler.ts';
import type { Shell } from '../shell.ts';
import { Terminated } from '../unwinding.ts';
import { type Account, UNLIMITED } from './account.ts';
import { Memory, type Surroundings } from './memory.ts';

/**
 * An operation that cannot pause is ended when it has taken both this effort, or half of `steps` if that is more, and
 * this many milliseconds. Effort alone is only an estimate, and time alone would end quick work on a busy machine.
 */
const LONGEST_OPERATION = { units: 10_000_000, time: 100 };
const TOO_LONG = 'one operation is too large for this limit';
/** By this many milliseconds work must have overrun its time slice to be ended from within. */
const OVERRUN = 20;

export interface Amounts {
  readonly steps: number;
  readonly memory: number;
  readonly valueSize: number;
}

/** Whoever can stop the run. */
export interface Supervisor {
  /** `detail` is for the message, where the limit's amount would not explain it. */
  exceeded(limit: 'steps' | 'memory', detail?: string): void;
  /** Whether the run is being stopped. Timers may not have had their turn, so it looks at the clock too. */
  isStopping(now: number): boolean;
}

/** What a run may use up. A session keeps one budget from run to run, since its variables stay too. */
export class Budget implements Allowance {
  steps = Infinity;
  private amounts: Amounts = { steps: Infinity, memory: Infinity, valueSize: Infinity };
  private supervisor: Supervisor | undefined = undefined;
  private readonly memory: Memory;
  /** The end of the last time slice that was overrun. */
  private alertedFor = 0;

  constructor(
    private readonly shell: Shell,
    surroundings: Surroundings,
  ) {
    const { session } = shell;
    this.memory = new Memory(shell, surroundings);
    session.scheduler.allowance = this;
    session.openAccount = () => this.openAccount();
  }

  begin(amounts: Amounts, supervisor: Supervisor): void {
    this.amounts = amounts;
    this.supervisor = supervisor;
    this.steps = amounts.steps;
    this.memory.begin(amounts.memory);
  }

  /** The script has ended. Says whether its memory is still to be weighed, which happens before the next round. */
  close(): boolean {
    return this.memory.close();
  }

  exhausted(): void {
    this.supervisor?.exceeded('steps');
  }

  mayRun(now: number, deadline: number): boolean {
    if (!this.supervisor || this.supervisor.isStopping(now)) return true;
    const verdict = this.memory.review(now, deadline);
    if (verdict === 'exceeded') this.report('memory');
    return verdict !== 'counting';
  }

  oversee(now: number, deadline: number, units: number): void {
    if (now < deadline) return;
    if (now > deadline + LONGEST_OPERATION.time) this.foresee(units);
    if (now > deadline + OVERRUN && this.supervisor?.isStopping(now)) throw new Terminated(Signal.Terminate);
    // A row of slow commands has no loop to give way in, but a shell does look for signals after each.
    if (this.alertedFor !== deadline) for (const member of this.shell.session.shells.values()) member.alerted = true;
    this.alertedFor = deadline;
  }

  foresee(units: number): void {
    if (units > Math.max(LONGEST_OPERATION.units, this.amounts.steps / 2)) this.end('steps', TOO_LONG);
  }

  demand(bytes: number): void {
    if (!this.memory.affords(bytes)) this.end('memory');
  }

  private report(limit: 'steps' | 'memory', detail?: string): void {
    this.memory.hasOverflowed ||= limit === 'memory';
    this.supervisor?.exceeded(limit, detail);
  }

  private end(limit: 'steps' | 'memory', detail?: string): never {
    this.report(limit, detail);
    throw new Terminated(Signal.Kill);
  }

  private openAccount(): Account {
    const { memory, shell } = this;
    const { valueSize } = this.amounts;
    if (valueSize === Infinity && memory.ceiling === Infinity) return UNLIMITED;
    const holders = new Set<object>();
    let charged = 0;
    memory.holders.add(holders);
    return {
      valueSize,
      checkSize(bytes) {
        if (bytes > valueSize) throw valueTooLarge({ ...shell.session.quota, valueSize });
      },
      keep: (holder) => (holders.add(holder), holder),
      drop: (holder) => void holders.delete(holder),
      charge: (bytes) => {
        // So large an amount could not be taken off again exactly.
        if (!(bytes <= Number.MAX_SAFE_INTEGER / 2)) this.end('memory');
        charged += bytes;
        if (!memory.charge(bytes)) this.end('memory');
      },
      received: (bytes) => memory.received(bytes),
      close() {
        memory.holders.delete(holders);
        memory.charge(-charged);
      },
    };
  }
}
