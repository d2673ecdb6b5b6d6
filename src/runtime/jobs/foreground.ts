import type { Command } from '../../../grammar/ast.ts';
import type { Job } from './jobs.ts';
import type { Process } from './process.ts';
import type { Shell } from '../shell.ts';
import { Signal } from './signals.ts';
import { either, type Task } from '../step.ts';
import { Terminated } from '../unwinding.ts';

/** How long a signal that was sent to the shell and its program alike may take to arrive, in milliseconds. */
const SIGNAL_LAG = 200;

/** Waits for the processes of a foreground command. In an interactive shell they may stop instead, as a job for `command`. */
export function* waitInForeground(shell: Shell, processes: readonly Process[], command?: Command | Job): Task<void> {
  const waiting = { processes, interrupted: false };
  shell.process.waiting = waiting;
  try {
    if (shell.control && (yield* shell.control.watch(shell, processes, command))) return;
    for (const process of processes) yield* process.ended();
  } finally {
    shell.process.waiting = undefined;
  }
  // A program that handles Ctrl-C itself, such as an editor, does not take the script down with it.
  if (!processes.some(({ signal }) => signal === Signal.Interrupt)) return;
  if (waiting.interrupted) throw new Terminated(Signal.Interrupt);
  // Node takes signals on any of its threads, so it may tell of the program's death before the shell's own SIGINT.
  const { clock } = shell.host;
  if (shell.session.owner && shell.process.trapped.length === 0)
    yield either(shell.process.alert.wait, clock.until(clock.now() + SIGNAL_LAG));
}
