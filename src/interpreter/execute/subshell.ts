import type { Command } from '../../../grammar/ast.ts';
import { waitInForeground } from '../../runtime/jobs/foreground.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { Replaced, Terminated, Unwinding } from '../../runtime/unwinding.ts';
import { EXIT } from '../../state/traps.ts';
import { type Code, markFinal } from './code.ts';
import { reported } from './errors.ts';
import { deeper } from './recursion.ts';
import { handleSignals, runExitTrap } from './traps.ts';

/** What a thrown value means for the shell that it ends. */
function unwindingOf(shell: Shell, thrown: unknown): Unwinding {
  const error = reported(shell, thrown);
  if (error instanceof Unwinding) return error;
  throw error;
}

function signalOf(cause: Unwinding): number | undefined {
  return cause instanceof Replaced || cause instanceof Terminated ? cause.signal : undefined;
}

function* endAfterTrap(shell: Shell, status: number, signal: number | undefined): Task<void> {
  try {
    yield* settle(runExitTrap(shell, status));
  } catch (thrown) {
    const cause = unwindingOf(shell, thrown);
    // An `exit` in the trap changes the status, but not the fact of a fatal signal.
    if (signal === undefined) return shell.end(cause.status, signalOf(cause));
  }
  shell.end(status, signal);
}

function end(shell: Shell, status: number, signal?: number): Step<void> {
  return shell.traps.get(EXIT) ? endAfterTrap(shell, status, signal) : shell.end(status, signal);
}

function endBy(shell: Shell, thrown: unknown): Step<void> {
  const cause = unwindingOf(shell, thrown);
  const signal = signalOf(cause);
  const skipsTrap = cause instanceof Replaced || signal === Signal.Kill;
  return skipsTrap ? shell.end(cause.status, signal) : end(shell, cause.status, signal);
}

function* endLater(shell: Shell, task: Task<number>): Task<void> {
  let status: number;
  try {
    status = yield* task;
  } catch (thrown) {
    return yield* settle(endBy(shell, thrown));
  }
  yield* settle(end(shell, status));
}

function* afterSignals(shell: Shell, body: Code): Task<number> {
  yield* settle(handleSignals(shell));
  return yield* settle(deeper(shell, body));
}

/** The whole life of a shell or subshell: its body, its EXIT trap, and its end. */
export function live(shell: Shell, body: Code): Step<void> {
  let step: Step<number>;
  try {
    step = shell.process.alerted ? afterSignals(shell, body) : deeper(shell, body);
  } catch (thrown) {
    return endBy(shell, thrown);
  }
  return typeof step === 'number' ? end(shell, step) : endLater(shell, step);
}

function* liveLater(shell: Shell, body: Code): Task<void> {
  yield* settle(live(shell, body));
}

/** Starts a subshell that runs alongside its parent. `early` runs it at once, up to its first wait. */
export function startSubshell(child: Shell, body: Code, early: boolean = false): Process {
  const fiber = child.session.scheduler.create(liveLater(child, body));
  child.process.attach(fiber);
  child.startsEarly = early;
  if (early) fiber.resume();
  else fiber.wake();
  child.startsEarly = false;
  return child.process.successor ?? child.process;
}

/** Runs a subshell while its parent waits. It costs no fiber unless it blocks. With `command`, Ctrl-Z can make it a job. */
export function runSubshell(parent: Shell, child: Shell, body: Code, command?: Command): Step<number> {
  const step = live(child, body);
  if (!step) return child.process.status!;
  const fiber = child.session.scheduler.create(step);
  child.process.attach(fiber);
  fiber.wake();
  return outcomeOf(parent, child, command);
}

function* outcomeOf(parent: Shell, child: Shell, command: Command | undefined): Task<number> {
  yield* waitInForeground(parent, [child.process], command);
  return child.process.outcome;
}

/** A new subshell whose whole work is one command. */
export function forkFor(shell: Shell, command: Command): Shell {
  const child = shell.fork();
  markFinal(child, command);
  return child;
}
