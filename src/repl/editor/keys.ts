import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../runtime/channels/channel.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { settle, type Task } from '../../runtime/step.ts';
import { Terminated } from '../../runtime/unwinding.ts';

export const ESCAPE = '\x1b';
const PASTE_END = '\x1b[201~';

/** Turns a terminal's bytes into keys. It reads no further than it must, since what follows Enter is a command's input. */
export class KeyReader {
  constructor(
    private readonly terminal: Channel,
    /** Bytes that come before the terminal's: a macro's, or those that were read too early. */
    private readonly queue: { unread: Bytes },
  ) {}

  get hasMore(): boolean {
    return this.queue.unread !== '' || this.terminal.isReady();
  }

  unread(bytes: Bytes): void {
    this.queue.unread = bytes + this.queue.unread;
  }

  /** One character, or one escape sequence. With `aloneCounts`, an Escape that nothing follows at once is a key. */
  *key(aloneCounts: boolean = false): Task<Bytes> {
    let key = yield* this.character();
    if (key !== ESCAPE || (aloneCounts && !this.hasMore)) return key;
    key += yield* this.key();
    if (key === `${ESCAPE}O`) return key + (yield* this.character());
    if (key !== `${ESCAPE}[`) return key;
    // ECMA-48: parameters, and then one final byte.
    do key += yield* this.character();
    while (/[ -?]$/.test(key));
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
    const data = this.queue.unread.slice(0, limit);
    this.queue.unread = this.queue.unread.slice(limit);
    const bytes = data || (yield* settle(this.terminal.read(limit)));
    // In raw mode no key means the end of input.
    if (bytes === '') throw new Terminated(Signal.Hangup);
    return bytes;
  }
}
