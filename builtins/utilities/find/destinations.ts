import type { Bytes } from '../../../grammar/bytes.ts';
import { after, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Output } from '../shared/output.ts';
import { masked, quoteName } from '../shared/quoting-styles.ts';

/** Where an action prints. */
export class Destination {
  private output!: Output;
  private isTerminal = false;
  private isBuffered = true;

  constructor(private readonly context: Context) {}

  connect(output: Output): this {
    this.output = output;
    this.isTerminal = output.channel?.isTerminal() ?? false;
    this.isBuffered = !this.isTerminal && output.channel !== this.context.host.descriptor(2);
    return this;
  }

  /** A file's name, made harmless for a terminal. */
  shown(name: Bytes): Bytes {
    return this.isTerminal ? masked(name, this.context.utf8) : name;
  }

  /** Gives true, as the printing actions do. */
  print(text: Bytes, atOnce: boolean = false): Step<boolean> {
    const { output } = this;
    output.write(text);
    return this.isBuffered && !atOnce && !output.isFull ? true : after(output.flush(), () => true);
  }
}

/** Standard output, and the files of `-fprint` and its kin. None is opened until the whole expression has been read. */
export class Destinations {
  readonly standard: Destination;
  private readonly named: { path: Bytes; destination: Destination }[] = [];
  /** Actions that name one file share one buffer and one offset. */
  private readonly outputs = new Map<string, Output>();

  constructor(private readonly context: Context) {
    this.standard = new Destination(context).connect(context.stdout);
  }

  file(path: Bytes): Destination {
    const destination = new Destination(this.context);
    this.named.push({ path, destination });
    return destination;
  }

  *open(): Task<void> {
    for (const { path, destination } of this.named) destination.connect(yield* this.outputFor(path));
  }

  *flush(): Task<void> {
    for (const output of this.outputs.values()) yield* output.flush();
  }

  private *outputFor(path: Bytes): Task<Output> {
    const { context, outputs } = this;
    try {
      const output = yield* context.create(path);
      if (output.channel === context.stdout.channel) return context.stdout;
      const key = output.channel!.status().kind === 'file' ? output.channel!.status().identity : path;
      if (!outputs.has(key)) outputs.set(key, output);
      return outputs.get(key)!;
    } catch (error) {
      throw isSystemError(error) ? new Failure(`${quoteName(path, 'locale', context.utf8)}: ${error.message}`) : error;
    }
  }
}
