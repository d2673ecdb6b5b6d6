import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { descriptorNamed } from '../../../src/runtime/channels/descriptors.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import type { Output } from '../shared/output.ts';
import { parentOf } from '../shared/paths.ts';
import { orFail } from './sources.ts';
import { createTemporary, type Producer, spool } from './temporary.ts';

/** An empty file beside the original, with its owner and mode. Undefined where none could take its place unnoticed. */
function* createTwin(
  context: Context,
  original: Bytes,
  status: FileStatus,
): Task<{ path: Bytes; output: Output } | undefined> {
  const { files } = context;
  const isMounted = files.status(parentOf(original), true)?.device !== status.device;
  if (status.links > 1 || isMounted) return undefined;
  let twin;
  try {
    twin = yield* createTemporary(context, parentOf(original));
    files.setOwner(twin.path, status.uid, status.gid);
    files.setMode(twin.path, status.mode);
    return twin;
  } catch (error) {
    if (twin) files.removeFile(twin.path);
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

/** Claims the space for a longer result, so that a full disk shows while the original is still whole. */
function* lengthen(context: Context, path: Bytes, size: number): Task<void> {
  const original = context.files.requireStatus(path, true).size;
  const output = yield* context.create(path, 'append');
  let reached = original;
  try {
    for (; reached < size; reached += CHUNK) {
      output.write('\0'.repeat(Math.min(CHUNK, size - reached)));
      yield* output.flush();
    }
  } finally {
    if (reached < size) context.files.truncate(path, original);
  }
}

/** Copies a finished result over the original. It does not pause, since a signal in the middle would lose both. */
function* overwrite(context: Context, path: Bytes, folder: Bytes, produce: Producer): Task<void> {
  const { channel } = yield* spool(context, folder, produce);
  const { size } = channel.status();
  yield* lengthen(context, path, size);
  const output = yield* context.create(path, 'update');
  for (let data; (data = yield* settle(channel.read(CHUNK)));) {
    output.write(data);
    yield* output.flush();
  }
  context.files.truncate(path, size);
}

function* replace(context: Context, name: Bytes, status: FileStatus, folder: Bytes, produce: Producer): Task<void> {
  const { files } = context;
  // A file that may not be written may not be replaced either.
  context.release((yield* context.create(name, 'append')).channel!);
  const path = canonicalPath(files, name);
  const twin = yield* createTwin(context, path, status);
  if (!twin) return yield* overwrite(context, path, folder, produce);
  try {
    yield* produce(twin.output);
    yield* twin.output.flush();
    context.release(twin.output.channel!);
    files.rename(twin.path, path);
  } finally {
    if (files.status(twin.path, false)) files.removeFile(twin.path);
  }
}

function* write(context: Context, name: Bytes, folder: Bytes, produce: Producer): Task<void> {
  const status = descriptorNamed(name) === undefined ? context.files.status(name, true) : undefined;
  if (status?.kind === 'file' && status.size > 0) return yield* replace(context, name, status, folder, produce);
  const output = yield* context.create(name);
  yield* produce(output);
  yield* output.flush();
}

/** Writes the file of `-o`. It may be an input too, so what it holds stays whole until the result is complete. */
export function writeOutputFile(context: Context, name: Bytes, temporaryFolder: Bytes, produce: Producer): Task<void> {
  return orFail('open failed', name, write(context, name, temporaryFolder, produce));
}
