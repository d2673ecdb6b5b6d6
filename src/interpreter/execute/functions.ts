import type { Bytes } from '../../../grammar/bytes.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../../runtime/step.ts';
import { ShellError } from '../../state/errors.ts';
import { Positional } from '../../state/positional.ts';
import type { Frame, ShellFunction } from '../../state/state.ts';
import type { Traps } from '../../state/traps.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import type { Code } from './code.ts';
import { reported } from './errors.ts';
import { deeper } from './recursion.ts';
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

type HiddenTraps = Pick<Traps, 'debug' | 'error' | 'return'>;

/** Takes away the traps that a function does not inherit, and gives them. */
function hideTraps(shell: Shell, { attributes }: ShellFunction): HiddenTraps {
  const { traps, options } = shell;
  const hidden: HiddenTraps = { debug: undefined, error: undefined, return: undefined };
  const isTraced = options.functrace || (attributes & Attribute.Trace) !== 0;
  if (!options.errtrace) {
    hidden.error = traps.error;
    traps.error = undefined;
  }
  if (!isTraced) {
    hidden.debug = traps.debug;
    traps.debug = undefined;
  }
  if (!isTraced || isRunning(shell, 'DEBUG')) {
    hidden.return = traps.return;
    traps.return = undefined;
  }
  return hidden;
}

/** A running function. Making one enters it, and it knows what to put back. */
class Call implements Frame {
  readonly name: Bytes;
  readonly isFunction = true;
  readonly source: Bytes;
  readonly callLine: number;
  readonly args: readonly Bytes[] | undefined;
  readonly caller: Frame | undefined;
  private readonly positional: Positional;
  private readonly loops: number;
  private readonly savedOptions: Shell['savedOptions'];
  private readonly hidden: HiddenTraps | undefined;

  constructor(
    shell: Shell,
    definition: ShellFunction,
    args: readonly Bytes[],
    private readonly hasScope: boolean,
  ) {
    const { traps } = shell;
    this.name = definition.name;
    this.source = definition.source;
    this.callLine = shell.line;
    this.args = shell.shopt.extdebug ? args : undefined;
    this.caller = shell.frame;
    this.positional = shell.positional;
    this.loops = shell.loops;
    this.savedOptions = shell.savedOptions;
    const hasTraps = traps.error !== undefined || traps.debug !== undefined || traps.return !== undefined;
    this.hidden = hasTraps ? hideTraps(shell, definition) : undefined;
    shell.frame = this;
    shell.positional = new Positional(args);
    if (shell.compatibility <= 44) shell.firstArguments ??= [];
    if (shell.compatibility > 43) shell.loops = 0;
    shell.savedOptions = undefined;
    if (hasScope) shell.variables.giveScopeToFunction();
    else shell.variables.pushScope(true);
  }

  *finish(shell: Shell, task: Task<number>, endsFrame: boolean): Task<number> {
    try {
      const status = yield* task;
      const step = endsFrame ? finishFrame(shell, status) : status;
      return typeof step === 'number' ? step : yield* step;
    } catch (thrown) {
      throw reported(shell, thrown);
    } finally {
      this.leave(shell);
    }
  }

  leave(shell: Shell): void {
    const { hidden } = this;
    if (!this.hasScope) shell.variables.popScope();
    if (shell.savedOptions) shell.restoreOptions(shell.savedOptions);
    shell.savedOptions = this.savedOptions;
    shell.positional = this.positional;
    shell.frame = this.caller;
    shell.loops = this.loops;
    shell.line = this.callLine;
    if (!hidden) return;
    // A trap that the function set stays.
    const { traps } = shell;
    traps.debug ??= hidden.debug;
    traps.error ??= hidden.error;
    traps.return ??= hidden.return;
  }
}

function* runAfter(shell: Shell, trap: Task<boolean>, code: Code): Task<number> {
  yield* trap;
  return yield* settle(code(shell));
}

function runDebugged(shell: Shell, { body }: ShellFunction, code: Code): Step<number> {
  shell.line = body.line;
  const trap = runDebugTrap(shell);
  return typeof trap === 'boolean' ? code(shell) : runAfter(shell, trap, code);
}

function enter(
  shell: Shell,
  definition: ShellFunction,
  args: readonly Bytes[],
  hasScope: boolean,
  code: Code,
): Step<number> {
  const call = new Call(shell, definition, args, hasScope);
  let step: Step<number> = 0;
  try {
    step = shell.traps.debug ? runDebugged(shell, definition, code) : code(shell);
    if (typeof step !== 'number') return call.finish(shell, step, true);
    step = finishFrame(shell, step);
    return typeof step === 'number' ? step : call.finish(shell, step, false);
  } catch (thrown) {
    throw reported(shell, thrown);
  } finally {
    if (typeof step === 'number') call.leave(shell);
  }
}

/** With `hasScope`, the scope of the assignments before the call becomes the function's own. */
export function callFunction(
  shell: Shell,
  definition: ShellFunction,
  args: readonly Bytes[],
  hasScope: boolean = false,
  code: Code = shell.session.engine.codeOf(definition.body),
): Step<number> {
  if (shell.variables.findIn(FUNCNEST)) checkNesting(shell, definition.name);
  return deeper(shell, enter, definition, args, hasScope, code);
}
