import type { Command } from '../../../grammar/ast.ts';
import { waitInForeground } from '../../runtime/jobs/foreground.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { after, guard, isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import { Replaced, Terminated, Unwinding } from '../../runtime/unwinding.ts';
import { type Code, deeper, markFinal } from './code.ts';
import { reported } from './errors.ts';
import { handleSignals, runExitTrap } from './traps.ts';

interface Ending {
  readonly status: number;
  readonly signal?: number;
  readonly skipsTrap?: boolean;
}

function endingOf(shell: Shell, thrown: unknown): Ending {
  const error = reported(shell, thrown);
  if (error instanceof Replaced) return { status: error.status, signal: error.signal, skipsTrap: true };
  if (error instanceof Terminated)
    return { status: error.status, signal: error.signal, skipsTrap: error.signal === Signal.Kill };
  if (error instanceof Unwinding) return { status: error.status };
  throw error;
}

/** The whole life of a shell or subshell: its body, its EXIT trap, and its end. */
export function live(shell: Shell, body: Code): Step<void> {
  const recover = (error: unknown): Ending => endingOf(shell, error);
  const run = (): Step<Ending> =>
    after(
      after(handleSignals(shell), () => deeper(shell, () => body(shell))),
      (status) => ({ status }),
    );
  return after(guard(run, recover), (ending) => {
    const leave = (): Step<Ending> =>
      ending.skipsTrap ? ending : after(runExitTrap(shell, ending.status), () => ending);
    // An `exit` in the trap changes the status, but not the fact of a fatal signal.
    return after(guard(leave, recover), (last) => {
      const { status, signal } = ending.signal === undefined ? last : ending;
      shell.end(status, signal);
    });
  });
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
  if (!isTask(step)) return child.process.status!;
  const fiber = child.session.scheduler.create(step);
  child.process.attach(fiber);
  fiber.wake();
  return after(waitInForeground(parent, [child.process], command), () => child.process.outcome);
}

/** A new subshell whose whole work is one command. */
export function forkFor(shell: Shell, command: Command): Shell {
  const child = shell.fork();
  markFinal(child, command);
  return child;
}
