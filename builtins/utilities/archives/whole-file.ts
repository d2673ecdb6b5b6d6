import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { randomName } from '../shared/random-name.ts';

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
  const draft = replaces ? joinPath(parentOf(path), `.part-${randomName(10)}`) : path;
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
