import type { Bytes } from '../../grammar/bytes.ts';
import { assignReference, requireReference } from '../../src/expand/assign.ts';
import { withLiteralKey } from '../../src/expand/parameters/subscripts.ts';
import { describeJob } from '../../src/runtime/jobs/job-notices.ts';
import type { Job } from '../../src/runtime/jobs/jobs.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { describeSignal, Signal } from '../../src/runtime/jobs/signals.ts';
import { either, type Task } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin } from '../define.ts';

const UNKNOWN = 127;
const QUIET_SIGNALS: readonly number[] = [Signal.Interrupt, Signal.Pipe, Signal.Terminate];

/** A signal with a trap ends the wait. */
class Interrupted extends Error {
  constructor(readonly signal: number) {
    super();
  }
}

function findJob(shell: Shell, operand: Bytes): Job {
  const isPid = /^\d+$/.test(operand);
  if (!isPid && !operand.startsWith('%')) throw new ShellError(`\`${operand}': not a pid or valid job spec`);
  const job = isPid ? shell.jobs.withPid(Number(operand)) : shell.jobs.find(operand);
  if (job && (isPid || shell.jobs.own.includes(job))) return job;
  throw new ShellError(isPid ? `pid ${operand} is not a child of this shell` : `${operand}: no such job`, UNKNOWN);
}

/** Waits until one of the jobs is done. With job control, one that stops counts too, unless `toTheEnd` is set. */
function* firstOf(shell: Shell, jobs: readonly Job[], toTheEnd: boolean): Task<Job> {
  const { process, options } = shell;
  for (;;) {
    const job = jobs.find(
      ({ isDone, stoppedBy }) => isDone || (stoppedBy !== undefined && options.monitor && !toTheEnd),
    );
    const signal = process.trapped.find((trapped) => shell.host.system.signals.get(trapped) !== 'CHLD');
    if (job) return job;
    if (signal !== undefined) throw new Interrupted(signal);
    yield either(process.alert.wait, ...jobs.map(({ changed }) => changed));
  }
}

function collect(shell: Shell, job: Job): number {
  if (!job.isDone) return 128 + job.stoppedBy!;
  const { signal, pid } = job.last;
  if (shell.control && shell.jobs.own.includes(job)) {
    shell.post(describeJob(shell, job));
  } else if (signal !== undefined && !QUIET_SIGNALS.includes(signal) && shell.jobs.own.includes(job)) {
    shell.complain(`${String(pid).padStart(5)} ${describeSignal(shell.host.system, signal).padEnd(24)}${job.text}`);
  }
  if (shell.options.posix) shell.jobs.remove(job);
  else shell.jobs.retire(job);
  return job.status;
}

export const wait = builtin({
  name: 'wait',
  operands: '[id ...]',
  summary: 'Wait for jobs and give the status of the last, or wait for all of them.',
  options: {
    force: { short: 'f', help: 'go on waiting for a job that stops' },
    next: { short: 'n', help: 'wait for whichever ends first' },
    variable: { short: 'p', value: 'var', help: 'put the id of the job into this variable' },
  },
  *run(shell, { options, operands }) {
    const reference =
      options.variable === undefined ? undefined : requireReference(withLiteralKey(shell, options.variable));
    if (reference && reference.subscript === undefined) shell.variables.unset(reference.name);
    let status = options.next ? UNKNOWN : 0;
    const lookUp = (operand: Bytes): Job[] => {
      try {
        return [findJob(shell, operand)];
      } catch (error) {
        if (!(error instanceof ShellError)) throw error;
        shell.complain(`wait: ${error.message}`);
        status = options.next ? UNKNOWN : error.status;
        return [];
      }
    };
    function* awaitOne(jobs: readonly Job[]): Task<void> {
      if (jobs.length === 0) return;
      const job = yield* firstOf(shell, jobs, options.force === true);
      status = collect(shell, job);
      if (reference) assignReference(shell, reference, String(job.last.pid));
    }
    try {
      if (options.next)
        yield* awaitOne(
          operands.length > 0 ? operands.flatMap(lookUp).filter((job) => shell.jobs.own.includes(job)) : shell.jobs.own,
        );
      else for (const operand of operands) yield* awaitOne(lookUp(operand));
      if (options.next || operands.length > 0) return status;
      // The last process substitution is waited for too, if `$!` still names it.
      const newest = shell.jobs.withPid(shell.lastBackground ?? 0);
      for (const job of new Set([...shell.jobs.own, ...(newest ? [newest] : [])])) {
        collect(shell, yield* firstOf(shell, [job], options.force === true));
      }
      shell.jobs.forgetFinished(shell.options.posix ? undefined : newest);
      return 0;
    } catch (error) {
      if (error instanceof Interrupted) return 128 + error.signal;
      throw error;
    }
  },
});
