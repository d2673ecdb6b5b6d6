import type { Bytes } from '../../../grammar/bytes.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { EXIT, type TrapCondition } from '../../state/traps.ts';

export function isRunning(shell: Shell, condition: TrapCondition): boolean {
  for (let trap = shell.runningTrap; trap; trap = trap.outer) if (trap.condition === condition) return true;
  return false;
}

/** Gives the action's own status, and leaves the shell's as it was. */
function* runAction(shell: Shell, condition: TrapCondition, action: Bytes): Task<number> {
  const { status, pipeStatus, line, testing, jump, jumpLevels, runningTrap, traceDepth } = shell;
  shell.runningTrap = { condition, status, outer: runningTrap };
  shell.testing = 0;
  shell.jump = Jump.None;
  if (condition !== EXIT) shell.traceDepth++;
  try {
    const origin = condition === EXIT ? 'exit trap' : 'trap';
    const result = yield* settle(
      shell.session.engine.runText(shell, action, {
        origin,
        line: typeof condition === 'number' ? 1 : line,
      }),
    );
    if (shell.jump === Jump.None) Object.assign(shell, { status, pipeStatus, jump, jumpLevels });
    return result;
  } finally {
    Object.assign(shell, { line, testing, runningTrap, traceDepth });
  }
}

export function runTrap(shell: Shell, condition: TrapCondition): Step<number> {
  const action = shell.traps.get(condition);
  const isRecursive = typeof condition === 'string' && isRunning(shell, condition);
  return action && !isRecursive ? runAction(shell, condition, action) : 0;
}

/** Says whether the command should run. With extdebug, an action that fails skips it, and status 2 also returns. */
export function runDebugTrap(shell: Shell): Step<boolean> {
  return after(runTrap(shell, 'DEBUG'), (status) => {
    if (shell.jump !== Jump.None || status === 0 || !shell.shopt.extdebug) return shell.jump === Jump.None;
    if (status === 2 && shell.frame) Object.assign(shell, { jump: Jump.Return, status });
    return false;
  });
}

/** The trap runs once, with `$?` set to the status that the shell is leaving with. */
export function runExitTrap(shell: Shell, status: number): Step<unknown> {
  const action = shell.traps.get(EXIT);
  if (!action) return undefined;
  shell.traps.set(EXIT, undefined);
  shell.status = status;
  return runAction(shell, EXIT, action);
}

/** Ends the shell from inside a command, so that the EXIT trap still sees the locals and redirections around it. */
export function exit(shell: Shell, status: number): Step<never> {
  return after(runExitTrap(shell, status), () => {
    throw new Exit(status);
  });
}

function* actOnSignals(shell: Shell): Task<void> {
  const { process } = shell;
  while (process.alerted) {
    process.alerted = false;
    // A stopped fiber is held at its next wait.
    if (process.stoppedBy !== undefined) yield shell.session.scheduler.turn;
    const termination = process.takeTermination();
    if (termination) throw termination;
    for (let signal; (signal = process.trapped.shift()) !== undefined;) {
      const action = shell.traps.get(signal);
      const isOwnChild = isRunning(shell, signal) && shell.host.system.signals.get(signal) === 'CHLD';
      if (action && !isOwnChild) yield* runAction(shell, signal, action);
    }
  }
}

export function handleSignals(shell: Shell): Step<void> {
  return shell.process.alerted ? actOnSignals(shell) : undefined;
}
