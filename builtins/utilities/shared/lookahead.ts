import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../src/runtime/channels/channel.ts';
import { Cursor } from '../../../src/runtime/channels/cursor.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from './context.ts';
import { Input } from './input.ts';

/**
 * Lets a utility read further into an inherited file than it will use. POSIX wants the next reader to go on just after
 * the last byte that was used, and not every host can seek backwards.
 */
export class Lookahead {
  /** Reading this leaves the file's offset where it is. */
  readonly input: Input;

  private constructor(
    private readonly context: Context,
    private readonly file: Channel,
    name: Bytes,
    start: number,
  ) {
    this.input = new Input(context, new Cursor(file, start), name);
  }

  /** Undefined where nobody else reads the input, or it is not a regular file with a known offset. */
  static over(context: Context, { isInherited, channel, name }: Input): Lookahead | undefined {
    const start = isInherited && channel.status().kind === 'file' ? channel.position() : undefined;
    return start === undefined ? undefined : new Lookahead(context, channel, name, start);
  }

  /** Moves the file's offset over the bytes that were used. */
  *consume(count: number): Task<void> {
    for (let left = count; left > 0;) {
      const { length } = yield* settle(this.file.read(Math.min(left, CHUNK)));
      left = length === 0 ? 0 : left - length;
      yield* settle(this.context.pace());
    }
  }
}
