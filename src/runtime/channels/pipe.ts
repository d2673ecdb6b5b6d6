import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { Channel, CHUNK, readEnd } from './channel.ts';
import type { FileStatus } from '../host.ts';
import type { Session } from '../session.ts';
import { Notifier, settle, type Step, type Task } from '../step.ts';
import { SystemError } from '../system-error.ts';

/** What stands for the inode of a pipe, by the object that both of its ends share. */
const inodes = new WeakMap<object, number>();
let lastInode = 0;

/** For a pipe that the system cannot describe. */
export function pipeStatus(pipe?: object): FileStatus {
  if (pipe && !inodes.has(pipe)) inodes.set(pipe, ++lastInode);
  const inode = BigInt((pipe && inodes.get(pipe)) ?? 0);
  const now = BigInt(Date.now()) * 1_000_000n;
  const times = { modified: now, accessed: now, changed: now, born: 0n };
  const storage = { size: 0, blocks: 0, blockSize: 4096, links: 1, device: 0n, inode, specialDevice: 0n };
  return { kind: 'fifo', mode: 0o600, uid: -1, gid: -1, identity: pipe ? `pipe:${inode}` : '', ...storage, ...times };
}

/** A channel that exists only inside the shell until a program needs it. It looks like a pipe to `test`. */
export abstract class InternalChannel extends Channel {
  status(): FileStatus {
    return pipeStatus(this);
  }
}

/**
 * A bounded queue between two jobs of the shell. When a program is given either end, the queue moves into a real pipe,
 * and from then on both ends use that.
 */
export class Pipe {
  readonly reader: Channel = new PipeReader(this);
  readonly writer: Channel = new PipeWriter(this);
  private readonly changed = new Notifier();
  private real: { reader: Channel; writer: Channel } | undefined = undefined;
  /** How many channels there are on each side. */
  private readonly open = { reader: 1, writer: 1 };
  /** Readers take from `head`, and writers add to `tail`, so that neither copies the other's data. */
  private head: Bytes = '';
  private offset = 0;
  private tail: Bytes = '';

  constructor(private readonly session: Session) {}

  /** The read end of a pipe that holds the text, however long, and then ends. */
  static holding(session: Session, text: Bytes): Channel {
    const pipe = new Pipe(session);
    pipe.head = text;
    pipe.writer.release();
    return pipe.reader;
  }

  private get size(): number {
    return this.head.length - this.offset + this.tail.length;
  }

  isReady(): boolean {
    return this.real ? this.real.reader.isReady() : this.size > 0 || !this.open.writer;
  }

  hasReader(): boolean {
    if (!this.open.writer) return false;
    return this.real ? this.real.writer.hasReader() : this.open.reader > 0;
  }

  read(limit: number, delimiter: Bytes | undefined): Step<Bytes> {
    if (this.real) return this.real.reader.read(limit, delimiter);
    if (this.offset === this.head.length) {
      if (this.tail === '') return this.open.writer ? this.readLater(limit, delimiter) : '';
      [this.head, this.offset, this.tail] = [this.tail, 0, ''];
    }
    const start = this.offset;
    this.offset = readEnd(this.head, start, limit, delimiter);
    if (this.size <= CHUNK / 2) this.changed.notify();
    return this.head.slice(start, this.offset);
  }

  foresee(): Bytes {
    return this.real ? this.real.reader.foresee() : this.head.slice(this.offset) + this.tail;
  }

  write(data: Bytes): Step<void> {
    if (this.real) return this.real.writer.write(data);
    if (!this.open.reader) throw new SystemError('EPIPE');
    demand(this.tail.length + data.length);
    spend(data.length >> 4);
    this.tail += data;
    this.changed.notify();
    return this.size > CHUNK ? this.drain() : undefined;
  }

  expose(end: 'reader' | 'writer'): number {
    if (!this.real) {
      this.real = this.session.host.programs.pipe();
      if (this.open.reader && this.size > 0)
        this.session.post(this.real.writer, this.head.slice(this.offset) + this.tail);
      [this.head, this.offset, this.tail] = ['', 0, ''];
      if (!this.open.reader) this.real.reader.release();
      if (!this.open.writer) this.real.writer.release();
      this.changed.notify();
    }
    return this.real[end].expose();
  }

  close(end: 'reader' | 'writer'): void {
    if (--this.open[end] > 0) return;
    this.real?.[end].release();
    this.changed.notify();
  }

  /** `end` is the side that the caller has open. */
  openBothWays(end: 'reader' | 'writer'): Channel {
    if (this.real) return this.real[end].openBothWays(this.session.host.files);
    this.open.reader++;
    this.open.writer++;
    return new TwoWayEnd(this);
  }

  private *readLater(limit: number, delimiter: Bytes | undefined): Task<Bytes> {
    while (!this.real && !this.isReady()) yield this.changed.wait;
    return yield* settle(this.read(limit, delimiter));
  }

  private *drain(): Task<void> {
    while (!this.real && this.size > CHUNK) {
      if (!this.open.reader) throw new SystemError('EPIPE');
      yield this.changed.wait;
    }
    yield* settle(this.real?.writer.write(''));
  }
}

/** What the ends of a pipe need of it. */
type Queue = Pick<Pipe, 'isReady' | 'read' | 'write' | 'expose' | 'close'> &
  Partial<Pick<Pipe, 'openBothWays' | 'hasReader' | 'foresee'>>;

export class PipeReader extends InternalChannel {
  constructor(private readonly pipe: Queue) {
    super();
  }

  override read(limit: number, delimiter?: Bytes): Step<Bytes> {
    return this.pipe.read(limit, delimiter);
  }

  override foresee(): Bytes {
    return this.pipe.foresee?.() ?? '';
  }

  override isReady(): boolean {
    return this.pipe.isReady();
  }

  override openBothWays(): Channel {
    return this.pipe.openBothWays?.('reader') ?? this.retain();
  }

  override status(): FileStatus {
    return pipeStatus(this.pipe);
  }

  expose(): number {
    return this.pipe.expose('reader');
  }

  protected close(): void {
    this.pipe.close('reader');
  }
}

export class PipeWriter extends InternalChannel {
  constructor(private readonly pipe: Queue) {
    super();
  }

  override write(data: Bytes): Step<void> {
    return this.pipe.write(data);
  }

  override hasReader(): boolean {
    return this.pipe.hasReader?.() ?? true;
  }

  override openBothWays(): Channel {
    return this.pipe.openBothWays?.('writer') ?? this.retain();
  }

  override status(): FileStatus {
    return pipeStatus(this.pipe);
  }

  expose(): number {
    return this.pipe.expose('writer');
  }

  protected close(): void {
    this.pipe.close('writer');
  }
}

/** Reads what it writes, and never sees the end of the pipe, as after `<> <(:)`. */
class TwoWayEnd extends PipeReader {
  /** What programs get. */
  private real: Channel | undefined = undefined;

  constructor(private readonly queue: Pipe) {
    super(queue);
  }

  override write(data: Bytes): Step<void> {
    return this.queue.write(data);
  }

  override expose(): number {
    super.expose();
    return (this.real ??= this.openBothWays()).expose();
  }

  protected override close(): void {
    this.real?.release();
    this.queue.close('writer');
    super.close();
  }
}
