import type { Bytes } from '../../../grammar/bytes.ts';
import { guard, isTask, settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { quoted } from '../shared/quote.ts';

/** Gives up on one file. Inside `eachFile` it is reported, and the other files go on. */
export class FileFailure extends Failure {
  constructor(template: string, ...names: readonly Bytes[]) {
    super(sentence(template, ...names));
  }
}

/** Puts a quoted name in the place of each `%s`. */
export function sentence(template: string, ...names: readonly Bytes[]): Bytes {
  let index = 0;
  return names.length === 0 ? template : template.replaceAll('%s', () => quoted(names[index++]));
}

/** Turns a `SystemError` into a `FileFailure` that says what was tried, and leaves any other error as it is. */
export function explained(error: unknown, template: string, ...names: readonly Bytes[]): unknown {
  return isSystemError(error) ? new FileFailure(`${template}: ${error.message}`, ...names) : error;
}

/** Makes a request of the file system, and explains its failure. */
export function attempt<T>(request: () => T, template: string, ...names: readonly Bytes[]): T {
  try {
    return request();
  } catch (error) {
    throw explained(error, template, ...names);
  }
}

/** `attempt` for a request that can block. */
export function* attemptStep<T>(request: () => Step<T>, template: string, ...names: readonly Bytes[]): Task<T> {
  try {
    return yield* settle(request());
  } catch (error) {
    throw explained(error, template, ...names);
  }
}

/** Handles each item, and says whether all went well. `handle` gives false for a failure that is already reported. */
export function* eachFile<Item>(
  context: Context,
  items: readonly Item[],
  handle: (item: Item) => Step<boolean | void>,
): Task<boolean> {
  const report = (error: unknown): boolean => {
    if (!(error instanceof FileFailure)) throw error;
    context.fail(error.message);
    return false;
  };
  let isComplete = true;
  for (const item of items) {
    const pause = context.pace();
    if (pause) yield* pause;
    const step = guard(() => handle(item), report);
    if ((isTask(step) ? yield* step : step) === false) isComplete = false;
  }
  return isComplete;
}

export function requireOperands(operands: readonly Bytes[], what: string = 'operand'): readonly Bytes[] {
  if (operands.length === 0) throw new Misuse(`missing ${what}`);
  return operands;
}

export function limitOperands(operands: readonly Bytes[], most: number): void {
  if (operands.length > most) throw new Misuse(sentence('extra operand %s', operands[most]));
}

/** Writes a line of `--verbose` output. */
export function tell(context: Context, template: string, ...names: readonly Bytes[]): void {
  context.stdout.write(`${sentence(template, ...names)}\n`);
}

/** Asks on standard error, and takes a line of standard input for the answer. */
export function* confirm(context: Context, question: Bytes): Task<boolean> {
  context.post(`${context.name}: ${question}? `);
  if (!context.host.descriptor(0)) return false;
  const input = yield* context.open('-');
  const answer = yield* input.line();
  input.close();
  return /^y/i.test(answer ?? '');
}
