import type { Bytes } from '../grammar/bytes.ts';
import { isName } from '../grammar/names.ts';
import { ArithmeticError } from '../src/state/errors.ts';
import type { Shell } from '../src/runtime/shell.ts';
import { guard, isTask, settle, type Step, type Task } from '../src/runtime/step.ts';
import { FatalError, ReadonlyError, ShellError } from '../src/state/errors.ts';
import { parseInteger } from '../src/state/integer.ts';

/**
 * Handles each operand. One that fails is reported and the rest are still handled; then the builtin fails.
 */
export function eachOperand(
  shell: Shell,
  name: Bytes,
  operands: readonly Bytes[],
  handle: (operand: Bytes, index: number) => Step<unknown>,
  from: number = 0,
  failed: boolean = false,
): Step<number> {
  let anyFailed = failed;
  const report = (error: unknown): void => {
    if (!(error instanceof ShellError) || error instanceof FatalError || error instanceof ArithmeticError) throw error;
    const isBare = error instanceof ReadonlyError && shell.builtin(name)?.special;
    if (error.message) shell.complain(isBare ? error.message : `${name}: ${error.message}`);
    anyFailed = true;
  };
  function* finish(task: Task<unknown>, next: number): Task<number> {
    yield* settle(guard(() => task, report));
    return yield* settle(eachOperand(shell, name, operands, handle, next, anyFailed));
  }
  for (let index = from; index < operands.length; index++) {
    try {
      const step = handle(operands[index], index);
      if (isTask(step)) return finish(step, index + 1);
    } catch (error) {
      report(error);
    }
  }
  if (anyFailed) throw new ShellError('');
  return 0;
}

export function requireName(text: Bytes): Bytes {
  if (!isName(text)) throw new ShellError(`\`${text}': not a valid identifier`);
  return text;
}

/** An option's value that must be a whole number, 0 or more. */
export function requireCount(text: Bytes, problem: string): number {
  const count = parseInteger(text);
  if (count === undefined || count < 0) throw new ShellError(`${text}: ${problem}`);
  return Number(count);
}
