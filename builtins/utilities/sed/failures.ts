import type { Bytes } from '../../../grammar/bytes.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';

export const BAD_SCRIPT = 1;
const MISSING_INPUT = 2;
/** The status of any other `Failure`. */
export const IO_FAILURE = 4;

/** For use in `catch`: makes a `SystemError` end sed, as `subject: reason`. */
export function ioFailure(subject: Bytes, error: unknown): unknown {
  return isSystemError(error) ? new Failure(`${subject}: ${error.message}`) : error;
}

/** For use in `catch`: reports an input that cannot be opened. sed goes on with the others. */
export function reportMissing(context: Context, path: Bytes, error: unknown): void {
  context.report(`can't read ${path}`, error);
  context.status = MISSING_INPUT;
}
