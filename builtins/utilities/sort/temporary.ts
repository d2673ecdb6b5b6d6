import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import type { Output } from '../shared/output.ts';
import { joinPath } from '../shared/paths.ts';
import { quoted } from '../shared/quote.ts';

/** Writes a result. The caller flushes it. */
export type Producer = (output: Output) => Task<void>;

/** A new file that only its owner can read. Throws a `SystemError`. */
export function* createTemporary(context: Context, folder: Bytes): Task<{ path: Bytes; output: Output }> {
  for (;;) {
    const path = joinPath(folder, `sort${Math.random().toString(36).slice(2, 10)}`);
    try {
      return { path, output: yield* context.create(path, 'exclusive', 0o600) };
    } catch (error) {
      if (!isSystemError(error, 'EEXIST')) throw error;
    }
  }
}

/** The file loses its name as soon as it is open, so not even SIGKILL can leave it behind. */
function* openNameless(context: Context, folder: Bytes): Task<{ input: Input; output: Output }> {
  try {
    const { path, output } = yield* createTemporary(context, folder);
    try {
      return { input: yield* context.open(path), output };
    } finally {
      context.files.removeFile(path);
    }
  } catch (error) {
    throw isSystemError(error)
      ? new Failure(`cannot create temporary file in ${quoted(folder)}: ${error.message}`)
      : error;
  }
}

/** Puts a result in a temporary file, to be read back. */
export function* spool(context: Context, folder: Bytes, produce: Producer): Task<Input> {
  const { input, output } = yield* openNameless(context, folder);
  yield* produce(output);
  yield* output.flush();
  context.release(output.channel!);
  return input;
}
