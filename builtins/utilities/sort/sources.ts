import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { Batch, FIRST_LINE, type Line, type Sorting } from './batch.ts';

/** A part of the result would mislead, so any file that fails ends the sort. */
export function* orFail<T>(action: string, name: Bytes, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${action}: ${quotedIfNeeded(name)}: ${error.message}`) : error;
  }
}

export function openInput(context: Context, operand: Bytes): Task<Input> {
  return orFail('cannot read', operand, context.open(operand));
}

export function readInto(batch: Batch, input: Input): Task<boolean> {
  return orFail('read failed', input.name, batch.read(input));
}

/** The operands that `--files0-from` lists. */
export function* listedOperands(context: Context, list: Bytes): Task<Bytes[]> {
  const input = yield* orFail('open failed', list, context.open(list));
  const text = yield* orFail('read failed', list, input.all());
  if (text === '') throw new Failure(`no input from '${list}'`);
  const names = text.replace(/\0$/, '').split('\0');
  if (names.includes('-')) throw new Failure("when reading file names from stdin, no file name of '-' allowed");
  if (names.includes(''))
    throw new Failure(`${quotedIfNeeded(list)}:${names.indexOf('') + 1}: invalid zero-length file name`);
  return names;
}

/** Goes through an input line by line, with one block in memory. */
export class Cursor {
  batch: Batch;
  line: Line = FIRST_LINE;

  constructor(
    private readonly sorting: Sorting,
    private readonly input: Input,
  ) {
    this.batch = new Batch(sorting);
  }

  /** Moves on within the block. After `false`, and at the start, it needs a `refill`. */
  advance(): boolean {
    const next = this.batch.after(this.line);
    this.line = next ?? FIRST_LINE;
    return next !== undefined;
  }

  /** False at the end of the input. */
  refill(): Task<boolean> {
    this.batch = new Batch(this.sorting);
    return readInto(this.batch, this.input);
  }
}
