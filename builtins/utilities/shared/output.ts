import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { type Channel, CHUNK } from '../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { UtilityHost } from '../../../src/runtime/utility.ts';
import { Failure } from './errors.ts';

/** Buffered writing. `write` never waits, so inner loops need not yield; whoever fills the buffer must also flush it. */
export class Output {
  private buffer: Bytes = '';

  constructor(
    private readonly host: UtilityHost,
    /** Undefined for a closed descriptor. */
    readonly channel: Channel | undefined,
  ) {}

  get isEmpty(): boolean {
    return this.buffer === '';
  }

  get isFull(): boolean {
    return this.buffer.length >= CHUNK;
  }

  write(text: Bytes): void {
    spend(10);
    demand(2 * (this.buffer += text).length);
  }

  /** Hands over what has not been written. */
  take(): Bytes {
    const { buffer } = this;
    this.buffer = '';
    return buffer;
  }

  /** A closed pipe ends the utility as SIGPIPE does, and any other error is a `Failure`. */
  *flush(): Task<void> {
    if (this.isEmpty) return;
    const data = this.take();
    try {
      if (!this.channel) throw new SystemError('EBADF');
      yield* settle(this.channel.write(data));
    } catch (error) {
      if (isSystemError(error, 'EPIPE')) this.host.brokenPipe();
      throw isSystemError(error) ? new Failure(`write error: ${error.message}`) : error;
    }
  }
}
