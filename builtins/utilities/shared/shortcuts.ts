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

/** The way down one path, which may be longer than the system takes. */
export class Descent {
  private shortcut: Shortcut | undefined = undefined;
  private covered = 0;

  constructor(private readonly context: Context) {}

  /** The path for file operations, given one that starts with the folders entered so far. */
  locate(path: Bytes): Bytes {
    return this.shortcut ? this.shortcut.path + path.slice(this.covered) : path;
  }

  enter(folder: Bytes): void {
    const deeper = holdIfDeep(this.context, this.locate(folder));
    if (!deeper) return;
    this.end();
    [this.shortcut, this.covered] = [deeper, folder.length];
  }

  end(): void {
    if (this.shortcut) this.context.release(this.shortcut.handle);
    this.shortcut = undefined;
  }
}
