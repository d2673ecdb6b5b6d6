import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Output } from '../shared/output.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { ioFailure, reportMissing } from './failures.ts';

/** Does what may fail without harm. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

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

function* createDraft(context: Context, folder: Bytes): Task<{ draft: Bytes; output: Output }> {
  for (;;) {
    const draft = joinPath(folder, `sed${Math.random().toString(36).slice(2, 8)}`);
    try {
      return { draft, output: yield* context.create(draft, 'exclusive', 0o600) };
    } catch (error) {
      if (!isSystemError(error, 'EEXIST')) throw ioFailure(`couldn't open temporary file ${draft}`, error);
    }
  }
}

function install({ files }: Context, draft: Bytes, path: Bytes, status: FileStatus, suffix: Bytes): void {
  const backup = suffix.includes('*') ? suffix.replaceAll('*', () => path) : path + suffix;
  // Only root may give a file away, but its owner may still be able to set the group.
  attempt(() => files.setOwner(draft, -1, status.gid));
  attempt(() => files.setOwner(draft, status.uid, -1));
  let isMoved = false;
  try {
    files.setMode(draft, status.mode);
    if (backup !== path) files.rename(path, backup);
    isMoved = backup !== path;
    files.rename(draft, path);
  } catch (error) {
    if (isMoved) attempt(() => files.rename(backup, path));
    throw ioFailure(`cannot rename ${path}`, error);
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
  const { draft, output } = yield* createDraft(context, parentOf(path));
  const earlierStatus = context.status;
  let isInstalled = false;
  try {
    context.status = 0;
    yield* write(output);
    yield* output.flush();
    context.release(output.channel!);
    // A file that could not be opened after all must not be replaced by an empty one.
    if (context.status !== 0) return;
    install(context, draft, path, status, backupSuffix);
    isInstalled = true;
  } finally {
    context.status ||= earlierStatus;
    if (!isInstalled) attempt(() => context.files.removeFile(draft));
  }
}
