import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { print } from '../../../grammar/load-printer.ts';
import { ShellError } from '../../state/errors.ts';
import type { System } from '../host.ts';
import type { ProcessGroup } from './process-group.ts';
import type { Process } from './process.ts';
import { parseSignal } from './signals.ts';
import { either, type Wait } from '../step.ts';

/** How many finished jobs are kept for `wait`. */
const REMEMBERED = 4096;

export function pipelineStatus(statuses: readonly number[], pipefail: boolean): number {
  return (pipefail ? statuses.findLast((status) => status !== 0) : statuses.at(-1)) ?? 0;
}

export class Job {
  /** The user has been told that it is stopped. */
  isKnownToBeStopped = false;
  /** After `disown -h`. */
  isSparedHangup = false;
  /** Puts back the terminal's settings from when it stopped in the foreground. */
  restoreTerminal: (() => void) | undefined = undefined;
  /** Runs once the shell has noticed its end. */
  cleanUp: (() => void) | undefined = undefined;
  /** Higher for a job that was started or stopped later. */
  recency = 0;

  constructor(
    readonly id: number,
    readonly processes: readonly Process[],
    private readonly command: Command | Bytes,
    private readonly pipefail: boolean,
    /** Present under job control. */
    readonly group?: ProcessGroup,
  ) {}

  get text(): Bytes {
    return typeof this.command === 'string' ? this.command : print(this.command);
  }

  get last(): Process {
    return this.processes.at(-1)!;
  }

  get isDone(): boolean {
    return this.processes.every((process) => process.status !== undefined);
  }

  get isRunning(): boolean {
    return !this.isDone && this.stoppedBy === undefined;
  }

  get hasNews(): boolean {
    return this.isDone || (!this.isRunning && !this.isKnownToBeStopped);
  }

  get stoppedBy(): number | undefined {
    return this.processes.find((process) => process.stoppedBy !== undefined)?.stoppedBy;
  }

  get status(): number {
    const statuses = this.processes.map((process) => process.status ?? 0);
    return pipelineStatus(statuses, this.pipefail);
  }

  kill(signal: number): void {
    for (const target of this.group ? [this.group] : this.processes) target.kill(signal);
  }

  resume(system: System): void {
    if (this.group) this.group.resume(system);
    else this.kill(parseSignal(system, 'CONT') ?? 0);
    for (const process of this.processes) process.stoppedBy = undefined;
    this.isKnownToBeStopped = false;
  }

  get changed(): Wait {
    return either(...this.processes.map((process) => process.changed.wait));
  }
}

/** A shell's background jobs. */
export class JobTable {
  /** The number of the command that follows a listing of the jobs, and so may `exit` without a warning. */
  shownBefore: number | undefined = undefined;
  private jobs: Job[] = [];
  private changes = 0;
  /** What is no longer listed but can still be waited for, by process id. */
  private readonly unlisted = new Map<number, Job>();

  /** A subshell lists its parent's jobs, for `jobs | wc -l` and `$(jobs -p)`, but cannot wait for them. */
  constructor(private readonly parent?: JobTable) {}

  get own(): readonly Job[] {
    return this.jobs;
  }

  get listed(): readonly Job[] {
    return this.jobs.length === 0 && this.parent ? this.parent.listed : this.jobs;
  }

  /** `%+` and `%-`: stopped jobs come first, then the newest. */
  get recent(): readonly Job[] {
    const isStopped = (job: Job): number => Number(job.stoppedBy !== undefined);
    return this.listed.toSorted((a, b) => isStopped(b) - isStopped(a) || b.recency - a.recency);
  }

  add(processes: readonly Process[], command: Command | Bytes, pipefail: boolean, group?: ProcessGroup): Job {
    if (this.jobs.length > 2 * REMEMBERED)
      this.jobs = this.jobs.filter((job, index) => index > REMEMBERED || !job.isDone);
    const job = new Job((this.jobs.at(-1)?.id ?? 0) + 1, processes, command, pipefail, group);
    this.jobs.push(job);
    this.makeCurrent(job);
    return job;
  }

  makeCurrent(job: Job): void {
    job.recency = ++this.changes;
  }

  /** Adds a process substitution, which `jobs` does not show. */
  addUnlisted(process: Process, command: Command): void {
    this.retire(new Job(0, [process], command, false));
  }

  /** Takes a job off the list. `wait` still finds it by its process id. */
  retire(job: Job): void {
    this.remove(job);
    this.unlisted.set(job.last.pid, job);
    if (this.unlisted.size > REMEMBERED) this.unlisted.delete(this.unlisted.keys().next().value!);
  }

  remove(job: Job): void {
    const index = this.jobs.indexOf(job);
    if (index >= 0) this.jobs.splice(index, 1);
    this.unlisted.delete(job.last.pid);
    if (index >= 0 && job.isDone) job.cleanUp?.();
  }

  forgetFinished(except: Job | undefined): void {
    for (const [pid, job] of this.unlisted) if (job.isDone && job !== except) this.unlisted.delete(pid);
  }

  withPid(pid: number): Job | undefined {
    return this.jobs.findLast((job) => job.processes.some((process) => process.pid === pid)) ?? this.unlisted.get(pid);
  }

  /** Finds the job that `%1`, `%+`, `%name` or `%?text` names. */
  find(specification: Bytes): Job | undefined {
    const key = specification.replace(/^%/, '');
    let found: readonly Job[];
    if (/^[%+-]?$/.test(key)) found = [this.recent[key === '-' && this.listed.length > 1 ? 1 : 0]];
    else if (/^\d+$/.test(key)) found = this.listed.filter((job) => job.id === Number(key));
    else
      found = this.listed.filter(({ text }) => (key[0] === '?' ? text.includes(key.slice(1)) : text.startsWith(key)));
    if (found.length > 1) throw new ShellError(`${key}: ambiguous job spec`);
    return found[0];
  }

  named(specification: Bytes): Job {
    const job = this.find(specification);
    if (!job) throw new ShellError(`${specification || 'current'}: no such job`);
    return job;
  }
}
