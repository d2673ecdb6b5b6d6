import type { Bytes } from '../../grammar/bytes.ts';
import { reported } from '../interpreter/execute/errors.ts';
import { Jump, type Shell } from '../runtime/shell.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import type { Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { Abandon, Terminated } from '../runtime/unwinding.ts';

/**
 * Runs what the shell does between the user's commands. It leaves `$?` and `$_` alone, and an error or Ctrl-C ends
 * only this task, which then gives undefined. `path` is the file that a failure of the system is about.
 */
export function* aside<T>(shell: Shell, task: Task<T>, path?: Bytes): Task<T | undefined> {
  const { status, pipeStatus, lastArgument, testing, line } = shell;
  try {
    return yield* task;
  } catch (thrown) {
    if (path !== undefined && isSystemError(thrown)) return void shell.complain(`${path}: ${thrown.message}`);
    const error = reported(shell, thrown);
    if (error instanceof Abandon || (error instanceof Terminated && error.signal === Signal.Interrupt))
      return undefined;
    throw error;
  } finally {
    Object.assign(shell, { status, pipeStatus, lastArgument, testing, line, jump: Jump.None });
  }
}
