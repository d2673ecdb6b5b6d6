import type { Bytes } from '../../grammar/bytes.ts';
import type { Job } from '../../src/runtime/jobs.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { describeSignal } from '../../src/runtime/signals.ts';
import { after, settle } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin } from '../define.ts';
import { eachOperand } from '../operands.ts';

function isRunning(job: Job): boolean {
  return !job.isDone && job.stoppedBy === undefined;
}

function stateOf(shell: Shell, job: Job): Bytes {
  if (!job.isDone) return isRunning(job) ? 'Running' : 'Stopped';
  if (job.last.signal !== undefined) return describeSignal(shell.host.system, job.last.signal);
  return job.status === 0 ? 'Done' : shell.options.posix ? `Done(${job.status})` : `Exit ${job.status}`;
}

function labelOf(shell: Shell, job: Job): Bytes {
  return `[${job.id}]${'+-'[shell.jobs.recent.indexOf(job)] ?? ' '}`;
}

function printJob(shell: Shell, job: Job, showsPid: boolean): Bytes {
  const pid = showsPid ? String(job.processes[0].pid).padStart(5) : '';
  return `${labelOf(shell, job)} ${pid} ${stateOf(shell, job).padEnd(24)}${job.text}${isRunning(job) ? ' &' : ''}\n`;
}

export const jobs = builtin({
  name: 'jobs',
  operands: '[jobspec ...]',
  summary: 'List the background jobs.',
  options: {
    long: { short: 'l', help: 'show process ids too' },
    changed: { short: 'n', help: 'list only jobs that have ended or stopped' },
    pids: { short: 'p', help: 'print only process ids' },
    running: { short: 'r', help: 'list only running jobs' },
    stopped: { short: 's', help: 'list only stopped jobs' },
    execute: { short: 'x', help: 'run the operands as a command, with process ids in place of job specs' },
  },
  *run(shell, { options, operands }) {
    if (options.execute) {
      const words = operands.map((word) =>
        String((word.startsWith('%') && shell.jobs.find(word)?.processes[0].pid) || word),
      );
      return words.length === 0 ? 0 : yield* settle(shell.session.engine.run(shell, words[0], words.slice(1)));
    }
    // Scripts poll this in loops, so the jobs get a turn first.
    yield shell.session.scheduler.turn;
    const shown: Job[] = [];
    const show = (job: Job): ReturnType<Shell['print']> => {
      if (
        options.running
          ? !isRunning(job)
          : options.stopped
            ? job.stoppedBy === undefined
            : options.changed && isRunning(job)
      )
        return undefined;
      if (!options.pids) shown.push(job);
      return shell.print(options.pids ? `${job.processes[0].pid}\n` : printJob(shell, job, options.long === true));
    };
    const specifications = operands.length > 0 ? operands : shell.jobs.listed.map(({ id }) => `%${id}`);
    return yield* settle(
      after(
        eachOperand(shell, 'jobs', specifications, (specification) => show(shell.jobs.named(specification))),
        (status) => {
          for (const job of shown) if (job.isDone && shell.jobs.own.includes(job)) shell.jobs.retire(job);
          return status;
        },
      ),
    );
  },
});

export const disown = builtin({
  name: 'disown',
  operands: '[jobspec ... | pid ...]',
  summary: 'Take jobs off the list, so that wait does not wait for them.',
  options: {
    all: { short: 'a', help: 'every job' },
    keep: { short: 'h', help: 'leave them listed; the shell sends no SIGHUP to any job' },
    running: { short: 'r', help: 'only running jobs' },
  },
  run(shell, { options, operands }) {
    const every = options.all || options.running ? shell.jobs.own.map(({ id }) => `%${id}`) : [''];
    return eachOperand(shell, 'disown', operands.length > 0 ? operands : every, (operand) => {
      const job =
        (/^\d+$/.test(operand) ? shell.jobs.withPid(Number(operand)) : undefined) ?? shell.jobs.named(operand);
      if (!options.keep && (!options.running || isRunning(job))) shell.jobs.remove(job);
    });
  },
});

function requireJobControl(shell: Shell): void {
  if (!shell.options.monitor || shell.level > 0) throw new ShellError('no job control');
}

export const fg = builtin({
  name: 'fg',
  operands: '[job_spec]',
  summary: 'Let a job go on, and wait for it. It needs set -m.',
  options: {},
  *run(shell, { operands }) {
    requireJobControl(shell);
    const job = shell.jobs.named(operands[0] ?? '');
    yield* settle(shell.print(`${job.text}\n`));
    job.resume(shell.host.system);
    while (isRunning(job)) yield job.changed;
    if (!job.isDone) return 128 + job.stoppedBy!;
    shell.jobs.remove(job);
    return job.status;
  },
});

export const bg = builtin({
  name: 'bg',
  operands: '[job_spec ...]',
  summary: 'Let stopped jobs go on in the background. It needs set -m.',
  options: {},
  run(shell, { operands }) {
    requireJobControl(shell);
    return eachOperand(shell, 'bg', operands.length > 0 ? operands : [''], (operand) => {
      const job = shell.jobs.named(operand);
      if (job.isDone) throw new ShellError('job has terminated');
      if (isRunning(job)) return shell.complain(`bg: job ${job.id} already in background`);
      const notice = `${shell.options.posix ? `[${job.id}]` : labelOf(shell, job)} ${job.text} &\n`;
      job.resume(shell.host.system);
      return shell.print(notice);
    });
  },
});
