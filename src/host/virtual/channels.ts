import { fromArray } from '../../../grammar/byte-arrays.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Channel, CHUNK, readEnd } from '../../runtime/channels/channel.ts';
import type { FileStatus, OpenMode } from '../../runtime/host.ts';
import { turn } from '../../runtime/scheduler.ts';
import { Notifier, type Step, type Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type { Contents } from './storage.ts';

/** What an open file needs of its inode. */
export interface OpenInode {
  status(): FileStatus;
  /** Its contents have changed. */
  written(): void;
  /** One more, or one fewer, channel has it open. */
  hold(change: 1 | -1): void;
}

/** An open file that the real system knows nothing of. A program can reach it only through a relay. */
export class VirtualChannel extends Channel {
  readonly canRead: boolean;
  readonly canWrite: boolean;

  constructor(
    protected readonly inode: OpenInode,
    protected readonly mode: OpenMode,
  ) {
    super();
    this.canRead = mode === 'read' || mode === 'update';
    this.canWrite = mode !== 'read';
    inode.hold(1);
  }

  expose(): number {
    throw new SystemError('ENOTSUP');
  }

  status(): FileStatus {
    return this.inode.status();
  }

  protected require(isAllowed: boolean): void {
    if (!isAllowed) throw new SystemError('EBADF');
  }

  protected close(): void {
    this.inode.hold(-1);
  }
}

export class OpenFolder extends VirtualChannel {
  override read(): never {
    throw new SystemError('EISDIR');
  }
}

export class OpenFile extends VirtualChannel {
  private offset = 0;

  constructor(
    inode: OpenInode,
    mode: OpenMode,
    private readonly contents: Contents,
  ) {
    super(inode, mode);
  }

  override read(limit: number, delimiter?: Bytes): Bytes {
    this.require(this.canRead);
    const data = this.contents.read(this.offset, Math.min(limit, CHUNK), delimiter);
    this.offset += data.length;
    return data;
  }

  override readAt(position: number, limit: number): Bytes {
    this.require(this.canRead);
    return this.contents.read(position, Math.min(limit, CHUNK));
  }

  override writeAt(position: number, data: Bytes): void {
    this.require(this.canWrite);
    this.contents.write(position, data);
    this.inode.written();
  }

  override setSize(size: number): void {
    this.require(this.canWrite);
    this.contents.resize(size);
    this.inode.written();
  }

  override position(): number {
    return this.offset;
  }

  override write(data: Bytes): void {
    this.require(this.canWrite);
    if (data === '') return;
    if (this.mode === 'append') this.offset = this.contents.size;
    this.contents.write(this.offset, data);
    this.offset += data.length;
    this.inode.written();
  }
}

export type DeviceName = 'null' | 'zero' | 'full' | 'random' | 'urandom';

export class OpenDevice extends VirtualChannel {
  constructor(
    inode: OpenInode,
    mode: OpenMode,
    private readonly name: DeviceName,
  ) {
    super(inode, mode);
  }

  override read(limit: number, delimiter?: Bytes): Step<Bytes> {
    this.require(this.canRead);
    return this.name === 'null' ? '' : this.generate(Math.min(limit, CHUNK), delimiter);
  }

  override write(): void {
    this.require(this.canWrite);
    if (this.name === 'full') throw new SystemError('ENOSPC');
  }

  /** These devices never end, so each read lets a signal or a time limit in. */
  private *generate(count: number, delimiter: Bytes | undefined): Task<Bytes> {
    yield turn;
    const isRandom = this.name.endsWith('random');
    const data = isRandom ? fromArray(crypto.getRandomValues(new Uint8Array(count))) : '\0'.repeat(count);
    return data.slice(0, readEnd(data, 0, count, delimiter));
  }
}

/** What the open ends of a named pipe share. */
export class Fifo {
  data: Bytes = '';
  readers = 0;
  writers = 0;
  /** How many ends of each kind have ever been opened, since one that came and went also ends a wait. */
  readonly opened = { readers: 0, writers: 0 };
  readonly changed = new Notifier();
}

export class OpenFifo extends VirtualChannel {
  private constructor(
    inode: OpenInode,
    mode: OpenMode,
    private readonly fifo: Fifo,
  ) {
    super(inode, mode);
    fifo.opened.readers += Number(this.canRead);
    fifo.opened.writers += Number(this.canWrite);
    this.count(1);
  }

  /** Waits for the other end. */
  static *open(inode: OpenInode, mode: OpenMode, fifo: Fifo): Task<Channel> {
    const end = new OpenFifo(inode, mode, fifo);
    const others = end.canRead ? 'writers' : 'readers';
    try {
      for (const seen = fifo.opened[others]; fifo[others] === 0 && fifo.opened[others] === seen;)
        yield fifo.changed.wait;
      return end.retain();
    } finally {
      end.release();
    }
  }

  override isReady(): boolean {
    return this.fifo.data !== '' || this.fifo.writers === 0;
  }

  override *read(limit: number, delimiter?: Bytes): Task<Bytes> {
    const { fifo } = this;
    this.require(this.canRead);
    while (!this.isReady()) yield fifo.changed.wait;
    const data = fifo.data.slice(0, readEnd(fifo.data, 0, limit, delimiter));
    fifo.data = fifo.data.slice(data.length);
    fifo.changed.notify();
    return data;
  }

  override write(data: Bytes): Step<void> {
    const { fifo } = this;
    this.require(this.canWrite);
    if (fifo.readers === 0) throw new SystemError('EPIPE');
    fifo.data += data;
    fifo.changed.notify();
    return fifo.data.length > CHUNK ? this.drain() : undefined;
  }

  protected override close(): void {
    this.count(-1);
    super.close();
  }

  private *drain(): Task<void> {
    const { fifo } = this;
    while (fifo.data.length > CHUNK) {
      if (fifo.readers === 0) throw new SystemError('EPIPE');
      yield fifo.changed.wait;
    }
  }

  private count(change: 1 | -1): void {
    const { fifo } = this;
    if (this.canRead) fifo.readers += change;
    if (this.canWrite) fifo.writers += change;
    if (fifo.readers + fifo.writers === 0) fifo.data = '';
    fifo.changed.notify();
  }
}
