import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import type { Output } from '../shared/output.ts';
import { ioFailure } from './failures.ts';

/** Where lines go. A last line that had no line end gets one only if more output follows. */
export class Sink {
  private owesLineEnd = false;

  constructor(
    readonly output: Pick<Output, 'write'>,
    private readonly lineEnd: Bytes,
  ) {}

  write(text: Bytes): void {
    this.output.write(this.owesLineEnd ? this.lineEnd + text : text);
    this.owesLineEnd = false;
  }

  writeLine(text: Bytes, isTerminated: boolean): void {
    this.write(isTerminated ? text + this.lineEnd : text);
    this.owesLineEnd = !isTerminated;
  }
}

/** The files that sed is writing, apart from standard output. */
export class Sinks {
  readonly outputs = new Set<Output>();
  private readonly named = new Map<Bytes, Sink>();

  constructor(
    private readonly context: Context,
    private readonly lineEnd: Bytes,
  ) {}

  /** Creates a file for `w`, once for each name. */
  *open(name: Bytes): Task<void> {
    if (!this.named.has(name)) this.named.set(name, new Sink(yield* this.outputFor(name), this.lineEnd));
  }

  get(name: Bytes): Sink {
    return this.named.get(name)!;
  }

  *flush(): Task<void> {
    for (const output of this.outputs) yield* output.flush();
  }

  private *outputFor(name: Bytes): Task<Sink['output']> {
    const { context } = this;
    if (name === '/dev/stdout') return context.stdout;
    if (name === '/dev/stderr') return { write: (text) => context.post(text) };
    try {
      const output = yield* context.create(name);
      this.outputs.add(output);
      return output;
    } catch (error) {
      throw ioFailure(`couldn't open file ${name}`, error);
    }
  }
}
