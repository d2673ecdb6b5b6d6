import type { Command } from '../../grammar/ast.ts';
import type { Job } from './jobs.ts';
import type { Process } from './process.ts';
import type { Shell } from './shell.ts';
import { Signal } from './signals.ts';
import type { Task } from './step.ts';
import { Terminated } from './unwinding.ts';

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
  if (waiting.interrupted && processes.some(({ signal }) => signal === Signal.Interrupt))
    throw new Terminated(Signal.Interrupt);
}
