import type { Bytes } from '../../../grammar/bytes.ts';
import type { Process } from '../../../src/runtime/jobs/process.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { StartOptions } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';

/** A utility that exists to run a command fails with this for its own faults, so that they are not the command's. */
export const OWN_FAILURE = 125;

/** Starts that command, or fails with the status that a shell would give. */
export function* launch(
  context: Context,
  argv: readonly Bytes[],
  options: StartOptions,
  subject: Bytes,
): Task<Process> {
  try {
    return yield* context.start(argv, options);
  } catch (error) {
    throw isSystemError(error)
      ? new Failure(`${subject}: ${error.message}`, error.code === 'ENOENT' ? 127 : 126)
      : error;
  }
}
