import type { Command } from '../../../grammar/ast.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import { reportSignal } from './signal-report.ts';
import { exit, handleSignals, runTrap } from './traps.ts';

/** A compiled command. It sets `$?` and also returns it. */
export type Code = (shell: Shell) => Step<number>;

export function succeed(shell: Shell): number {
  return (shell.status = 0);
}

/** Records where the shell is, for messages, LINENO and BASH_COMMAND. */
export function note(shell: Shell, node: Command): void {
  shell.line = node.line;
  if (shell.runningTrap === undefined) shell.command = node;
}

function* attend(shell: Shell, status: number, hadErrorTrap: boolean): Task<number> {
  yield* settle(handleSignals(shell));
  if (status !== 0 && shell.testing === 0 && shell.jump === Jump.None) {
    if (hadErrorTrap) yield* settle(runTrap(shell, 'ERR'));
    if (shell.options.errexit && shell.jump === Jump.None) yield* settle(exit(shell, status));
  }
  return shell.status;
}

/** Sets `$?` after a command whose failure counts, then sees to signals, the ERR trap and errexit. */
export function check(shell: Shell, status: number, hadErrorTrap: boolean = !!shell.traps.error): Step<number> {
  shell.status = status;
  const matters = status !== 0 && shell.testing === 0 && (hadErrorTrap || shell.options.errexit);
  return matters || shell.process.alerted ? attend(shell, status, hadErrorTrap) : status;
}

/** `check` for a command that is a pipeline of one. It also tells of a program that a signal ended. */
export function conclude(shell: Shell, status: number, hadErrorTrap?: boolean): Step<number> {
  shell.pipeStatus = shell.status = status;
  const isUneventful = (status === 0 || shell.testing > 0) && !shell.process.alerted && shell.killed === undefined;
  return isUneventful ? status : concludeEventful(shell, status, hadErrorTrap);
}

function concludeEventful(shell: Shell, status: number, hadErrorTrap: boolean | undefined): Step<number> {
  if (shell.killed) reportSignal(shell, shell.killed);
  shell.killed = undefined;
  return check(shell, status, hadErrorTrap);
}

function* finishTested(shell: Shell, task: Task<number>): Task<number> {
  const status = yield* task;
  shell.testing--;
  return status;
}

/** Runs code whose failure is expected. After an error, whoever goes on restores the count. */
export function tested(code: Code): Code {
  return (shell) => {
    shell.testing++;
    const step = code(shell);
    if (isTask(step)) return finishTested(shell, step);
    shell.testing--;
    return step;
  };
}

/** Lets other jobs and the event loop run, and then acts on any signals that came. */
export function* giveWay(shell: Shell): Task<void> {
  yield shell.session.scheduler.turn;
  yield* settle(handleSignals(shell));
}

/** Whether the subshell ends after this command, with no trap left to run, so that nothing need be restored. */
export function isFinal(shell: Shell, node: Command): boolean {
  if (shell.finalCommand !== node) return false;
  shell.finalCommand = undefined;
  return !shell.traps.hasActions && (!shell.traps.error || shell.stage === node);
}

/** Marks the command that runs last in `body` as the subshell's final one. */
export function markFinal(shell: Shell, body: Command): void {
  const last = body.type === 'List' ? body.commands.at(-1) : body.type === 'Group' ? body.body : undefined;
  if (last) markFinal(shell, last);
  else if (body.type === 'AndOr') markFinal(shell, body.rest.at(-1)!.command);
  else shell.finalCommand = body;
}
