import type { Bytes } from '../../../grammar/bytes.ts';
import { tires } from '../../../grammar/effort.ts';
import { Jump, type RunningTrap, type Shell } from '../../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { EXIT, type TrapCondition } from '../../state/traps.ts';

export function isRunning(shell: Shell, condition: TrapCondition): boolean {
  for (let trap = shell.runningTrap; trap; trap = trap.outer) if (trap.condition === condition) return true;
  return false;
}

/** A trap's action while it runs. Making one enters it, and it knows what to put back. */
class Action implements RunningTrap {
  readonly status: number;
  readonly outer: RunningTrap | undefined;
  private readonly pipeStatus: Shell['pipeStatus'];
  private readonly line: number;
  private readonly testing: number;
  private readonly jump: Jump;
  private readonly jumpLevels: number;
  private readonly traceDepth: number;

  constructor(
    shell: Shell,
    readonly condition: TrapCondition,
  ) {
    this.status = shell.status;
    this.outer = shell.runningTrap;
    this.pipeStatus = shell.pipeStatus;
    this.line = shell.line;
    this.testing = shell.testing;
    this.jump = shell.jump;
    this.jumpLevels = shell.jumpLevels;
    this.traceDepth = shell.traceDepth;
    shell.runningTrap = this;
    shell.testing = 0;
    shell.jump = Jump.None;
    if (condition !== EXIT) shell.traceDepth++;
  }

  conclude(shell: Shell, result: number): number {
    if (shell.jump !== Jump.None) return result;
    shell.status = this.status;
    shell.pipeStatus = this.pipeStatus;
    shell.jump = this.jump;
    shell.jumpLevels = this.jumpLevels;
    return result;
  }

  *finish(shell: Shell, task: Task<number>): Task<number> {
    try {
      return this.conclude(shell, yield* task);
    } finally {
      this.leave(shell);
    }
  }

  leave(shell: Shell): void {
    shell.line = this.line;
    shell.testing = this.testing;
    shell.runningTrap = this.outer;
    shell.traceDepth = this.traceDepth;
  }
}

/** Gives the action's own status, and leaves the shell's as it was. */
function runAction(shell: Shell, condition: TrapCondition, text: Bytes): Step<number> {
  const options = {
    origin: condition === EXIT ? 'exit trap' : 'trap',
    line: typeof condition === 'number' ? 1 : shell.line,
  };
  const action = new Action(shell, condition);
  let step: Step<number> = 0;
  try {
    step = shell.session.engine.runText(shell, text, options);
    return typeof step === 'number' ? action.conclude(shell, step) : action.finish(shell, step);
  } finally {
    if (typeof step === 'number') action.leave(shell);
  }
}

export function runTrap(shell: Shell, condition: TrapCondition): Step<number> {
  const action = shell.traps.get(condition);
  const isRecursive = typeof condition === 'string' && isRunning(shell, condition);
  return action && !isRecursive ? runAction(shell, condition, action) : 0;
}

/** With extdebug, an action that fails skips the command, and status 2 also returns. */
function mayProceed(shell: Shell, status: number): boolean {
  if (shell.jump !== Jump.None || status === 0 || !shell.shopt.extdebug) return shell.jump === Jump.None;
  if (status === 2 && shell.frame) Object.assign(shell, { jump: Jump.Return, status });
  return false;
}

function* mayProceedLater(shell: Shell, task: Task<number>): Task<boolean> {
  return mayProceed(shell, yield* task);
}

/** Says whether the command should run. */
export function runDebugTrap(shell: Shell): Step<boolean> {
  const step = runTrap(shell, 'DEBUG');
  return typeof step === 'number' ? mayProceed(shell, step) : mayProceedLater(shell, step);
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
    // A stopped fiber is held at its next wait. An embedded shell is also alerted when its time slice is over.
    if (process.stoppedBy !== undefined || tires(0)) yield shell.session.scheduler.turn;
    const termination = process.takeTermination();
    if (termination) throw termination;
    for (let signal; (signal = process.trapped.shift()) !== undefined;) {
      const action = shell.traps.get(signal);
      const isOwnChild = isRunning(shell, signal) && shell.host.system.signals.get(signal) === 'CHLD';
      if (action && !isOwnChild) yield* settle(runAction(shell, signal, action));
    }
  }
}

export function handleSignals(shell: Shell): Step<void> {
  return shell.process.alerted ? actOnSignals(shell) : undefined;
}
