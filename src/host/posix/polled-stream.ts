import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK, type TerminalMode, type TerminalSize } from '../../runtime/channels/channel.ts';
import type { Wait } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import type { NamedPipeFlavour } from '../node/named-pipes.ts';
import { readBytes, writeBytes } from '../node/real-channel.ts';
import { Stream, unlessBlocked } from '../node/stream.ts';
import type { Libc } from './libc.ts';
import type { Poller } from './poller.ts';
import { changeSettings, type PosixTerminal, saveSettings, windowSize } from './terminal.ts';

/** Sees what is in a pipe without taking it, by copying it into a pipe of its own with `tee`. */
export class Peephole {
  private copy: [read: number, write: number] | undefined;

  constructor(private readonly libc: Libc) {}

  look(descriptor: number): Bytes {
    const [read, write] = (this.copy ??= this.libc.pipe());
    const count = this.libc.call.tee(descriptor, write, CHUNK, this.libc.constants.SPLICE_F_NONBLOCK);
    return count > 0 ? readBytes(read, count) : '';
  }

  /** An empty pipe gives its end where it has no writer, and otherwise would block. */
  hasWriterOrData(descriptor: number): boolean {
    const [read, write] = (this.copy ??= this.libc.pipe());
    const count = this.libc.call.tee(descriptor, write, 1, this.libc.constants.SPLICE_F_NONBLOCK);
    if (count > 0) readBytes(read, count);
    return count !== 0;
  }
}

export interface StreamTools {
  readonly libc: Libc;
  readonly poller: Poller;
  readonly peephole: Peephole;
  readonly terminal: PosixTerminal;
}

/** A blocking descriptor that is used only when `poll` says that it will not block. */
export class PolledStream extends Stream {
  constructor(
    descriptor: number,
    private readonly tools: StreamTools,
  ) {
    super(descriptor);
  }

  override isReady(): boolean {
    return this.surplus !== '' || this.tools.poller.isReady(this.descriptor, this.tools.libc.constants.POLLIN);
  }

  /** With no events asked for, `poll` reports only an error or a hang-up. */
  override hasReader(): boolean {
    return !this.tools.poller.isReady(this.descriptor, 0);
  }

  override isTerminal(): boolean {
    return this.tools.libc.call.isatty(this.descriptor) === 1;
  }

  override setTerminalMode(mode: TerminalMode): () => void {
    const restore = this.saveTerminalMode();
    changeSettings(this.tools.libc, this.descriptor, mode);
    return restore;
  }

  override saveTerminalMode(): () => void {
    return saveSettings(this.tools.libc, this.descriptor);
  }

  override terminalSize(): TerminalSize | undefined {
    return windowSize(this.tools.libc, this.descriptor);
  }

  protected tryRead(limit: number): Bytes | undefined {
    if (this.isReady()) return unlessBlocked(() => this.readReady(limit));
    this.requireAccess('read');
    return undefined;
  }

  /** `poll` promises room for only one atomic write. */
  protected tryWrite(data: Bytes): number {
    const { POLLOUT, PIPE_BUF } = this.tools.libc.constants;
    if (this.tools.poller.isReady(this.descriptor, POLLOUT)) {
      return unlessBlocked(() => writeBytes(this.descriptor, data.slice(0, PIPE_BUF))) ?? 0;
    }
    this.requireAccess('write');
    return 0;
  }

  protected override peek(): Bytes {
    return this.tools.peephole.look(this.descriptor);
  }

  protected readable(): Wait {
    return this.tools.poller.wait(this.descriptor, this.tools.libc.constants.POLLIN);
  }

  protected writable(): Wait {
    return this.tools.poller.wait(this.descriptor, this.tools.libc.constants.POLLOUT);
  }

  /** A job can be part programs and part shell. The system lets only one of them read, so the one that asks does. */
  private readReady(limit: number): Bytes {
    try {
      return readBytes(this.descriptor, limit);
    } catch (error) {
      if (!isSystemError(error, 'EIO') || !this.isTerminal()) throw error;
      this.tools.terminal.take();
      return readBytes(this.descriptor, limit);
    }
  }

  /** The wrong end of a pipe never becomes ready, so waiting for it would hang. */
  private requireAccess(wanted: 'read' | 'write'): void {
    const { call, constants } = this.tools.libc;
    const access = call.fcntl(this.descriptor, constants.F_GETFL, 0) & constants.O_ACCMODE;
    if (access === (wanted === 'read' ? constants.O_WRONLY : constants.O_RDONLY)) throw new SystemError('EBADF');
  }
}

export function polledNamedPipes(tools: StreamTools): NamedPipeFlavour {
  const { libc, poller, peephole } = tools;
  const { POLLIN, F_SETFL } = libc.constants;
  return {
    adopt(descriptor) {
      libc.call.fcntl(descriptor, F_SETFL, 0);
      return new PolledStream(descriptor, tools);
    },
    writers: {
      // `poll` reports a writer that has come and gone.
      isPresent: (reader) => peephole.hasWriterOrData(reader) || poller.isReady(reader, POLLIN),
      readable: (reader) => poller.wait(reader, POLLIN),
    },
  };
}
