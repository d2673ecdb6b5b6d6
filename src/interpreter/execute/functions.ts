import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../../runtime/step.ts';
import { ShellError } from '../../state/errors.ts';
import { Positional } from '../../state/positional.ts';
import type { Frame, ShellFunction } from '../../state/state.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { deeper } from './code.ts';
import { reported } from './errors.ts';
import { isRunning, runDebugTrap, runTrap } from './traps.ts';

const FUNCNEST = new Slot('FUNCNEST');

function checkNesting(shell: Shell, name: Bytes): void {
  const limit = Number(shell.variables.text('FUNCNEST'));
  if (!(limit > 0)) return;
  let depth = 0;
  for (let { frame } = shell; frame; frame = frame.caller) if (frame.isFunction) depth++;
  if (depth >= limit) throw new ShellError(`${name}: maximum function nesting level exceeded (${limit})`);
}

/** Ends a function or a sourced file: takes its `return`, and runs the RETURN trap. */
export function finishFrame(shell: Shell, status: number): Step<number> {
  if (shell.jump === Jump.Return) shell.jump = Jump.None;
  return shell.traps.return ? runReturnTrap(shell) : status;
}

function runReturnTrap(shell: Shell): Step<number> {
  return after(runTrap(shell, 'RETURN'), () => {
    if (shell.jump === Jump.Return) shell.jump = Jump.None;
    return shell.status;
  });
}

/** A running function. Making one enters it, and it knows what to put back. */
class Call {
  private readonly positional: Positional;
  private readonly loops: number;
  private readonly savedOptions: Shell['savedOptions'];
  private readonly frame: Frame;
  /** The traps that the function does not inherit. */
  private readonly debug: Bytes | undefined;
  private readonly error: Bytes | undefined;
  private readonly onReturn: Bytes | undefined;

  constructor(
    private readonly shell: Shell,
    { name, source, attributes }: ShellFunction,
    args: readonly Bytes[],
    private readonly hasScope: boolean,
  ) {
    const { traps, options } = shell;
    ({ positional: this.positional, loops: this.loops, savedOptions: this.savedOptions } = shell);
    const recorded = shell.shopt.extdebug ? args : undefined;
    shell.frame = this.frame = {
      name,
      isFunction: true,
      source,
      callLine: shell.line,
      args: recorded,
      caller: shell.frame,
    };
    shell.positional = new Positional(args);
    if (shell.compatibility <= 44) shell.firstArguments ??= [];
    if (shell.compatibility > 43) shell.loops = 0;
    shell.savedOptions = undefined;
    if (hasScope) shell.variables.giveScopeToFunction();
    else shell.variables.pushScope(true);
    if (!options.errtrace) {
      this.error = traps.error;
      traps.error = undefined;
    }
    if (!options.functrace && !(attributes & Attribute.Trace)) {
      this.debug = traps.debug;
      this.onReturn = traps.return;
      traps.debug = traps.return = undefined;
    } else if (isRunning(shell, 'DEBUG')) {
      this.onReturn = traps.return;
      traps.return = undefined;
    }
  }

  run(body: Command): Step<number> {
    const { shell } = this;
    let step: Step<number>;
    try {
      step = shell.traps.debug ? this.runDebugged(body) : shell.session.engine.codeOf(body)(shell);
      step = typeof step === 'number' ? finishFrame(shell, step) : this.finishFrameLater(step);
    } catch (thrown) {
      return this.fail(thrown);
    }
    return typeof step === 'number' ? this.leave(step) : this.leaveLater(step);
  }

  private *runDebugged(body: Command): Task<number> {
    this.shell.line = body.line;
    yield* settle(runDebugTrap(this.shell));
    return yield* settle(this.shell.session.engine.codeOf(body)(this.shell));
  }

  private *finishFrameLater(task: Task<number>): Task<number> {
    return yield* settle(finishFrame(this.shell, yield* task));
  }

  private *leaveLater(task: Task<number>): Task<number> {
    let status: number;
    try {
      status = yield* task;
    } catch (thrown) {
      return this.fail(thrown);
    }
    return this.leave(status);
  }

  private fail(thrown: unknown): never {
    try {
      throw reported(this.shell, thrown);
    } finally {
      this.leave(0);
    }
  }

  private leave(status: number): number {
    const { shell, frame } = this;
    const { traps } = shell;
    if (!this.hasScope) shell.variables.popScope();
    if (shell.savedOptions) shell.restoreOptions(shell.savedOptions);
    shell.savedOptions = this.savedOptions;
    shell.positional = this.positional;
    shell.frame = frame.caller;
    shell.loops = this.loops;
    shell.line = frame.callLine;
    // A trap that the function set stays.
    traps.debug ??= this.debug;
    traps.error ??= this.error;
    traps.return ??= this.onReturn;
    return status;
  }
}

/** With `hasScope`, the scope of the assignments before the call becomes the function's own. */
export function callFunction(
  shell: Shell,
  definition: ShellFunction,
  args: readonly Bytes[],
  hasScope: boolean = false,
): Step<number> {
  if (shell.variables.findIn(FUNCNEST)) checkNesting(shell, definition.name);
  return deeper(shell, () => new Call(shell, definition, args, hasScope).run(definition.body));
}
