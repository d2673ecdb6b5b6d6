import fs from 'node:fs';
import type * as Net from 'node:net';
import { promisify } from 'node:util';
import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK, readEnd } from '../../runtime/channels/channel.ts';
import { PipeReader, PipeWriter } from '../../runtime/channels/pipe.ts';
import { Notifier, type Step, type Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { openPipe, send } from './named-pipe.ts';

/** Where programs write. */
interface Inlet {
  readonly descriptor: number;
  socket?: Net.Socket;
}

/** Where programs read. */
interface Outlet {
  readonly descriptor: number;
  /** The shell wants to read, so nothing more is sent this way. */
  isRecalled: boolean;
}

async function readToEnd(descriptor: number): Promise<Bytes> {
  const buffer = Buffer.allocUnsafe(CHUNK);
  const next = (): Promise<number> =>
    promisify(fs.read)(descriptor, buffer, 0, CHUNK, null).then(
      ({ bytesRead }) => bytesRead,
      () => 0,
    );
  let data = '';
  for (let count; (count = await next());) data += buffer.toString('latin1', 0, count);
  return data;
}

/**
 * A pipe that the shell and programs share. Node can neither make an anonymous pipe nor wait on a blocking one, so this
 * is a queue, with a named pipe into it once a program writes, and one out of it while a program reads.
 */
export class RelayedPipe {
  readonly reader: Channel = new PipeReader(this);
  readonly writer: Channel = new PipeWriter(this);
  private readonly changed = new Notifier();
  /** Whether the shell holds that end. */
  private readonly open = { reader: true, writer: true };
  private queue: Bytes = '';
  private inlet: Inlet | undefined;
  private outlet: Outlet | undefined;
  /** What the shell has yet to write to the inlet, where it goes to stay in order with what programs have written. */
  private unsent: Bytes = '';
  /** What programs have left unread is on its way back to the queue. */
  private recalls = 0;

  private get isEnded(): boolean {
    return !this.open.writer && !this.inlet;
  }

  private get isBroken(): boolean {
    return !this.open.reader && !this.outlet;
  }

  isReady(): boolean {
    if (this.outlet && !this.outlet.isRecalled) this.recall(this.outlet);
    return this.recalls === 0 && (this.queue !== '' || this.isEnded);
  }

  read(limit: number, delimiter: Bytes | undefined): Step<Bytes> {
    return this.isReady() ? this.take(readEnd(this.queue, 0, limit, delimiter)) : this.readLater(limit, delimiter);
  }

  write(data: Bytes): Step<void> {
    if (this.isBroken) throw new SystemError('EPIPE');
    const isIdle = this.unsent === '';
    if (this.inlet) this.unsent += data;
    else this.queue += data;
    if (isIdle && this.unsent !== '') this.sendToInlet(this.inlet!);
    this.update();
    return this.unsent !== '' || this.queue.length > CHUNK ? this.drain() : undefined;
  }

  expose(end: 'reader' | 'writer'): number {
    if (end === 'writer') return (this.inlet ??= this.openInlet()).descriptor;
    if (!this.outlet || this.outlet.isRecalled) this.outlet = this.openOutlet();
    return this.outlet.descriptor;
  }

  close(end: 'reader' | 'writer'): void {
    this.open[end] = false;
    if (end === 'writer' && this.inlet && this.unsent === '') fs.closeSync(this.inlet.descriptor);
    if (end === 'reader' && this.outlet && !this.outlet.isRecalled) fs.closeSync(this.outlet.descriptor);
    this.update();
  }

  private take(count: number): Bytes {
    const data = this.queue.slice(0, count);
    this.queue = this.queue.slice(count);
    this.update();
    return data;
  }

  /** A write of the shell's holds one of Node's few threads, so the inlet always makes room for it. */
  private update(): void {
    const socket = this.inlet?.socket;
    if (this.isBroken) socket?.destroy();
    else if (this.queue.length > CHUNK && this.unsent === '') socket?.pause();
    else socket?.resume();
    this.changed.notify();
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.changed.wait(resolve));
  }

  private *readLater(limit: number, delimiter: Bytes | undefined): Task<Bytes> {
    while (!this.isReady()) yield this.changed.wait;
    return this.read(limit, delimiter) as Bytes;
  }

  private *drain(): Task<void> {
    while (this.unsent !== '' || this.queue.length > CHUNK) {
      if (this.isBroken) throw new SystemError('EPIPE');
      yield this.changed.wait;
    }
  }

  private openInlet(): Inlet {
    const { descriptor, socket: connecting } = openPipe('w');
    const inlet: Inlet = { descriptor };
    void connecting.then((socket) => {
      inlet.socket = socket.on('data', (data) => {
        this.queue += data.toString('latin1');
        this.update();
      });
      socket.on('close', () => {
        if (!this.open.writer) this.inlet = undefined;
        this.update();
      });
      this.update();
    });
    return inlet;
  }

  private sendToInlet({ descriptor }: Inlet): void {
    fs.write(descriptor, Buffer.from(this.unsent.slice(0, CHUNK), 'latin1'), (error, count) => {
      this.unsent = error ? '' : this.unsent.slice(count);
      if (this.unsent !== '') this.sendToInlet({ descriptor });
      else if (!this.open.writer) fs.closeSync(descriptor);
      this.update();
    });
  }

  private openOutlet(): Outlet {
    const { descriptor, socket } = openPipe('r');
    const outlet: Outlet = { descriptor, isRecalled: false };
    void socket.then((connected) => this.feed(outlet, connected));
    return outlet;
  }

  private async feed(outlet: Outlet, socket: Net.Socket): Promise<void> {
    // Reading is how a socket learns that the last program has let go.
    socket.resume().on('close', () => this.update());
    while (!outlet.isRecalled && !socket.destroyed) {
      if (this.recalls > 0 || (this.queue === '' && !this.isEnded)) await this.change();
      else if (this.queue === '' || !(await send(socket, this.take(CHUNK)))) break;
    }
    socket.destroy();
    if (this.outlet === outlet && !this.open.reader) this.outlet = undefined;
    this.update();
  }

  /** Closes the outlet, and puts what no program has read from it back at the head of the queue. */
  private recall(outlet: Outlet): void {
    outlet.isRecalled = true;
    this.recalls++;
    this.update();
    void readToEnd(outlet.descriptor).then((unread) => {
      fs.closeSync(outlet.descriptor);
      this.queue = unread + this.queue;
      this.recalls--;
      if (this.outlet === outlet) this.outlet = undefined;
      this.update();
    });
  }
}
