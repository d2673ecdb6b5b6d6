import type { Bytes } from '../../../../grammar/bytes.ts';
import { checkpoint, demand, spend, tires } from '../../../../grammar/effort.ts';
import type { Offsets } from '../../../../src/pattern/regex.ts';
import { breather, interruptible } from '../../../../src/runtime/interruptible.ts';
import { isTask, settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Matcher } from '../pattern/matcher.ts';
import type { Settings } from '../settings.ts';
import { type BinarySign, type Passage, type Reporter, Tally, withoutLineEnd } from './results.ts';
import type { Source } from './source.ts';

/** What the searches of all files have in common. */
export interface Search {
  readonly context: Context;
  readonly settings: Settings;
  readonly matcher: Matcher;
  readonly reporter: Reporter;
  readonly flushesEagerly: boolean;
}

/** What a line of context takes besides its text, in bytes. */
const LINE_SIZE = 100;
const NO_MATCHES: readonly Offsets[] = [];

/** Selects the lines of one file, a block at a time, and passes them to the reporter with their context. */
export class FileSearch {
  readonly tally = new Tally();
  binary: BinarySign | undefined;
  private limit: number;
  private prints: boolean;
  private readonly isCrlf: boolean;
  private block: Bytes = '';
  private blockOffset = 0;
  /** In the block: the next line to test. */
  private untested = 0;
  /** The number of the line that starts at `countedTo` in the block. */
  private lineNumber = 1;
  private countedTo = 0;
  /** Lines that were not printed, and would be context for a line selected now. */
  private readonly leading: Passage[] = [];
  private trailingLeft: number;

  constructor(
    private readonly search: Search,
    /** A binary file is searched for the sake of saying that it matches. */
    private readonly searchesBinary: boolean,
  ) {
    const { report, maxCount, options } = search.settings;
    const needsOnlyOne =
      (report === 'matching' || report === 'missing' || report === 'nothing') && !search.reporter.needsMatches;
    this.limit = needsOnlyOne ? Math.min(1, maxCount) : maxCount;
    this.prints = search.reporter.print !== undefined;
    this.isCrlf = Boolean(options.crlf);
    this.trailingLeft = options.passthru && this.prints ? Infinity : 0;
  }

  private get isDone(): boolean {
    return this.tally.selected >= this.limit && (this.trailingLeft === 0 || this.trailingLeft === Infinity);
  }

  *run(source: Source): Task<void> {
    const { context, settings, matcher, flushesEagerly } = this.search;
    const { lineEnd, options } = settings;
    let partial = '';
    for (let data; !this.isDone && (data = yield* source.read()) !== '';) {
      const nul = this.binary || options.text || options.nullData ? -1 : data.indexOf('\0');
      if (nul >= 0) this.turnBinary(this.blockOffset + partial.length + nul);
      if (this.binary?.isAbandoned) return;
      const end = matcher.spansLines ? 0 : data.lastIndexOf(lineEnd) + 1;
      if (matcher.spansLines) demand(partial.length + data.length);
      else context.budget.checkSize(partial.length + (end > 0 ? data.indexOf(lineEnd) : data.length));
      if (end > 0) yield* this.scanLines(partial + data.slice(0, end));
      partial = end > 0 ? data.slice(end) : partial + data;
      if (flushesEagerly) yield* context.stdout.flush();
    }
    if (partial !== '' && !this.isDone) yield* matcher.spansLines ? this.scanWhole(partial) : this.scanLines(partial);
  }

  /** No more lines are printed as text, so one more selected line settles the matter. */
  private turnBinary(offset: number): void {
    this.binary = { offset, isAbandoned: !this.searchesBinary };
    if (this.search.settings.report !== 'lines') return;
    this.limit = Math.min(this.limit, this.tally.selected + 1);
    this.prints = false;
    this.trailingLeft = 0;
  }

  private *scanLines(block: Bytes): Task<void> {
    this.block = block;
    this.untested = 0;
    for (let done = 0; done < block.length && !this.isDone; done = this.untested) {
      const step = interruptible(FileSearch.nextMatchingLine, this);
      const start = isTask(step) ? yield* step : step;
      if (start > done) yield* this.withoutMatch(done, start);
      if (start < block.length && !this.isDone) yield* this.withMatch(start, this.untested, undefined);
    }
    this.leaveBlock();
  }

  /** Gives the start of that line, and leaves `untested` at its end. */
  private static nextMatchingLine(this: void, self: FileSearch): number {
    const { block, isCrlf } = self;
    const { matcher, settings } = self.search;
    for (; self.untested < block.length; checkpoint(10)) {
      const clue = matcher.skim(block, self.untested);
      if (clue < 0) break;
      const [start, end] = [self.lineStart(clue), self.lineEnd(clue)];
      const isMatch = matcher.test(withoutLineEnd(block.slice(start, end), settings.lineEnd, isCrlf));
      self.untested = end;
      if (isMatch) return start;
    }
    return (self.untested = block.length);
  }

  /** Matches whose lines overlap or follow each other make one passage. */
  private *scanWhole(text: Bytes): Task<void> {
    const { matcher, settings } = this.search;
    const matches = yield* settle(matcher.matchesIn((this.block = text)));
    if (matches.at(-1)?.[0] === text.length && text.endsWith(settings.lineEnd)) matches.pop();
    let done = 0;
    for (let next = 0; next < matches.length && !this.isDone;) {
      const start = this.lineStart(matches[next][0]);
      const inside: Offsets[] = [];
      let end = start;
      for (
        let match;
        (match = matches[next]) && (match[0] < end || match[0] < this.lineEnd(end) || inside.length === 0);
        next++
      ) {
        if (match[1] >= end) end = this.lineEnd(Math.max(match[0], match[1] - 1));
        inside.push(match.map((offset) => (offset < 0 ? offset : offset - start)));
        spend(30);
      }
      yield* this.withoutMatch(done, start);
      if (!this.isDone) yield* this.withMatch(start, end, inside);
      done = end;
    }
    yield* this.withoutMatch(done, text.length);
    this.leaveBlock();
  }

  private leaveBlock(): void {
    const { block } = this;
    this.numberAt(block.length);
    this.countedTo = 0;
    this.blockOffset += block.length;
    if (!this.isDone) this.tally.bytesSearched = this.blockOffset;
  }

  private lineStart(position: number): number {
    return position === 0 ? 0 : this.block.lastIndexOf(this.search.settings.lineEnd, position - 1) + 1;
  }

  private lineEnd(position: number): number {
    return this.block.indexOf(this.search.settings.lineEnd, position) + 1 || this.block.length;
  }

  private numberAt(position: number): number {
    for (; this.prints && this.countedTo < position; this.lineNumber++) this.countedTo = this.lineEnd(this.countedTo);
    return this.lineNumber;
  }

  private passage(start: number, end: number, isSelected: boolean, matches: readonly Offsets[]): Passage {
    const text = this.block.slice(start, end);
    return { text, number: this.numberAt(start), offset: this.blockOffset + start, isSelected, matches };
  }

  private *withMatch(start: number, end: number, known: readonly Offsets[] | undefined): Task<void> {
    const { settings, matcher, reporter } = this.search;
    if (known && settings.options.invert) return yield* this.pass(start, end, NO_MATCHES);
    let matches = known ?? NO_MATCHES;
    if (!known && reporter.needsMatches)
      matches = yield* settle(
        matcher.matchesIn(withoutLineEnd(this.block.slice(start, end), settings.lineEnd, this.isCrlf)),
      );
    yield* settings.options.invert ? this.pass(start, end, matches) : this.select(start, end, matches);
  }

  private *withoutMatch(from: number, to: number): Task<void> {
    if (!this.search.settings.options.invert) return yield* this.pass(from, to, NO_MATCHES);
    for (let start = from; start < to && !this.isDone;)
      yield* this.select(start, (start = this.lineEnd(start)), NO_MATCHES);
  }

  /** A line beyond the limit is still shown as selected where it falls into the last one's context. */
  private *select(start: number, end: number, matches: readonly Offsets[]): Task<void> {
    const { tally } = this;
    tally.selected++;
    tally.matches += matches.length;
    for (let at = start; at < end; at = this.lineEnd(at)) tally.lines++;
    tally.bytesSearched = this.blockOffset + end;
    if (tires(10)) yield* breather();
    if (!this.prints) return;
    this.trailingLeft = tally.selected > this.limit ? this.trailingLeft - 1 : this.search.settings.after;
    if (this.leading.length > 0) for (const earlier of this.leading.splice(0)) yield* this.print(earlier);
    yield* this.print(this.passage(start, end, true, matches));
  }

  /** Goes over lines that are not selected, but may be context. */
  private *pass(from: number, to: number, matches: readonly Offsets[]): Task<void> {
    if (!this.prints) return;
    const { leading } = this;
    const { before } = this.search.settings;
    let start = from;
    for (; start < to && this.trailingLeft > 0 && !this.isDone; this.trailingLeft--) {
      yield* this.print(this.passage(start, (start = this.lineEnd(start)), false, matches));
      this.tally.bytesSearched = this.blockOffset + start;
    }
    if (before === 0) return;
    demand(LINE_SIZE * leading.length + this.blockOffset - (leading[0]?.offset ?? Infinity));
    const starts: number[] = [];
    for (let end = to; end > start && starts.length < before; starts.push(end)) end = this.lineStart(end - 1);
    for (const at of starts.reverse()) leading.push(this.passage(at, this.lineEnd(at), false, matches));
    if (leading.length > before) leading.splice(0, leading.length - before);
  }

  private *print(passage: Passage): Task<void> {
    const { reporter, context } = this.search;
    const step = reporter.print!(passage);
    if (step) yield* step;
    if (context.stdout.isFull) yield* settle(context.pace());
  }
}
