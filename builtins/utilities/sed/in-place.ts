import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { Draft } from '../shared/draft.ts';
import { Failure } from '../shared/errors.ts';
import type { Output } from '../shared/output.ts';
import { reportMissing } from './failures.ts';

function editableStatus(context: Context, path: Bytes): FileStatus | undefined {
  try {
    const status = context.files.requireStatus(path, true);
    if (status.kind !== 'file') throw new Failure(`couldn't edit ${path}: not a regular file`);
    return status;
  } catch (error) {
    reportMissing(context, path, error);
    return undefined;
  }
}

/** Has `write` fill a new file, which takes the place of the old one only once it is complete. */
export function* replaceFile(
  context: Context,
  path: Bytes,
  backupSuffix: Bytes,
  write: (output: Output) => Task<void>,
): Task<void> {
  const status = editableStatus(context, path);
  if (!status) return;
  const draft = yield* Draft.of(context, path, status);
  const earlierStatus = context.status;
  try {
    context.status = 0;
    yield* write(draft.output);
    // A file that could not be opened after all must not be replaced by an empty one.
    if (context.status !== 0) return;
    yield* draft.install(backupSuffix.includes('*') ? backupSuffix.replaceAll('*', () => path) : path + backupSuffix);
  } finally {
    context.status ||= earlierStatus;
    draft.discard();
  }
}
