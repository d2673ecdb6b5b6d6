import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Input } from '../shared/input.ts';
import { ioFailure } from './failures.ts';
import type { Sink, Sinks } from './sinks.ts';

/** Brings in text from outside the input: the files of `r` and `R`, and the output of the commands of `e`. */
export class Insertions {
  /** Undefined for a file that could not be opened. */
  private readonly lineFiles = new Map<Bytes, Input | undefined>();

  constructor(
    private readonly context: Context,
    private readonly sinks: Sinks,
    private readonly lineEnd: Bytes,
  ) {}

  *copyFile(name: Bytes, sink: Sink): Task<void> {
    yield* this.sinks.flush();
    const input = yield* this.open(name);
    sink.write('');
    if (input) yield* this.copy(input, sink.output);
  }

  /** The next line of the file as it stands there, with its line end if it has one. */
  *nextLine(name: Bytes): Task<Bytes | undefined> {
    if (!this.lineFiles.has(name)) this.lineFiles.set(name, yield* this.open(name, name === '/dev/stdin'));
    const input = this.lineFiles.get(name);
    try {
      const line = input && (yield* input.line(this.lineEnd));
      return line === undefined || input?.unterminated ? line : line + this.lineEnd;
    } catch (error) {
      throw ioFailure(`read error on ${name}`, error);
    }
  }

  /** Makes `nextLine` start each file again. */
  rewind(): void {
    for (const input of this.lineFiles.values()) input?.close();
    this.lineFiles.clear();
  }

  *runCommand(command: Bytes, output: Sink['output']): Task<void> {
    const { context } = this;
    yield* this.sinks.flush();
    const { reader, writer } = context.host.pipe();
    const input = new Input(context, context.hold(reader), 'a pipe');
    const process = yield* context.start(['/bin/sh', '-c', command], { descriptors: { 1: context.hold(writer) } });
    context.release(writer);
    yield* this.copy(input, output);
    yield* process.ended();
  }

  /** A file that cannot be opened counts as empty. */
  private *open(name: Bytes, isStandardInput: boolean = false): Task<Input | undefined> {
    try {
      return yield* this.context.open(isStandardInput ? '-' : name === '-' ? './-' : name);
    } catch (error) {
      if (isSystemError(error) && error.code !== 'EISDIR') return undefined;
      throw ioFailure(`read error on ${name}`, error);
    }
  }

  private *copy(input: Input, output: Sink['output']): Task<void> {
    try {
      for (let data; (data = yield* input.read());) {
        output.write(data);
        yield* this.sinks.flush();
      }
    } catch (error) {
      throw ioFailure(`read error on ${input.name}`, error);
    } finally {
      input.close();
    }
  }
}
