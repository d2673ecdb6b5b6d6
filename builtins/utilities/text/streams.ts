import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import { quotedIfNeeded } from '../shared/quote.ts';

/** Writes what `convert` makes of each piece of the input, as it arrives. */
export function* filter(context: Context, input: Input, convert?: (data: Bytes) => Bytes): Task<void> {
  for (let data; (data = yield* input.read());) context.stdout.write(convert ? convert(data) : data);
}

/** Runs a task on a file that the utility cannot do without: a `SystemError` ends the utility, and names the file. */
export function* naming<T>(name: Bytes, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${quotedIfNeeded(name)}: ${error.message}`) : error;
  }
}

/** Whether writing to the path would destroy the file that is being read. */
export function isSameFile(context: Context, input: Input, path: Bytes): boolean {
  const target = context.files.status(path, true);
  return target?.kind === 'file' && target.identity === input.channel.status().identity;
}
