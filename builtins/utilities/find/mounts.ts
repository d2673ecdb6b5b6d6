import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { deviceNumbers } from '../shared/file-facts.ts';

const TABLE = '/proc/self/mountinfo';

/** The types of the mounted file systems, for `-fstype` and `%F`. */
export class Mounts {
  private isWanted = false;
  private readonly types = new Map<string, Bytes>();

  /** Makes `load` read the table. */
  want({ files }: Context): void {
    if (!files.status(TABLE, true)) throw new Unsupported('the types of file systems are not known on this system');
    this.isWanted = true;
  }

  *load(context: Context): Task<void> {
    if (!this.isWanted) return;
    const input = yield* context.open(TABLE);
    for (const [, device, type] of (yield* input.all()).matchAll(/^\d+ \d+ (\S+) .*? - (\S+)/gm))
      this.types.set(device, type);
    input.close();
  }

  typeOf(device: bigint): Bytes {
    return this.types.get(deviceNumbers(device).join(':')) ?? 'unknown';
  }
}
