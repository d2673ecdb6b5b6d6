import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';

export const ZERO_TERMINATED = { short: 'z', long: 'zero-terminated', help: 'lines end in NUL, not newline' } as const;

export function terminatorOf(options: { readonly zero?: true }): Bytes {
  return options.zero ? '\0' : '\n';
}

/** Writes what `convert` makes of each piece of the input, as it arrives. */
export function* filter(context: Context, input: Input, convert?: (data: Bytes) => Bytes): Task<void> {
  for (let data; (data = yield* input.read());) context.stdout.write(convert ? convert(data) : data);
}

export function countOf(text: Bytes, byte: Bytes): number {
  let count = 0;
  for (let at = text.indexOf(byte); at >= 0; at = text.indexOf(byte, at + 1)) count++;
  return count;
}

export function requireOperands(operands: readonly Bytes[], least: number, most: number): void {
  if (operands.length > most) throw new Misuse(`extra operand '${operands[most]}'`);
  if (operands.length < least)
    throw new Misuse(operands.length > 0 ? `missing operand after '${operands.at(-1)}'` : 'missing operand');
}

/** Runs a task on a file that the utility cannot do without: a `SystemError` ends the utility, and names the file. */
export function* naming<T>(name: Bytes, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${quotedIfNeeded(name)}: ${error.message}`) : error;
  }
}

/** The value of an option that names one of some words, which may be shortened. */
export function chooseWord<const Word extends string>(text: Bytes, option: string, words: readonly Word[]): Word {
  const matches = words.filter((word) => word.startsWith(text));
  const chosen = matches.length === 1 ? matches[0] : matches.find((word) => word === text);
  if (chosen !== undefined) return chosen;
  const fault = matches.length > 1 ? 'ambiguous' : 'invalid';
  throw new Misuse(`${fault} argument '${text}' for '--${option}'\nValid arguments are: ${words.join(', ')}`);
}
