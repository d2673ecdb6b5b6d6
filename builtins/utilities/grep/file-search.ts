import type { Bytes } from '../../../grammar/bytes.ts';
import { checkpoint, demand } from '../../../grammar/effort.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { interruptible } from '../../../src/runtime/interruptible.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import type { Input } from '../shared/input.ts';
import { Lookahead } from '../shared/lookahead.ts';
import type { GrepArguments } from './options.ts';
import type { Matcher } from './patterns.ts';
import type { Line, Printer } from './printer.ts';
import type { Settings } from './settings.ts';

/** What the searches of all files have in common. */
export interface Search {
  readonly context: Context;
  readonly options: GrepArguments['options'];
  readonly settings: Settings;
  readonly matcher: Matcher;
  readonly printer: Printer;
  readonly flushesEagerly: boolean;
}

/** What a line of context takes besides its text, in bytes. */
const LINE_SIZE = 100;

/** Selects the lines of one file, a block at a time, and passes them to the printer with their context. */
export class FileSearch {
  /** The number of selected lines. Those that were printed in one piece count as one. */
  selected = 0;
  /** A line was selected after the file had shown itself to be binary. */
  matchedBinary = false;
  private limit: number;
  private prints: boolean;
  private isBinary = false;
  private block: Bytes = '';
  private blockOffset = 0;
  /** In the block: the next line to test, and the first that has been neither selected nor passed. */
  private untested = 0;
  private done = 0;
  /** The offset after the last selected line, where lines are counted. */
  private selectedTo = 0;
  /** The number of the line that starts at `countedTo` in the block. */
  private lineNumber = 1;
  private countedTo = 0;
  /** Lines that were not printed, and would be context for a line selected now. */
  private leading: Line[] = [];
  private trailingLeft = 0;

  constructor(private readonly search: Search) {
    const { report, maxCount } = search.settings;
    this.prints = report === 'lines';
    this.limit = this.prints || report === 'count' ? maxCount : Math.min(1, maxCount);
  }

  run(input: Input): Task<void> {
    return input.name === '-' ? this.readStandardInput(input) : this.read(input, false);
  }

  /** Others may write to standard input or read it next, so it matters where the search leaves off. */
  private *readStandardInput(input: Input): Task<void> {
    const { context, options, settings } = this.search;
    const { report, maxCount } = settings;
    // After -m, the next reader of a file goes on from the last selected line, even where context was printed.
    const isFrugal = maxCount < Infinity && input.channel.status().kind === 'file';
    const lookahead = isFrugal ? Lookahead.over(context, input) : undefined;
    yield* this.read(lookahead?.input ?? input, isFrugal && !lookahead);
    const isCutShort = this.selected >= maxCount || options.quiet || report === 'matching' || report === 'missing';
    if (isCutShort) return lookahead && (yield* lookahead.consume(this.selected > 0 ? this.selectedTo : Infinity));
    // Only the options above may break a writer's pipe. A device such as /dev/urandom has no end to read to.
    const { channel } = input;
    if (channel.status().kind !== 'character' || channel.isTerminal()) yield* input.drain();
  }

  private *read(input: Input, isFrugal: boolean): Task<void> {
    const { context, settings, flushesEagerly } = this.search;
    const { lineEnd } = settings;
    for (let partial = ''; this.selected < this.limit || this.trailingLeft > 0;) {
      let data = input.readStep(CHUNK, isFrugal ? lineEnd : undefined);
      if (typeof data !== 'string') data = yield* data;
      if (data === '') return partial === '' ? undefined : yield* settle(this.scan(partial + lineEnd));
      if (lineEnd !== '\0' && settings.binaryFiles !== 'text' && data.includes('\0')) {
        if (settings.binaryFiles === 'without-match') return void (this.selected = 0);
        this.turnBinary();
        data = data.replaceAll('\0', lineEnd);
      }
      const end = data[data.length - 1] === lineEnd ? data.length : data.lastIndexOf(lineEnd) + 1;
      if (partial !== '') context.budget.checkSize(partial.length + (end > 0 ? data.indexOf(lineEnd) : data.length));
      const step = end > 0 ? this.scan(partial + data.slice(0, end)) : undefined;
      if (step) yield* step;
      partial = end > 0 ? data.slice(end) : partial + data;
      if (flushesEagerly) yield* context.stdout.flush();
    }
  }

  /** Nothing more is printed, so one more selected line settles the matter. */
  private turnBinary(): void {
    if (this.prints) this.limit = Math.min(this.limit, this.selected + 1);
    this.isBinary = true;
    this.prints = false;
    this.trailingLeft = 0;
  }

  private scan(block: Bytes): Step<void> {
    this.block = block;
    this.untested = this.done = 0;
    return interruptible(FileSearch.scanRest, this);
  }

  private static scanRest(this: void, search: FileSearch): void {
    search.testLines();
  }

  private testLines(): void {
    const { invert } = this.search.options;
    const { lineEnd } = this.search.settings;
    const { matcher } = this.search;
    const { block } = this;
    for (; this.untested < block.length && this.selected < this.limit; checkpoint(10)) {
      const clue = matcher.skim(block, this.untested);
      if (clue < 0) break;
      const start = this.lineStart(clue);
      const end = block.indexOf(lineEnd, clue) + 1;
      const isMatch = matcher.test(block.slice(start, end - 1));
      this.untested = end;
      if (!isMatch) continue;
      if (invert) {
        this.select(this.done, start);
        this.pass(start, end);
      } else {
        this.pass(this.done, start);
        this.select(start, end);
      }
      this.done = end;
    }
    if (invert) this.select(this.done, block.length);
    else this.pass(this.done, block.length);
    this.numberAt(block.length);
    this.countedTo = 0;
    this.blockOffset += block.length;
  }

  /** Lines are short, so a loop is quicker than `lastIndexOf`. */
  private lineStart(position: number): number {
    const { block } = this;
    const lineEnd = this.search.settings.lineEnd.charCodeAt(0);
    let start = position;
    while (start > 0 && block.charCodeAt(start - 1) !== lineEnd) start--;
    return start;
  }

  private numberAt(position: number): number {
    if (!this.prints || !this.search.options.lineNumber) return 0;
    const { lineEnd } = this.search.settings;
    for (; this.countedTo < position; this.lineNumber++)
      this.countedTo = this.block.indexOf(lineEnd, this.countedTo) + 1;
    return this.lineNumber;
  }

  private lineAt(start: number): Line {
    const text = this.block.slice(start, this.block.indexOf(this.search.settings.lineEnd, start));
    return { text, number: this.numberAt(start), offset: this.blockOffset + start };
  }

  /** Takes the lines in a part of the block as selected, up to the limit. */
  private select(from: number, to: number): void {
    const { printer, settings } = this.search;
    if (from === to) return;
    if (this.prints && this.limit === Infinity && printer.printVerbatim(this.block.slice(from, to)))
      return void this.selected++;
    let start = from;
    for (; start < to && this.selected < this.limit; this.selected++) {
      this.matchedBinary = this.isBinary;
      const line = this.prints ? this.lineAt(start) : undefined;
      start = this.block.indexOf(settings.lineEnd, start) + 1;
      if (!line) continue;
      if (this.leading.length > 0) for (const earlier of this.leading.splice(0)) printer.printLine(earlier, false);
      printer.printLine(line, true);
      this.trailingLeft = settings.after;
    }
    if (start > from) this.selectedTo = this.blockOffset + start;
    this.pass(start, to);
  }

  /** Goes over lines that are not selected, but may be context. */
  private pass(from: number, to: number): void {
    if (!this.prints || from === to) return;
    const { before } = this.search.settings;
    let start = from;
    for (; start < to && this.trailingLeft > 0; this.trailingLeft--) {
      const line = this.lineAt(start);
      start += line.text.length + 1;
      this.search.printer.printLine(line, false);
    }
    if (before === 0) return;
    demand(LINE_SIZE * this.leading.length + this.blockOffset - (this.leading[0]?.offset ?? Infinity));
    const starts: number[] = [];
    for (let end = to; end > start && starts.length < before; starts.push(end)) end = this.lineStart(end - 1);
    for (const lineStart of starts.reverse()) this.leading.push(this.lineAt(lineStart));
    if (this.leading.length > before) this.leading.splice(0, this.leading.length - before);
  }
}
