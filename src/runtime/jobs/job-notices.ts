import type { Bytes } from '../../../grammar/bytes.ts';
import type { Job } from './jobs.ts';
import type { Shell } from '../shell.ts';
import { describeSignal } from './signals.ts';

// What the shell tells the user about its jobs.

function stateOf(shell: Shell, job: Job): Bytes {
  if (!job.isDone) return job.isRunning ? 'Running' : 'Stopped';
  if (job.last.signal !== undefined) return describeSignal(shell.host.system, job.last.signal);
  return job.status === 0 ? 'Done' : shell.options.posix ? `Done(${job.status})` : `Exit ${job.status}`;
}

export function labelOf(shell: Shell, job: Job): Bytes {
  return `[${job.id}]${'+-'[shell.jobs.recent.indexOf(job)] ?? ' '}`;
}

/** A line of `jobs`. The job's state then counts as known. */
export function describeJob(shell: Shell, job: Job, showsPid: boolean = false): Bytes {
  const pid = showsPid ? String(job.processes[0].pid).padStart(5) : '';
  job.isKnownToBeStopped = job.stoppedBy !== undefined;
  return `${labelOf(shell, job)} ${pid} ${stateOf(shell, job).padEnd(24)}${job.text}${job.isRunning ? ' &' : ''}\n`;
}

/** The lines about jobs that have ended or stopped since the user last heard. Those that have ended leave the list. */
export function takeNotices(shell: Shell): Bytes {
  const changed = shell.jobs.own.filter((job) => job.hasNews);
  const notices = changed.map((job) => describeJob(shell, job)).join('');
  for (const job of changed) if (job.isDone) shell.jobs.retire(job);
  return notices;
}

/**
 * Warns about the jobs that would end with an interactive shell, unless the user has just been told, and says whether
 * it did. `next` is the number of the command that may then exit.
 */
export function warnBeforeExit(shell: Shell, next: number): boolean {
  const { jobs } = shell;
  if (!shell.control || jobs.shownBefore === shell.commandNumber) return false;
  const living = jobs.own.filter((job) => !job.isDone);
  if (living.some((job) => !job.isRunning)) shell.post('There are stopped jobs.\n');
  else if (living.some((job) => job.group?.subshells.length))
    shell.post('There are jobs that cannot outlive the shell.\n');
  else if (living.length > 0 && shell.shopt.checkjobs) shell.post('There are running jobs.\n');
  else return false;
  if (shell.shopt.checkjobs) shell.post(living.map((job) => describeJob(shell, job)).join(''));
  jobs.shownBefore = next;
  return true;
}
