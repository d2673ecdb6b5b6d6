import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { CommandLine, sizeOfWords } from '../command-line.ts';
import type { Item, Splitter } from './items.ts';
import type { Pool } from './pool.ts';

/** When a command is complete. At most one of these is set. */
export interface Grouping {
  readonly items?: number;
  readonly lines?: number;
  /** Each item replaces this in the command's arguments. */
  readonly placeholder?: Bytes;
}

export interface FeedSettings extends Grouping {
  readonly limit: number;
  /** A group that does not fit is an error, and is not split. */
  readonly isStrict: boolean;
  readonly runsIfEmpty: boolean;
}

const TOO_LONG = 'argument line too long';

/** Makes commands from items, and runs each as soon as it is complete. */
export class Feed {
  private readonly line: CommandLine;
  private lines = 0;

  constructor(
    private readonly words: readonly Bytes[],
    private readonly settings: FeedSettings,
    private readonly pool: Pool,
  ) {
    this.line = new CommandLine(settings.placeholder === undefined ? words : [], settings.limit);
    if (this.line.room < 0) throw new Failure('cannot fit single argument within argument list size limit');
  }

  *consume(input: Input, splitter: Splitter): Task<void> {
    const { line, pool } = this;
    const { placeholder, runsIfEmpty } = this.settings;
    // What follows the end marker in a shared file is for the next reader.
    const isFrugal = splitter.endMarker !== undefined && input.isInherited && input.channel.status().kind === 'file';
    while (!splitter.isDone) {
      const items = splitter.take(yield* input.read(CHUNK, isFrugal ? '\n' : undefined));
      yield* placeholder === undefined ? this.gather(items) : this.substitute(items, placeholder);
      if (splitter.pending >= Math.max(1, line.room)) yield* this.giveUp(TOO_LONG);
    }
    if (splitter.fault) yield* this.giveUp(splitter.fault);
    if (line.count > 0 || (runsIfEmpty && !pool.wasUsed && placeholder === undefined)) yield* this.runGathered();
  }

  private *gather(items: readonly Item[]): Task<void> {
    const { line, settings } = this;
    for (const { text, endsLine } of items) {
      if (text.length >= line.room) yield* this.giveUp(TOO_LONG);
      if (!line.fits(text)) {
        if (settings.isStrict && (settings.items ?? settings.lines)) throw new Failure('argument list too long');
        yield* this.runGathered();
      }
      line.add(text);
      if (line.count === settings.items || (endsLine && ++this.lines === settings.lines)) yield* this.runGathered();
    }
  }

  private *substitute(items: readonly Item[], placeholder: Bytes): Task<void> {
    const [name, ...rest] = this.words;
    const templates = rest.map((word) => word.split(placeholder));
    for (const { text } of items) {
      const argv = [name, ...templates.map((pieces) => pieces.join(text))];
      if (sizeOfWords(argv) > this.settings.limit) throw new Failure('argument list too long');
      yield* this.pool.run(argv);
    }
  }

  private runGathered(): Task<void> {
    this.lines = 0;
    return this.pool.run(this.line.take());
  }

  /** What was read before the fault is still used. */
  private *giveUp(message: string): Task<never> {
    if (this.line.count > 0 && !this.settings.isStrict) yield* this.runGathered();
    throw new Failure(message);
  }
}
