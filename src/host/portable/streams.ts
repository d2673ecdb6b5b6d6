import fs from 'node:fs';
import type * as Net from 'node:net';
import type * as Tty from 'node:tty';
import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK, type TerminalMode, type TerminalSize } from '../../runtime/channels/channel.ts';
import { Notifier, type Wait } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt, codeOf, translated } from '../node/native.ts';
import { readBytes, writeBytes } from '../node/real-channel.ts';
import { RUNTIME } from '../node/runtime.ts';
import { Stream, unlessBlocked } from '../node/stream.ts';
import { enterRawMode, saveSettings, windowSize } from './terminal.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK, O_NOCTTY } = fs.constants;
/** A stream that is not ready is tried again at once this often, and then after ever longer pauses. */
const QUICK_RETRIES = 50;
const LONGEST_PAUSE = 20;

abstract class PortableStream extends Stream {
  private retries = 0;
  /** Set while the terminal is raw, where the shell must do what the terminal otherwise does. */
  private raw: TerminalMode | undefined;

  protected abstract take(limit: number): Bytes | undefined;
  protected abstract give(data: Bytes): number | undefined;

  override isReady(): boolean {
    if (this.surplus !== '') return true;
    const data = this.tryRead(1);
    this.surplus = data ?? '';
    return data !== undefined;
  }

  override isTerminal(): boolean {
    return (require('node:tty') as typeof Tty).isatty(this.descriptor);
  }

  /** Node offers only raw mode. */
  override setTerminalMode(mode: TerminalMode): () => void {
    const leave = enterRawMode();
    if (leave && !mode.raw) this.raw = mode;
    return () => {
      this.raw = undefined;
      leave?.();
    };
  }

  override saveTerminalMode(): () => void {
    return saveSettings(this.descriptor);
  }

  override terminalSize(): TerminalSize | undefined {
    return this.isTerminal() ? windowSize() : undefined;
  }

  protected tryRead(limit: number): Bytes | undefined {
    const data = this.take(limit);
    if (data !== undefined) this.retries = 0;
    if (!this.raw || !data) return data;
    if (data.includes('\x03')) process.kill(process.pid, 'SIGINT');
    const typed = data.replaceAll('\r', '\n').replaceAll('\x03', '');
    if (this.raw.echo) attempt(() => writeBytes(this.descriptor, typed));
    return typed || undefined;
  }

  protected tryWrite(data: Bytes): number {
    const count = this.give(data.slice(0, CHUNK));
    if (count) this.retries = 0;
    return count ?? 0;
  }

  protected readable(): Wait {
    return this.writable();
  }

  protected writable(): Wait {
    return (wake) => {
      const pause = Math.min(LONGEST_PAUSE, Math.ceil((++this.retries - QUICK_RETRIES) / 10));
      if (pause <= 0) return clearImmediate.bind(null, setImmediate(wake));
      const timer = setTimeout(wake, pause);
      return () => clearTimeout(timer);
    };
  }
}

/** Uses a second, non-blocking descriptor for the same pipe or terminal, and leaves the blocking one to programs. */
export class TwinStream extends PortableStream {
  constructor(
    descriptor: number,
    private readonly twin: number,
  ) {
    super(descriptor);
  }

  protected take(limit: number): Bytes | undefined {
    return unlessBlocked(() => readBytes(this.twin, limit));
  }

  protected give(data: Bytes): number | undefined {
    return unlessBlocked(() => writeBytes(this.twin, data));
  }

  protected override close(): void {
    if (this.twin !== this.descriptor) fs.closeSync(this.twin);
    super.close();
  }
}

/** What Node keeps behind a socket. */
interface StreamHandle {
  setBlocking(blocks: boolean): void;
}

/**
 * A socket or pipe that has no twin. It is non-blocking only for the instant of a read, so programs that share it can wait
 * on it. A write blocks the whole shell.
 */
class GlancedStream extends PortableStream {
  /** Undefined where the descriptor was non-blocking already. */
  private socket: (Net.Socket & { _handle: StreamHandle }) | undefined;
  private isPrepared = false;

  protected take(limit: number): Bytes | undefined {
    if (!this.isPrepared) this.prepare();
    this.socket?._handle.setBlocking(false);
    try {
      return unlessBlocked(() => readBytes(this.descriptor, limit));
    } finally {
      this.socket?._handle.setBlocking(true);
    }
  }

  protected give(data: Bytes): number | undefined {
    return unlessBlocked(() => writeBytes(this.descriptor, data));
  }

  protected override close(): void {
    this.socket?.destroy();
    // Node closes a socket's descriptor, unless that is a standard one.
    if (!this.socket || this.descriptor <= 2) super.close();
  }

  private prepare(): void {
    this.isPrepared = true;
    const details = attempt(() => fs.readFileSync(`/proc/self/fdinfo/${this.descriptor}`, 'latin1')) ?? '';
    if (parseInt(/^flags:\s*(\d+)/m.exec(details)?.[1] ?? '0', 8) & O_NONBLOCK) return;
    const { Socket } = require('node:net') as typeof Net;
    try {
      this.socket = new Socket({ fd: this.descriptor, readable: false, writable: false }) as typeof this.socket;
    } catch {
      // It is a kind of socket that Node does not know, so a read blocks the whole shell.
    }
  }
}

/** Reads on a thread of Node's pool, for a descriptor that nothing else can wait for. A write blocks the whole shell. */
export class ThreadedStream extends PortableStream {
  private reading = false;
  private closed = false;
  private outcome: (() => Bytes | undefined) | undefined;
  private readonly arrived = new Notifier();

  protected take(limit: number): Bytes | undefined {
    const { outcome } = this;
    this.outcome = undefined;
    if (outcome || this.reading) return outcome?.();
    const buffer = Buffer.allocUnsafe(Math.min(limit, CHUNK));
    this.reading = true;
    fs.read(this.descriptor, buffer, 0, buffer.length, null, (error, count) => {
      this.reading = false;
      this.outcome = (): Bytes | undefined => {
        if (!error) return buffer.toString('latin1', 0, count);
        if (error.code === 'EAGAIN' || error.code === 'EOF') return error.code === 'EOF' ? '' : undefined;
        throw codeOf(error) ? translated(error) : new SystemError('EIO');
      };
      if (this.closed) super.close();
      this.arrived.notify();
    });
    return undefined;
  }

  protected give(data: Bytes): number | undefined {
    return unlessBlocked(() => writeBytes(this.descriptor, data));
  }

  protected override readable(): Wait {
    return this.reading ? this.arrived.wait : super.readable();
  }

  protected override close(): void {
    this.closed = true;
    if (!this.reading) super.close();
  }
}

/** Linux can open a descriptor's pipe or terminal a second time, through /proc. */
function twinThroughProc(descriptor: number): number | undefined {
  const link = `/proc/self/fd/${descriptor}`;
  return attempt(() => {
    const access = fs.lstatSync(link).mode & 0o600;
    return fs.openSync(
      link,
      (access === 0o600 ? O_RDWR : access === 0o200 ? O_WRONLY : O_RDONLY) | O_NONBLOCK | O_NOCTTY,
    );
  });
}

/** Elsewhere a terminal is found by its number, under the names that macOS and the other systems give it. */
function twinOfTerminal(descriptor: number): number | undefined {
  const stats = attempt(() => fs.fstatSync(descriptor));
  if (!stats?.isCharacterDevice()) return undefined;
  const names = [
    `/dev/ttys${String(stats.rdev & 0xffffff).padStart(3, '0')}`,
    `/dev/pts/${stats.rdev & 0xff}`,
    '/dev/tty',
  ];
  const name = names.find((path) => attempt(() => fs.statSync(path, { throwIfNoEntry: false }))?.rdev === stats.rdev);
  return name === undefined ? undefined : attempt(() => fs.openSync(name, O_RDWR | O_NONBLOCK | O_NOCTTY));
}

export function portableStream(descriptor: number, fifo?: string | Buffer): Stream {
  const twin =
    twinThroughProc(descriptor) ??
    (fifo === undefined ? twinOfTerminal(descriptor) : attempt(() => fs.openSync(fifo, O_RDWR | O_NONBLOCK)));
  if (twin !== undefined) return new TwinStream(descriptor, twin);
  const stats = RUNTIME === 'node' ? attempt(() => fs.fstatSync(descriptor)) : undefined;
  return stats?.isSocket() || stats?.isFIFO() ? new GlancedStream(descriptor) : new ThreadedStream(descriptor);
}
