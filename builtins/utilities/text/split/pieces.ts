import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { Signal } from '../../../../src/runtime/jobs/signals.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { quoted } from '../../shared/quote.ts';
import { isSameFile, naming } from '../streams.ts';

export interface Destination {
  readonly nextName: () => Bytes;
  /** A command that reads each piece, in place of a file. */
  readonly filter: Bytes | undefined;
  readonly verbose: boolean;
  readonly omitsEmpty: boolean;
  /** Data comes for the pieces in turn, so all stay open. */
  readonly isInterleaved: boolean;
}

interface Piece {
  readonly name: Bytes;
  readonly channel: Channel;
  readonly process?: Process;
}

/** The files or commands that split writes to. */
export class Pieces {
  private readonly open = new Map<number, Piece>();
  /** The pieces below this number have been begun or left out. */
  private reached = 0;

  constructor(
    private readonly context: Context,
    private readonly input: Input,
    private readonly destination: Destination,
  ) {}

  *write(number: number, data: Bytes): Task<void> {
    if (number >= this.reached) {
      yield* this.passEmpty(number);
      yield* this.begin();
    }
    const piece = this.open.get(number)!;
    yield* naming(piece.name, send(piece, data));
  }

  /** Ends the work, with at least this many pieces. */
  *finish(count: number): Task<void> {
    yield* this.passEmpty(count);
    yield* this.closeAll();
  }

  private *passEmpty(end: number): Task<void> {
    if (this.destination.omitsEmpty) this.reached = end;
    while (this.reached < end) yield* this.begin();
  }

  private *begin(): Task<void> {
    const { nextName, filter, isInterleaved } = this.destination;
    if (!isInterleaved) yield* this.closeAll();
    yield* settle(this.context.pace());
    const name = nextName();
    this.open.set(this.reached++, yield* filter === undefined ? this.create(name) : this.start(name, filter));
  }

  private *create(name: Bytes): Task<Piece> {
    const { context } = this;
    if (this.destination.verbose) context.stdout.write(`creating file ${quoted(name)}\n`);
    if (isSameFile(context, this.input, name)) throw new Failure(`${quoted(name)} would overwrite input; aborting`);
    return { name, channel: (yield* naming(name, context.create(name))).channel! };
  }

  private *start(name: Bytes, filter: Bytes): Task<Piece> {
    const { context } = this;
    const { host } = context;
    if (this.destination.verbose) context.stdout.write(`executing with FILE=${name}\n`);
    const { reader, writer } = host.pipe();
    for (const end of [reader, writer]) context.hold(end);
    const environment = [...host.environment().filter((entry) => !entry.startsWith('FILE=')), `FILE=${name}`];
    const shell = host.variable('SHELL') ?? 'sh';
    const process = yield* naming(
      shell,
      context.start([shell, '-c', filter], { descriptors: { 0: reader }, environment }),
    );
    context.release(reader);
    return { name, channel: writer, process };
  }

  private *closeAll(): Task<void> {
    const pieces = [...this.open.values()];
    this.open.clear();
    for (const { channel } of pieces) this.context.release(channel);
    for (const { name, process } of pieces) {
      const status = process ? yield* process.ended() : 0;
      if (status !== 0 && process?.signal !== Signal.Pipe)
        throw new Failure(`with FILE=${name}, exit ${status} from command: ${this.destination.filter}`, status);
    }
  }
}

/** A command need not read all of its piece. */
function* send({ channel, process }: Piece, data: Bytes): Task<void> {
  try {
    yield* settle(channel.write(data));
  } catch (error) {
    if (!process || !isSystemError(error, 'EPIPE')) throw error;
  }
}
