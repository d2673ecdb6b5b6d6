import type { Bytes } from '../../../grammar/bytes.ts';
import { spend, unbroken } from '../../../grammar/effort.ts';
import { widthAt } from '../../../src/pattern/character-set.ts';
import type { Context } from '../shared/context.ts';
import type { Input } from '../shared/input.ts';
import { isWellFormed } from '../shared/encoding.ts';
import type { GrepArguments } from './options.ts';
import { choosePalette, type Palette, type Part } from './palette.ts';
import type { Matcher } from './patterns.ts';
import type { Settings } from './settings.ts';

export interface Line {
  /** Without its line end. */
  readonly text: Bytes;
  readonly number: number;
  readonly offset: number;
}

/** The digits of the largest offset that a file of unknown size can have. */
const WIDEST_NUMBER = 19;

/** Lays out grep's output: names, numbers, separators and colours. */
export class Printer {
  /** Something of the present file was left out because it is not text. */
  withheld = false;
  private readonly palette: Palette | undefined;
  private readonly checksEncoding: boolean;
  private readonly isUnadorned: boolean;
  private name: Bytes = '';
  private showsName = false;
  private numberWidth = 0;
  private hasPrinted = false;
  /** The offset of the line that would continue the present group. */
  private groupEnd = -1;

  constructor(
    private readonly context: Context,
    private readonly options: GrepArguments['options'],
    private readonly settings: Settings,
    private readonly matcher: Matcher,
  ) {
    this.palette = choosePalette(context, options.color);
    this.checksEncoding = context.utf8 && settings.binaryFiles !== 'text';
    const hasContext = settings.groupSeparator !== undefined || settings.before + settings.after > 0;
    this.isUnadorned = !(this.palette ?? options.only ?? options.lineNumber ?? options.byteOffset ?? hasContext);
  }

  beginFile(input: Input, name: Bytes, showsName: boolean): void {
    this.name = name;
    this.showsName = showsName;
    this.withheld = false;
    this.groupEnd = -1;
    if (!this.options.initialTab) return;
    const { kind, size } = input.channel.status();
    this.numberWidth = kind === 'file' ? String(size + (this.options.lineNumber ? 1 : 0)).length : WIDEST_NUMBER;
  }

  printName(): void {
    this.context.stdout.write(this.paint('fn', this.name) + (this.options.nullName ? '\0' : '\n'));
  }

  printCount(count: number): void {
    this.context.stdout.write(`${this.namePrefix(':')}${count}\n`);
  }

  /** Prints selected lines in one piece, if they go out just as they came in. Says whether it did. */
  printVerbatim(lines: Bytes): boolean {
    if (!this.isUnadorned || this.showsName || (this.checksEncoding && !isWellFormed(lines))) return false;
    this.context.stdout.write(lines);
    return true;
  }

  printLine(line: Line, isSelected: boolean): void {
    const { options, settings } = this;
    const { stdout } = this.context;
    if (settings.groupSeparator !== undefined && this.hasPrinted && line.offset !== this.groupEnd)
      stdout.write(`${this.paint('se', settings.groupSeparator)}\n`);
    this.hasPrinted = true;
    const hasMatch = isSelected === !options.invert;
    if (options.only) {
      if (hasMatch) this.printMatches(line, isSelected);
    } else {
      if (!this.admits(line.text)) return;
      const text = this.palette ? this.highlighted(line.text, this.palette, isSelected) : line.text;
      stdout.write(this.prefix(line, isSelected) + text + settings.lineEnd);
    }
    this.groupEnd = line.offset + line.text.length + 1;
  }

  private admits(text: Bytes): boolean {
    if (!this.checksEncoding || isWellFormed(text)) return true;
    this.withheld = true;
    return false;
  }

  private paint(part: Part, text: Bytes): Bytes {
    return this.palette ? this.palette.paint(part, text) : text;
  }

  private namePrefix(separator: Bytes): Bytes {
    if (!this.showsName) return '';
    return this.paint('fn', this.name) + (this.options.nullName ? '\0' : this.paint('se', separator));
  }

  private prefix({ text, number, offset }: Line, isSelected: boolean): Bytes {
    const { lineNumber, byteOffset, initialTab } = this.options;
    const separator = isSelected ? ':' : '-';
    let prefix = this.namePrefix(separator);
    if (lineNumber) prefix += this.paint('ln', String(number).padStart(this.numberWidth)) + this.paint('se', separator);
    if (byteOffset) prefix += this.paint('bn', String(offset).padStart(this.numberWidth)) + this.paint('se', separator);
    return initialTab && prefix !== '' && text !== '' ? `${prefix}\t` : prefix;
  }

  /** Visits the matches that are not empty. */
  private eachMatch(text: Bytes, visit: (start: number, end: number) => void): void {
    unbroken(() => {
      for (let from = 0, match; from < text.length && (match = this.matcher.search(text, from)); spend(50)) {
        const [start, end] = match;
        if (end > start) visit(start, end);
        from = end > start ? end : end + widthAt(text, end, this.context.utf8);
      }
    });
  }

  private printMatches(line: Line, isSelected: boolean): void {
    this.eachMatch(line.text, (start, end) => {
      const text = line.text.slice(start, end);
      if (!this.admits(text)) return;
      const prefix = this.prefix({ text, number: line.number, offset: line.offset + start }, isSelected);
      this.context.stdout.write(prefix + this.paint(isSelected ? 'ms' : 'mc', text) + this.settings.lineEnd);
    });
  }

  private highlighted(text: Bytes, palette: Palette, isSelected: boolean): Bytes {
    const invert = this.options.invert ?? false;
    const linePart = isSelected !== (invert && palette.reverses) ? 'sl' : 'cx';
    const matchPart = isSelected ? 'ms' : 'mc';
    let painted = '';
    let done = 0;
    if (isSelected !== invert && palette.renditions[matchPart]) {
      this.eachMatch(text, (start, end) => {
        painted += palette.start(linePart) + text.slice(done, start) + palette.paint(matchPart, text.slice(start, end));
        done = end;
      });
    }
    const tail = Math.max(done, text.length - Number(text.endsWith('\r')));
    return painted + palette.paint(linePart, text.slice(done, tail)) + text.slice(tail);
  }
}
