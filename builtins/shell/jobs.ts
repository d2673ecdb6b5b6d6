import type { Bytes } from '../../grammar/bytes.ts';
import { waitInForeground } from '../../src/runtime/jobs/foreground.ts';
import { describeJob, labelOf } from '../../src/runtime/jobs/job-notices.ts';
import type { Job } from '../../src/runtime/jobs/jobs.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { describeSignal, parseSignal, Signal } from '../../src/runtime/jobs/signals.ts';
import { after, settle } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin } from '../define.ts';
import { eachOperand } from '../operands.ts';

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
    shell.jobs.shownBefore = shell.commandNumber + 1;
    const shown: Job[] = [];
    const show = (job: Job): ReturnType<Shell['print']> => {
      if (
        options.running
          ? !job.isRunning
          : options.stopped
            ? job.stoppedBy === undefined
            : options.changed && !job.hasNews
      )
        return undefined;
      if (!options.pids) shown.push(job);
      return shell.print(options.pids ? `${job.processes[0].pid}\n` : describeJob(shell, job, options.long === true));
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
    keep: { short: 'h', help: 'leave them listed, but send them no SIGHUP when the terminal hangs up' },
    running: { short: 'r', help: 'only running jobs' },
  },
  run(shell, { options, operands }) {
    const every = options.all || options.running ? shell.jobs.own.map(({ id }) => `%${id}`) : [''];
    return eachOperand(shell, 'disown', operands.length > 0 ? operands : every, (operand) => {
      const job =
        (/^\d+$/.test(operand) ? shell.jobs.withPid(Number(operand)) : undefined) ?? shell.jobs.named(operand);
      if (options.running && !job.isRunning) return;
      if (options.keep) job.isSparedHangup = true;
      else shell.jobs.remove(job);
    });
  },
});

function requireJobControl(shell: Shell): void {
  if (!shell.controlsJobs) throw new ShellError('no job control');
}

function controlledJob(shell: Shell, specification: Bytes): Job {
  const job = shell.jobs.named(specification);
  if (!job.group) throw new ShellError(`job ${job.id} started without job control`);
  return job;
}

export const fg = builtin({
  name: 'fg',
  operands: '[job_spec]',
  summary: 'Let a job go on, and wait for it. It needs set -m.',
  options: {},
  *run(shell, { operands }) {
    requireJobControl(shell);
    const job = controlledJob(shell, operands[0] ?? '');
    yield* settle(shell.print(`${job.text}\n`));
    try {
      if (shell.control) yield* shell.control.foreground(job, waitInForeground(shell, job.processes, job));
      else for (job.resume(shell.host.system); job.isRunning;) yield job.changed;
    } finally {
      if (job.isDone) shell.jobs.remove(job);
    }
    if (!job.isDone) return 128 + job.stoppedBy!;
    const { signal } = job.last;
    if (shell.control && signal !== undefined && signal !== Signal.Interrupt && signal !== Signal.Pipe)
      shell.post(`${describeSignal(shell.host.system, signal)}\n`);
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
      const job = controlledJob(shell, operand);
      if (job.isDone) throw new ShellError('job has terminated');
      if (job.isRunning) return shell.complain(`bg: job ${job.id} already in background`);
      const notice = `${shell.options.posix ? `[${job.id}]` : labelOf(shell, job)} ${job.text} &\n`;
      job.resume(shell.host.system);
      return shell.print(notice);
    });
  },
});

export const suspend = builtin({
  name: 'suspend',
  summary: 'Stop the shell until it gets SIGCONT, as from the fg of the shell that started it.',
  options: { force: { short: 'f', help: 'even if it is a login shell, or has no job control' } },
  *run(shell, { options }) {
    const { programs, system } = shell.host;
    const signal = parseSignal(system, 'STOP');
    if (signal === undefined) throw new ShellError('cannot suspend on this host');
    if (!options.force && (!shell.options.monitor || shell.level > 0))
      throw new ShellError('cannot suspend: no job control');
    if (!options.force && shell.shopt.login_shell) throw new ShellError('cannot suspend a login shell');
    if (shell.owner) programs.kill(shell.pid, signal);
    else if (shell.pid === system.pid) throw new ShellError('cannot suspend on this host');
    else shell.process.kill(signal);
    yield shell.session.scheduler.turn;
    return 0;
  },
});
