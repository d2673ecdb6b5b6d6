import fs from 'node:fs';
import type * as Tty from 'node:tty';
import type { Bytes } from '../../../grammar/bytes.ts';
import { readEnd, type TerminalMode, type TerminalSize } from '../../runtime/channels/channel.ts';
import type { FileStatus } from '../../runtime/host.ts';
import { pipeStatus } from '../../runtime/channels/pipe.ts';
import { Notifier, type Step, type Task, type Wait } from '../../runtime/step.ts';
import { call } from '../node/native.ts';
import { RealChannel } from '../node/real-channel.ts';
import { windowSize } from '../portable/terminal.ts';

// A console takes and gives UTF-16, and reads plain bytes in some old code page. Node's terminal streams convert.

const COOKED: TerminalMode = { echo: true, lines: true };
/** Ctrl-Z is how Windows ends input, and Ctrl-D how Unix does. */
const END_OF_INPUT = /^[\x04\x1a]/;

function openSide<Stream>(name: string, make: (tty: typeof Tty, descriptor: number) => Stream): Stream {
  return call(() => make(require('node:tty') as typeof Tty, fs.openSync(`\\\\.\\${name}`, 'r+')));
}

let screen: Tty.WriteStream | undefined;
let keyboard: Keyboard | undefined;
let resizes: Notifier | undefined;

function show(data: Bytes): void {
  screen ??= openSide('CONOUT$', (tty, descriptor) => new tty.WriteStream(descriptor)).on('error', () => {});
  screen.write(data, 'latin1');
}

/** Listens only while the shell waits for input, so that what is typed for a program reaches that program. */
class Keyboard {
  mode = COOKED;
  /** An empty entry is the end of input. */
  readonly typed: Bytes[] = [];
  private readonly arrived = new Notifier();
  private readonly stream = openSide('CONIN$', (tty, descriptor) => new tty.ReadStream(descriptor));

  constructor() {
    this.stream.pause().on('data', (data: Buffer) => this.accept(data.toString('latin1')));
    this.stream.on('error', () => this.accept('\x04'));
  }

  /** Node offers only raw mode, in which the shell must do what the console otherwise does. */
  enter(mode: TerminalMode): void {
    this.mode = mode;
    this.stream.setRawMode(!!mode.raw || !mode.echo || !mode.lines);
  }

  *waitForInput(): Task<void> {
    this.stream.resume();
    try {
      while (this.typed.length === 0) yield this.arrived.wait;
    } finally {
      this.stop();
    }
  }

  /** `pause` alone would leave a read pending, which takes the next line. Node stops `process.stdin` in this way. */
  private stop(): void {
    const { _handle: handle, _readableState: state } = this.stream.pause() as unknown as {
      _handle: { reading: boolean; readStop(): void } | null;
      _readableState: { reading: boolean };
    };
    if (!handle?.reading) return;
    handle.reading = state.reading = false;
    handle.readStop();
  }

  private accept(data: Bytes): void {
    if (this.mode.raw) {
      this.typed.push(data);
    } else {
      const text = data.replace(/\r\n?/g, '\n').replaceAll('\x03', '');
      if (data.includes('\x03')) process.emit('SIGINT');
      if (this.stream.isRaw && this.mode.echo) show(text);
      if (text !== '') this.typed.push(END_OF_INPUT.test(text) ? '' : text);
    }
    this.arrived.notify();
  }
}

/** The process's console, by whichever of its handles. */
export class Console extends RealChannel {
  override read(limit: number, delimiter?: Bytes): Step<Bytes> {
    const { typed } = (keyboard ??= new Keyboard());
    if (typed.length === 0) return this.readLater(keyboard, limit, delimiter);
    const data = typed.shift()!;
    const end = readEnd(data, 0, limit, delimiter);
    if (end < data.length) typed.unshift(data.slice(end));
    return data.slice(0, end);
  }

  override write(data: Bytes): void {
    show(data);
  }

  override isReady(): boolean {
    return !!keyboard?.typed.length;
  }

  override isTerminal(): boolean {
    return true;
  }

  override setTerminalMode(mode: TerminalMode): () => void {
    const restore = this.saveTerminalMode();
    keyboard!.enter(mode);
    return restore;
  }

  override saveTerminalMode(): () => void {
    const { mode } = (keyboard ??= new Keyboard());
    return () => keyboard!.enter(mode);
  }

  override terminalSize(): TerminalSize | undefined {
    return windowSize();
  }

  override resized(): Wait {
    if (!resizes) process.on('SIGWINCH', () => resizes!.notify());
    return (resizes ??= new Notifier()).wait;
  }

  override status(): FileStatus {
    return { ...pipeStatus(), kind: 'character' };
  }

  private *readLater(source: Keyboard, limit: number, delimiter: Bytes | undefined): Task<Bytes> {
    yield* source.waitForInput();
    return this.read(limit, delimiter) as Bytes;
  }
}
