import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { randomName } from '../shared/random-name.ts';

function draftBeside(path: Bytes): Bytes {
  return joinPath(parentOf(path), `.part-${randomName(10)}`);
}

/** Makes a link or a special file. What it `replaces` stays where that fails. Throws a `SystemError`. */
export function makeWhole({ files }: Context, path: Bytes, replaces: boolean, make: (path: Bytes) => void): void {
  if (!replaces) return make(path);
  const draft = draftBeside(path);
  make(draft);
  try {
    files.rename(draft, path);
  } catch (error) {
    files.removeFile(draft);
    throw error;
  }
}

/**
 * Makes a file that is complete or is not there. What it `replaces` stays until then, and is never written through.
 * Throws a `SystemError`.
 */
export function* writeWhole(
  context: Context,
  path: Bytes,
  { replaces, permissions }: { replaces: boolean; permissions: number },
  fill: (channel: Channel) => Task<void>,
): Task<void> {
  const { files } = context;
  const draft = replaces ? draftBeside(path) : path;
  const channel = yield* settle(files.open(draft, 'exclusive', permissions));
  try {
    try {
      yield* fill(channel);
    } finally {
      channel.release();
    }
    if (replaces) files.rename(draft, path);
  } catch (error) {
    files.removeFile(draft);
    throw error;
  }
}
