import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../runtime/channels/channel.ts';
import type { Clock } from '../../runtime/host.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { settle, supervise, type Task } from '../../runtime/step.ts';
import { Terminated } from '../../runtime/unwinding.ts';

export const ESCAPE = '\x1b';
export const CONTROL_C = '\x03';
const PASTE_END = '\x1b[201~';
const POSITION_REPORT = /\x1b\[\d+;(\d+)R$/;
/** How many milliseconds a terminal has to say where its cursor is. */
const REPORT_PATIENCE = 250;
/** ECMA-48: an escape sequence has parameters, and then one final byte. */
export const UNFINISHED_SEQUENCE = /\x1b(?:\[[ -?]*|O)$/;

export interface KeyQueue {
  /** Bytes that come before the terminal's: a macro's, or those that were read too early. */
  unread: Bytes;
  /** What has been typed since a keyboard macro was begun. */
  recording: Bytes | undefined;
}

export function isText(key: Bytes): boolean {
  return !/^[\0-\x1f\x7f]/.test(key);
}

class Timeout extends Error {}

/** Turns a terminal's bytes into keys. It reads no further than it must, since what follows Enter is a command's input. */
export class KeyReader {
  constructor(
    private readonly terminal: Channel,
    private readonly clock: Clock,
    private readonly queue: KeyQueue,
  ) {}

  get hasMore(): boolean {
    return this.queue.unread !== '' || this.terminal.isReady();
  }

  unread(bytes: Bytes): void {
    this.queue.unread = bytes + this.queue.unread;
  }

  /** Says whether there is a byte to read within so many milliseconds. */
  *arrives(patience: number): Task<boolean> {
    if (this.hasMore) return true;
    const deadline = this.clock.now() + patience;
    const check = (): void => {
      if (this.clock.now() >= deadline && !this.hasMore) throw new Timeout();
    };
    try {
      this.unread(yield* supervise(this.take(1), this.clock.until(deadline), check));
      return true;
    } catch (error) {
      if (error instanceof Timeout) return false;
      throw error;
    }
  }

  /** Asks the terminal. Undefined where it does not answer, or where keys that were typed ahead are in the way. */
  *cursorColumn(write: (text: Bytes) => void): Task<number | undefined> {
    if (this.hasMore) return undefined;
    write('\x1b[6n');
    let received = '';
    while (!POSITION_REPORT.test(received) && (yield* this.arrives(REPORT_PATIENCE))) received += yield* this.take(1);
    this.unread(received.replace(POSITION_REPORT, ''));
    const column = POSITION_REPORT.exec(received)?.[1];
    return column === undefined ? undefined : Number(column) - 1;
  }

  /** One character, or the escape sequence of a key such as an arrow. */
  *key(): Task<Bytes> {
    let key = yield* this.character();
    if (key !== ESCAPE || !this.hasMore) return key;
    const next = yield* this.character();
    if (next === '[' || next === 'O') key += next;
    else this.unread(next);
    while (UNFINISHED_SEQUENCE.test(key)) key += yield* this.character();
    return key;
  }

  *character(): Task<Bytes> {
    let character = yield* this.take(1);
    const lead = character.charCodeAt(0);
    const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    while (character.length < length) {
      const next = yield* this.take(1);
      if (!/[\x80-\xbf]/.test(next)) {
        this.unread(next);
        break;
      }
      character += next;
    }
    return character;
  }

  /** The rest of a bracketed paste. */
  *pasted(): Task<Bytes> {
    let text = '';
    while (!text.includes(PASTE_END)) text += yield* this.take(CHUNK);
    const end = text.indexOf(PASTE_END);
    this.unread(text.slice(end + PASTE_END.length));
    return text.slice(0, end).replace(/\r\n?/g, '\n');
  }

  private *take(limit: number): Task<Bytes> {
    const { queue } = this;
    const queued = queue.unread.slice(0, limit);
    queue.unread = queue.unread.slice(limit);
    if (queued !== '') return queued;
    const bytes = yield* settle(this.terminal.read(limit));
    // In raw mode no key means the end of input.
    if (bytes === '') throw new Terminated(Signal.Hangup);
    if (queue.recording !== undefined) queue.recording += bytes;
    return bytes;
  }
}
