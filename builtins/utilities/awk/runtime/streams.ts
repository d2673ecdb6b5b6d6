import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { StartOptions } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { Output } from '../../shared/output.ts';
import type { OutputMode } from '../syntax/ast.ts';
import type { Machine } from './machine.ts';
import { RecordReader } from './record-reader.ts';

/** A file or command that stays open under its name until `close`. */
interface Stream {
  readonly name: Bytes;
  readonly process?: Process;
  readonly reader?: RecordReader;
  readonly output?: Output;
  /** Each `print` goes out at once. */
  readonly isUnbuffered?: boolean;
}

const STANDARD_OUTPUTS = new Map([
  ['-', 1],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

function descriptorFor(name: Bytes): number | undefined {
  return /^\/dev\/fd\/\d+$/.test(name) ? Number(name.slice('/dev/fd/'.length)) : STANDARD_OUTPUTS.get(name);
}

function* statusOf(process: Process): Task<number> {
  const status = yield* process.ended();
  return process.signal === undefined ? status : 256 + process.signal;
}

/** The redirections of `print` and `getline`, and the commands behind them. */
export class Streams {
  /** Where `print` writes without a redirection. */
  stdout: Output;
  private readonly context: Context;
  /** In the order of opening. One name can be open in several ways. */
  private readonly open = new Set<Stream>();
  private tables: Record<'fromFile' | 'fromCommand' | 'toFile' | 'toCommand', Map<Bytes, Stream>> | undefined;
  private isInteractive: boolean | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.context = machine.context;
    this.stdout = machine.context.stdout;
  }

  private get named(): NonNullable<Streams['tables']> {
    return (this.tables ??= { fromFile: new Map(), fromCommand: new Map(), toFile: new Map(), toCommand: new Map() });
  }

  /** Whether standard output holds text that someone at a terminal is waiting for. */
  private get isAwaited(): boolean {
    const { stdout } = this;
    return !stdout.isEmpty && (this.isInteractive ??= stdout.channel?.isTerminal() ?? false);
  }

  pace(): Step<void> {
    return this.isAwaited ? this.stdout.flush() : this.context.pace();
  }

  /** Gives the program, and the commands that it starts from now on, another standard output. */
  *redirect(output: Output): Task<void> {
    for (const stream of [...this.open]) if (stream.output === this.stdout) yield* this.close(stream.name);
    yield* this.stdout.flush();
    this.stdout = output;
    this.isInteractive = undefined;
  }

  write(mode: OutputMode, name: Bytes, text: Bytes): Step<void> {
    const stream = (mode === '|' ? this.named.toCommand : this.named.toFile).get(name);
    if (!stream) return this.openAndWrite(mode, name, text);
    stream.output!.write(text);
    return stream.isUnbuffered || stream.output!.isFull ? this.send(stream) : undefined;
  }

  /** Throws a `SystemError` for a file that cannot be read. */
  reader(mode: '<' | '|', name: Bytes): Step<RecordReader> {
    return (
      (mode === '|' ? this.named.fromCommand : this.named.fromFile).get(name)?.reader ?? this.openReader(mode, name)
    );
  }

  /** Flushes everything, or what has that name. */
  *flush(name: Bytes = ''): Task<number> {
    const streams = [...this.open].filter((stream) => stream.output && (name === '' || stream.name === name));
    if (name === '' || descriptorFor(name) === 1) yield* this.stdout.flush();
    for (const stream of streams) yield* this.send(stream);
    if (name === '' || streams.length > 0 || STANDARD_OUTPUTS.has(name)) return 0;
    this.machine.warn(`fflush: \`${name}' is not an open file or pipe`);
    return -1;
  }

  *close(name: Bytes): Task<number> {
    let status = -1;
    for (const table of Object.values(this.named)) {
      const stream = table.get(name);
      if (!stream) continue;
      table.delete(name);
      if (stream.process) yield* this.stdout.flush();
      status = yield* this.finish(stream);
    }
    if (status < 0) this.machine.assign('ERRNO', 'close of redirection that was never opened');
    return status;
  }

  /** As in gawk, the last to be opened is closed first, and standard output is flushed only after that. */
  *closeAll(): Task<void> {
    try {
      for (const stream of [...this.open].reverse()) yield* this.finish(stream);
    } catch (error) {
      // One file that cannot be written must not cost the others their data.
      if (error instanceof Failure) yield* this.closeAll();
      throw error;
    }
  }

  *system(command: Bytes): Task<number> {
    yield* this.flush();
    return yield* statusOf(this.start(command));
  }

  private start(command: Bytes, descriptors?: StartOptions['descriptors']): Process {
    const { machine } = this;
    const names = machine.program.globals.has('ENVIRON') ? machine.array('ENVIRON').keys() : undefined;
    const environment = names?.map((name) => `${name}=${machine.elementOf('ENVIRON', name)}`);
    const inherited = this.stdout === this.context.stdout ? {} : { 1: this.stdout.channel };
    return this.context.host.start(['sh', '-c', command], {
      descriptors: { ...inherited, ...descriptors },
      environment,
    });
  }

  /** Starts a command with a pipe as one of its descriptors, and gives the other end. */
  private *startPiped(command: Bytes, descriptor: 0 | 1): Task<{ channel: Channel; process: Process }> {
    yield* this.flush();
    const { reader, writer } = this.context.host.pipe();
    const [theirs, ours] = descriptor === 0 ? [reader, writer] : [writer, reader];
    try {
      return { channel: this.context.hold(ours), process: this.start(command, { [descriptor]: theirs }) };
    } finally {
      theirs.release();
    }
  }

  private register(table: Map<Bytes, Stream>, stream: Stream): void {
    table.set(stream.name, stream);
    this.open.add(stream);
  }

  private *openReader(mode: '<' | '|', name: Bytes): Task<RecordReader> {
    const { context, named } = this;
    if (name === '') throw new Failure(`expression for \`${mode}' redirection has null string value`);
    const command = mode === '|' ? yield* this.startPiped(name, 1) : undefined;
    const input = command ? new Input(context, command.channel, name) : yield* context.open(name);
    const reader = new RecordReader(input, this.machine.settings);
    this.register(command ? named.fromCommand : named.fromFile, { name, reader, process: command?.process });
    return reader;
  }

  private *openAndWrite(mode: OutputMode, name: Bytes, text: Bytes): Task<void> {
    if (name === '') throw new Failure(`expression for \`${mode}' redirection has null string value`);
    try {
      if (mode === '|') {
        const { channel, process } = yield* this.startPiped(name, 0);
        this.register(this.named.toCommand, { name, process, output: new Output(this.context.host, channel) });
      } else this.register(this.named.toFile, yield* this.openFile(name, mode));
    } catch (error) {
      throw isSystemError(error) ? new Failure(`cannot redirect to \`${name}': ${error.message}`) : error;
    }
    yield* settle(this.write(mode, name, text));
  }

  private *openFile(name: Bytes, mode: OutputMode): Task<Stream> {
    const { context } = this;
    const descriptor = descriptorFor(name);
    if (descriptor === 1) return { name, output: this.stdout };
    if (descriptor === undefined) {
      const output = yield* context.create(name, mode === '>' ? 'write' : 'append');
      return { name, output, isUnbuffered: output.channel!.isTerminal() };
    }
    const channel = context.host.descriptor(descriptor);
    if (!channel) throw new SystemError('EBADF');
    return { name, output: new Output(context.host, context.hold(channel.retain())), isUnbuffered: descriptor === 2 };
  }

  private *send({ name, output, isUnbuffered }: Stream, isLast: boolean = false): Task<void> {
    const { stdout } = this;
    if (output === stdout || (isUnbuffered && this.isAwaited)) yield* stdout.flush();
    try {
      if (output && !output.isEmpty) yield* settle(output.channel!.write(output.take()));
    } catch (error) {
      // A command need not read the last of its input.
      if (isLast && isSystemError(error, 'EPIPE')) return;
      throw isSystemError(error) ? new Failure(`print to "${name}" failed: ${error.message}`) : error;
    }
  }

  private *finish(stream: Stream): Task<number> {
    const { output, reader, process } = stream;
    this.open.delete(stream);
    yield* this.send(stream, true);
    reader?.input.close();
    if (output && output !== this.stdout) this.context.release(output.channel!);
    return process ? yield* statusOf(process) : 0;
  }
}
