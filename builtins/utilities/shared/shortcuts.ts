import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import { isTask } from '../../../src/runtime/step.ts';
import type { Context } from './context.ts';

/** Half of Linux's limit on a path, which leaves room for the working folder and a name. */
const LONG_PATH = 2048;
const OPEN_FILES = '/proc/self/fd';

/** A short path to a folder, for as long as its handle is held. */
export interface Shortcut {
  readonly handle: Channel;
  readonly path: Bytes;
}

/** Where the system names open folders, holding one open gives a short path to what lies below it. */
export function holdIfDeep(context: Context, folder: Bytes): Shortcut | undefined {
  if (folder.length <= LONG_PATH || !context.files.status(OPEN_FILES, true)) return undefined;
  const handle = context.files.open(folder, 'read');
  return isTask(handle) ? undefined : { handle: context.hold(handle), path: `${OPEN_FILES}/${handle.expose()}/.` };
}
