import type { Bytes } from '../../../grammar/bytes.ts';
import { checkSize } from '../../state/limits.ts';
import { type Channel, readAll } from './channel.ts';
import { InternalChannel } from './pipe.ts';
import type { Session } from '../session.ts';
import { Notifier, type Step, type Task } from '../step.ts';

/** Collects the output of a command substitution. Writing to it never waits, unless a program writes too. */
export class Capture extends InternalChannel {
  private text: Bytes = '';
  private real: Channel | undefined = undefined;
  private complete = false;
  private failure: { error: unknown } | undefined = undefined;
  private readonly changed = new Notifier();

  constructor(private readonly session: Session) {
    super();
  }

  override write(data: Bytes): Step<void> {
    if (this.real) return this.real.write(data);
    this.text += data;
    checkSize(this.text, this.session.quota);
    return undefined;
  }

  expose(): number {
    if (!this.real) {
      const { reader, writer } = this.session.host.programs.pipe();
      this.real = writer;
      this.session.scheduler.start(this.drain(reader));
    }
    return this.real.expose();
  }

  /** Everything that was written, once the last writer has closed. */
  result(): Step<Bytes> {
    if (!this.complete) return this.resultLater();
    if (this.failure) throw this.failure.error;
    return checkSize(this.text, this.session.quota);
  }

  protected close(): void {
    if (this.real) this.real.release();
    else this.finish();
  }

  private finish(): void {
    this.complete = true;
    this.changed.notify();
  }

  private *resultLater(): Task<Bytes> {
    while (!this.complete) yield this.changed.wait;
    return this.result() as Bytes;
  }

  private *drain(reader: Channel): Task<void> {
    try {
      this.text += yield* readAll(reader, this.session.quota);
    } catch (error) {
      this.failure = { error };
    } finally {
      reader.release();
      this.finish();
    }
  }
}
