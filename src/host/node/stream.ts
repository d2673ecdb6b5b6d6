import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, readEnd } from '../../runtime/channels/channel.ts';
import type { FileSystem } from '../../runtime/host.ts';
import { Notifier, type Step, type Task, type Wait } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { RealChannel } from './real-channel.ts';

/** Runs a request that fails with EAGAIN where it would block. */
export function unlessBlocked<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch (error) {
    if (isSystemError(error, 'EAGAIN') || isSystemError(error, 'EINTR')) return undefined;
    throw error;
  }
}

/** The signal belongs to the process, and so does this. */
let resizes: Notifier | undefined;

/** A pipe, terminal, socket or device. Each host has its own way to use one without blocking the process. */
export abstract class Stream extends RealChannel {
  /** Read from the descriptor, but not yet handed out. */
  protected surplus: Bytes = '';
  /** What a `peek` saw coming. It is only a hint at how much to read, since another process may read first. */
  private foreseen: Bytes = '';
  private unwritten: Bytes = '';

  /** Undefined where nothing has arrived yet. */
  protected abstract tryRead(limit: number): Bytes | undefined;
  /** How much was taken, which may be nothing. */
  protected abstract tryWrite(data: Bytes): number;
  protected abstract readable(): Wait;
  protected abstract writable(): Wait;

  /** What a read would give, without taking it, where the system can tell. */
  protected peek(): Bytes {
    return '';
  }

  override read(limit: number, delimiter?: Bytes): Step<Bytes> {
    return this.readNow(limit, delimiter) ?? this.readLater(limit, delimiter);
  }

  override foresee(): Bytes {
    return this.surplus || this.peek();
  }

  override write(data: Bytes): Step<void> {
    const isBacklogged = this.unwritten !== '';
    this.unwritten += data;
    return !isBacklogged && this.push() ? undefined : this.writeLater();
  }

  override expose(): number {
    this.foreseen = '';
    return this.descriptor;
  }

  override openBothWays(files: FileSystem): Channel {
    const link = `/proc/self/fd/${this.descriptor}`;
    const canReopen = files.status(link, true)?.kind === 'fifo' && files.permits(link, 'write');
    // Only an open in one direction has to wait.
    return canReopen ? (files.open(link, 'update', 0) as Channel) : this.retain();
  }

  override resized(): Wait {
    if (!resizes) process.on('SIGWINCH', () => resizes!.notify());
    return (resizes ??= new Notifier()).wait;
  }

  private readNow(limit: number, delimiter: Bytes | undefined): Bytes | undefined {
    if (this.surplus === '') {
      if (delimiter !== undefined && this.foreseen === '') this.foreseen = this.peek();
      // Without a hint, only single bytes are sure not to pass the delimiter.
      const data = this.tryRead(delimiter === undefined ? limit : readEnd(this.foreseen, 0, limit, delimiter) || 1);
      if (!data) return data;
      this.foreseen = this.foreseen.startsWith(data) ? this.foreseen.slice(data.length) : '';
      this.surplus = data;
    }
    const taken = this.surplus.slice(0, readEnd(this.surplus, 0, limit, delimiter));
    this.surplus = this.surplus.slice(taken.length);
    return taken;
  }

  private *readLater(limit: number, delimiter: Bytes | undefined): Task<Bytes> {
    for (;;) {
      yield this.readable();
      const data = this.readNow(limit, delimiter);
      if (data !== undefined) return data;
    }
  }

  /** Writes what fits, and says whether that was everything. */
  private push(): boolean {
    try {
      for (let count = 1; this.unwritten !== '' && count > 0;) {
        count = this.tryWrite(this.unwritten);
        this.unwritten = this.unwritten.slice(count);
      }
    } catch (error) {
      this.unwritten = '';
      throw error;
    }
    return this.unwritten === '';
  }

  private *writeLater(): Task<void> {
    while (!this.push()) yield this.writable();
  }
}
