import type { Bytes } from '../../../grammar/bytes.ts';
import { Channel, CHUNK, readEnd, type TerminalMode, type TerminalSize } from '../../runtime/channels/channel.ts';
import type { FileStatus } from '../../runtime/host.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { Notifier, type Step, type Task, type Wait } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { describeNew } from './memory.ts';

/** A terminal emulator, and where the keyboard's signals go. */
export interface Display {
  size(): TerminalSize;
  show(data: Bytes, shown: () => void): void;
  signal(signal: number): void;
}

const TERMINAL_STOP = 20;
const SIGNAL_KEYS: Readonly<Record<Bytes, number>> = {
  '\x03': Signal.Interrupt,
  '\x1c': Signal.Quit,
  '\x1a': TERMINAL_STOP,
};
/** What Backspace, Ctrl-W and Ctrl-U take off the line. */
const ERASING_KEYS: Readonly<Record<Bytes, RegExp>> = {
  '\x7f': /[^\x80-\xbf][\x80-\xbf]*$/,
  '\x17': /[^ ]+ *$/,
  '\x15': /[^]+/,
};
const END_OF_INPUT = '\x04';

function echoOf(data: Bytes): Bytes {
  return data.replace(/[\0-\x08\x0b-\x1f]/g, (key) => `^${String.fromCharCode(key.charCodeAt(0) + 64)}`);
}

/** What a kernel does between a terminal emulator and a shell: echo, the editing of a line, and signals. */
export class VirtualTerminal extends Channel {
  private mode: TerminalMode = { echo: true, lines: true };
  /** Each is the most that one read takes, and an empty one is the end of input. */
  private readonly inputs: Bytes[] = [];
  private line: Bytes = '';
  private unshown = 0;
  private readonly changed = new Notifier();
  private readonly resizing = new Notifier();
  private readonly description = describeNew({ kind: 'character', mode: 0o620, uid: 0, gid: 0 });

  constructor(private readonly display: Display) {
    super();
  }

  type(keys: Bytes): void {
    if (this.mode.raw) this.inputs.push(keys);
    else for (const key of keys.replaceAll('\r', '\n')) this.take(key);
    this.changed.notify();
  }

  resize(): void {
    this.resizing.notify();
  }

  override *read(limit: number, delimiter?: Bytes): Task<Bytes> {
    while (!this.isReady()) yield this.changed.wait;
    const input = this.inputs.shift()!;
    const end = readEnd(input, 0, limit, delimiter);
    if (end < input.length) this.inputs.unshift(input.slice(end));
    return input.slice(0, end);
  }

  override write(data: Bytes): Step<void> {
    this.show(data);
    return this.unshown > CHUNK ? this.drain() : undefined;
  }

  override isReady(): boolean {
    return this.inputs.length > 0;
  }

  override isTerminal(): boolean {
    return true;
  }

  override setTerminalMode(mode: TerminalMode): () => void {
    const restore = this.saveTerminalMode();
    this.mode = mode;
    if (!mode.lines && this.line !== '') this.submit();
    return restore;
  }

  override saveTerminalMode(): () => void {
    const { mode } = this;
    return () => void (this.mode = mode);
  }

  override terminalSize(): TerminalSize {
    return this.display.size();
  }

  override resized(): Wait {
    return this.resizing.wait;
  }

  expose(): number {
    throw new SystemError('ENOTSUP');
  }

  status(): FileStatus {
    return this.description;
  }

  protected close(): void {}

  private take(key: Bytes): void {
    const { lines } = this.mode;
    if (lines && key === END_OF_INPUT) return this.submit();
    if (lines && key in ERASING_KEYS) return this.erase(ERASING_KEYS[key]);
    if (this.mode.echo) this.show(echoOf(key));
    if (key in SIGNAL_KEYS) {
      this.line = '';
      this.inputs.length = 0;
      return this.display.signal(SIGNAL_KEYS[key]);
    }
    this.line += key;
    if (key === '\n' || !lines) this.submit();
  }

  private erase(pattern: RegExp): void {
    const erased = pattern.exec(this.line)?.[0] ?? '';
    this.line = this.line.slice(0, this.line.length - erased.length);
    if (this.mode.echo) this.show(echoOf(erased).replace(/[^][\x80-\xbf]*/g, '\b \b'));
  }

  private submit(): void {
    this.inputs.push(this.line);
    this.line = '';
  }

  private show(data: Bytes): void {
    this.unshown += data.length;
    this.display.show(data.replaceAll('\n', '\r\n'), () => {
      this.unshown -= data.length;
      this.changed.notify();
    });
  }

  private *drain(): Task<void> {
    while (this.unshown > CHUNK) yield this.changed.wait;
  }
}
