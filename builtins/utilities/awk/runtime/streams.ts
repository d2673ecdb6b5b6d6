import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { StartOptions } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { Output } from '../../shared/output.ts';
import type { InputMode, OutputMode } from '../syntax/ast.ts';
import type { Machine } from './machine.ts';
import { RecordReader } from './record-reader.ts';
import { descriptorFor, inherited, openInput, STANDARD_OUTPUTS } from './special-files.ts';

type Table = 'fromFile' | 'fromCommand' | 'toFile' | 'toCommand' | 'coprocess';

/** A file or command that stays open under its name until `close`. */
interface Stream {
  readonly name: Bytes;
  readonly process?: Process;
  readonly table: Table;
  /** It is higher for a stream that was opened later. */
  readonly serial: number;
  reader?: RecordReader;
  output?: Output;
  /** Each `print` goes out at once. */
  readonly isUnbuffered?: boolean;
}

const READ_TABLES = { '<': 'fromFile', '|': 'fromCommand', '|&': 'coprocess' } as const;
const WRITE_TABLES = { '>': 'toFile', '>>': 'toFile', '|': 'toCommand', '|&': 'coprocess' } as const;

function requireName(mode: InputMode | OutputMode, name: Bytes): void {
  if (name === '') throw new Failure(`expression for \`${mode}' redirection has null string value`);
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
  private tables: Record<Table, Map<Bytes, Stream>> | undefined;
  private count = 0;
  private isInteractive: boolean | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.context = machine.context;
    this.stdout = machine.context.stdout;
  }

  private get named(): NonNullable<Streams['tables']> {
    return (this.tables ??= {
      fromFile: new Map(),
      fromCommand: new Map(),
      toFile: new Map(),
      toCommand: new Map(),
      coprocess: new Map(),
    });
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
    for (const stream of [...this.open]) if (stream.output === this.stdout) yield* this.finish(stream);
    yield* this.stdout.flush();
    this.stdout = output;
    this.isInteractive = undefined;
  }

  write(mode: OutputMode, name: Bytes, text: Bytes): Step<void> {
    const stream = this.named[WRITE_TABLES[mode]].get(name);
    if (!stream?.output) return this.openAndWrite(mode, name, text);
    stream.output.write(text);
    return stream.isUnbuffered || stream.output.isFull ? this.send(stream) : undefined;
  }

  /** Throws a `SystemError` for a file that cannot be read. */
  reader(mode: InputMode, name: Bytes): Step<RecordReader> {
    return this.named[READ_TABLES[mode]].get(name)?.reader ?? this.openReader(mode, name);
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

  /** Closes what was opened last under the name. `end` chooses one pipe of a coprocess. */
  *close(name: Bytes, end?: Bytes): Task<number> {
    if (end !== undefined && !/^(?:to|from)$/i.test(end))
      throw new Failure("close: second argument must be `to' or `from'");
    const stream = Object.values(this.named)
      .flatMap((table) => table.get(name) ?? [])
      .sort((a, b) => b.serial - a.serial)
      .at(0);
    if (!stream) {
      this.machine.assign('ERRNO', 'close of redirection that was never opened');
      return -1;
    }
    if (stream.process) yield* this.stdout.flush();
    if (end === undefined || stream.table !== 'coprocess') return yield* this.finish(stream);
    if (end.toLowerCase() === 'to') yield* this.closeOutput(stream);
    else this.closeReader(stream);
    return stream.output || stream.reader ? 0 : yield* this.finish(stream);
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
    this.machine.requireFreedom("'system' function");
    yield* this.flush();
    return yield* statusOf(this.start(command));
  }

  private start(command: Bytes, descriptors?: StartOptions['descriptors']): Process {
    const { machine } = this;
    const names = machine.program.globals.has('ENVIRON') ? machine.array('ENVIRON').keys() : undefined;
    const environment = names?.map((name) => `${name}=${machine.elementOf('ENVIRON', name)}`);
    const redirected = this.stdout === this.context.stdout ? {} : { 1: this.stdout.channel };
    return this.context.host.start(['sh', '-c', command], {
      descriptors: { ...redirected, ...descriptors },
      environment,
    });
  }

  private register(table: Table, parts: Omit<Stream, 'table' | 'serial'>): Stream {
    const stream = { ...parts, table, serial: this.count++ };
    this.named[table].set(stream.name, stream);
    this.open.add(stream);
    return stream;
  }

  private readerOf(channel: Channel, name: Bytes): RecordReader {
    return new RecordReader(new Input(this.context, channel, name), this.machine.settings);
  }

  /** Starts the command of a redirection, with pipes to it, from it, or both. */
  private *openCommand(table: Table, name: Bytes): Task<Stream> {
    const { context } = this;
    yield* this.flush();
    const to = table === 'fromCommand' ? undefined : context.host.pipe();
    const from = table === 'toCommand' ? undefined : context.host.pipe();
    const output = to && new Output(context.host, context.hold(to.writer));
    const reader = from && this.readerOf(context.hold(from.reader), name);
    try {
      const process = this.start(name, { ...(to && { 0: to.reader }), ...(from && { 1: from.writer }) });
      return this.register(table, { name, process, output, reader, isUnbuffered: table === 'coprocess' });
    } finally {
      to?.reader.release();
      from?.writer.release();
    }
  }

  private *openReader(mode: InputMode, name: Bytes): Task<RecordReader> {
    const table = READ_TABLES[mode];
    this.machine.requireFreedom('redirection');
    requireName(mode, name);
    if (this.named[table].has(name)) throw new Failure('getline: attempt to read from closed read end of two-way pipe');
    if (mode !== '<') return (yield* this.openCommand(table, name)).reader!;
    const reader = new RecordReader(yield* openInput(this.context, name), this.machine.settings);
    this.register(table, { name, reader });
    return reader;
  }

  private *openAndWrite(mode: OutputMode, name: Bytes, text: Bytes): Task<void> {
    const table = WRITE_TABLES[mode];
    this.machine.requireFreedom('redirection');
    requireName(mode, name);
    if (this.named[table].has(name)) throw new Failure('print: attempt to write to closed write end of two-way pipe');
    try {
      if (table === 'toFile') this.register(table, yield* this.openFile(name, mode));
      else yield* this.openCommand(table, name);
    } catch (error) {
      return this.excuse(error, name, `cannot redirect to \`${name}'`);
    }
    yield* settle(this.write(mode, name, text));
  }

  private *openFile(name: Bytes, mode: OutputMode): Task<Omit<Stream, 'table' | 'serial'>> {
    const { context } = this;
    const descriptor = descriptorFor(name);
    if (descriptor === 1) return { name, output: this.stdout };
    if (descriptor === undefined) {
      const output = yield* context.create(name, mode === '>' ? 'write' : 'append');
      return { name, output, isUnbuffered: output.channel!.isTerminal() };
    }
    const output = new Output(context.host, inherited(context, descriptor));
    return { name, output, isUnbuffered: descriptor === 2 };
  }

  private *send({ name, output, isUnbuffered }: Stream, isLast: boolean = false): Task<void> {
    const { stdout } = this;
    if (output === stdout || (isUnbuffered && this.isAwaited)) yield* stdout.flush();
    try {
      if (output && !output.isEmpty) yield* settle(output.channel!.write(output.take()));
    } catch (error) {
      // A command need not read the last of its input.
      if (isLast && isSystemError(error, 'EPIPE')) return;
      this.excuse(error, name, `print to "${name}" failed`);
    }
  }

  /** A failed output ends the program, unless PROCINFO has NONFATAL for all outputs or for this one. */
  private excuse(error: unknown, name: Bytes, complaint: Bytes): void {
    const { machine } = this;
    if (!isSystemError(error)) throw error;
    const keys = ['NONFATAL', `${name}${machine.settings.subscriptSeparator}NONFATAL`];
    if (keys.every((key) => machine.elementOf('PROCINFO', key) === undefined))
      throw new Failure(`${complaint}: ${error.message}`);
    machine.noteError(error);
  }

  private *closeOutput(stream: Stream): Task<void> {
    const { output } = stream;
    yield* this.send(stream, true);
    stream.output = undefined;
    if (output && output !== this.stdout) this.context.release(output.channel!);
  }

  private closeReader(stream: Stream): void {
    stream.reader?.input.close();
    stream.reader = undefined;
  }

  private *finish(stream: Stream): Task<number> {
    this.open.delete(stream);
    this.named[stream.table].delete(stream.name);
    yield* this.closeOutput(stream);
    this.closeReader(stream);
    return stream.process ? yield* statusOf(stream.process) : 0;
  }
}
