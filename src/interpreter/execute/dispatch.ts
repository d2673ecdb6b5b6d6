import type { Bytes } from '../../../grammar/bytes.ts';
import { NotLoaded, repeat } from '../../runtime/not-loaded.ts';
import { type Builtin, type Memo, UsageError } from '../../runtime/command.ts';
import type { RunOptions } from '../../runtime/engine.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { ArithmeticError, FatalError, ReadonlyError, ShellError } from '../../state/errors.ts';
import { advise } from './errors.ts';
import type * as Externals from './externals.ts';
import { callFunction } from './functions.ts';

export interface DispatchOptions extends RunOptions {
  /** The subshell ends with this command. */
  readonly final?: boolean;
  /** The innermost scope holds the assignments that came before the name. */
  readonly hasAssignments?: boolean;
}

/** The options of a command in a script all have one shape, which the engine reads faster. */
export function dispatchOptions(
  arrays: RunOptions['arrays'],
  final: boolean,
  hasAssignments: boolean,
): DispatchOptions {
  return { arrays, final, hasAssignments };
}

export const USUAL = dispatchOptions(undefined, false, false);
export const WITH_ASSIGNMENTS = dispatchOptions(undefined, false, true);

/** Whether the name runs without a program. */
export function isInternal(shell: Shell, name: Bytes): boolean {
  return shell.functions.has(name) || shell.builtin(name) !== undefined;
}

/** Whether the rules for special builtins apply, which they do only in POSIX mode. */
export function isStrictBuiltin(shell: Shell, name: Bytes): boolean {
  return shell.options.posix && shell.builtin(name)?.special === true;
}

function builtinFailed(
  shell: Shell,
  builtin: Builtin,
  args: readonly Bytes[],
  options: RunOptions,
  error: unknown,
): Step<number> {
  if (error instanceof NotLoaded)
    return finishBuiltin(
      shell,
      builtin,
      args,
      options,
      repeat(error, () => builtin.run(shell, args, options.arrays)),
    );
  const isOwn = error instanceof ShellError || error instanceof SystemError;
  if (!isOwn || error instanceof FatalError || error instanceof ArithmeticError) throw error;
  if (error.message)
    shell.complain(error instanceof ReadonlyError ? error.message : `${builtin.name}: ${error.message}`);
  if (error instanceof UsageError) shell.post(`${builtin.name}: usage: ${builtin.usage()}\n`);
  advise(shell)?.adviseOnCommand(shell, builtin.name, args);
  const status = error instanceof ShellError ? error.status : 1;
  if (isStrictBuiltin(shell, builtin.name) && !options.plain && !shell.isInteractive && shell.testing === 0)
    throw new Exit(status);
  return status;
}

function* finishBuiltin(
  shell: Shell,
  builtin: Builtin,
  args: readonly Bytes[],
  options: RunOptions,
  task: Task<number>,
): Task<number> {
  try {
    return yield* task;
  } catch (error) {
    return yield* settle(builtinFailed(shell, builtin, args, options, error));
  }
}

export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  args: readonly Bytes[],
  options: RunOptions,
  memo?: Memo,
): Step<number> {
  try {
    const step = builtin.run(shell, args, options.arrays, memo);
    return typeof step === 'number' ? step : finishBuiltin(shell, builtin, args, options, step);
  } catch (error) {
    return builtinFailed(shell, builtin, args, options, error);
  }
}

let externals: typeof Externals | undefined;

/** Finds what a name means and runs it: a function, else a builtin, else a program (POSIX 2.9.1.1). */
export function dispatch(
  shell: Shell,
  name: Bytes,
  args: readonly Bytes[],
  options: DispatchOptions = USUAL,
): Step<number> {
  const definition = options.plain ? undefined : shell.functions.get(name);
  if (definition && !isStrictBuiltin(shell, name)) return callFunction(shell, definition, args, options.hasAssignments);
  const builtin = shell.builtin(name);
  if (builtin) return runBuiltin(shell, builtin, args, options);
  return (externals ??= require('./externals.ts') as typeof Externals).dispatchExternal(shell, name, args, options);
}
