import { type Bytes, characters, codePointAt } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { characterWidth } from '../../shared/width.ts';
import { both, type Pair } from '../operands.ts';
import type { Change } from './changes.ts';
import { groupsOf } from './groups.ts';
import type { Printer } from './printer.ts';
import { eachLine } from './text.ts';

/** The least space between the columns, which holds the mark. */
const GUTTER = 3;

/** Lays out the rows of `-y`. The right column starts at a tab stop, so that the tabs in its lines keep their meaning. */
class Columns {
  private readonly usesTabs: boolean;
  private readonly half: number;
  private readonly rightStart: number;

  constructor(private readonly printer: Printer) {
    const { width, tabSize, options } = printer.settings;
    this.usesTabs = !options.expandTabs;
    const unit = this.usesTabs ? tabSize : 1;
    const start = Math.floor((width + unit + GUTTER) / (2 * unit)) * unit;
    this.half = Math.max(0, Math.min(start - GUTTER, width - start));
    this.rightStart = this.half > 0 ? start : width;
  }

  /** An index is undefined where that side has no line. */
  row(indexes: Pair<number | undefined>, mark: Bytes): void {
    const { printer } = this;
    const [left, right] = both(indexes, (index, side) => (index === undefined ? '' : printer.texts[side].lines[index]));
    const endings = both(indexes, (index, side) => (index === undefined ? '' : printer.texts[side].ending(index)));
    let [row, column] = this.cell(left, 0);
    if (mark !== ' ') {
      const middle = (this.half + this.rightStart - 1) >> 1;
      row +=
        this.padding(column, middle) + (mark !== '|' || endings[0] === endings[1] ? mark : endings[0] ? '/' : '\\');
      column = middle + 1;
    }
    if (right !== '') row += this.padding(column, this.rightStart) + this.cell(right, this.rightStart)[0];
    const color = mark === '<' ? 'deleted' : mark === '>' ? 'inserted' : undefined;
    printer.context.stdout.write(printer.paint(row + (endings[0] || endings[1]), color));
  }

  private nextTabStop(column: number): number {
    const { tabSize } = this.printer.settings;
    return column + tabSize - (column % tabSize);
  }

  private padding(from: number, to: number): Bytes {
    const { tabSize } = this.printer.settings;
    demand(to - from);
    const tabs = this.usesTabs ? Math.floor(to / tabSize) - Math.floor(from / tabSize) : 0;
    return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % tabSize) : ' '.repeat(Math.max(0, to - from));
  }

  /** As much of a line as fits in a column, and the width of that. */
  private cell(line: Bytes, indent: number): [Bytes, number] {
    const { half } = this;
    if (!/[^ -~]/.test(line)) return [line.slice(0, half), Math.min(line.length, half)];
    let [text, shown, column] = ['', 0, 0];
    for (const character of characters(line, this.printer.context.utf8)) {
      const width = characterWidth(codePointAt(character, 0, character.length));
      if (character === '\r') [text, shown, column] = [`${text}\r${this.padding(0, indent)}`, 0, 0];
      else if (character === '\t') {
        const stop = this.nextTabStop(column);
        const end = this.usesTabs ? stop : Math.min(stop, half);
        if (column === shown && (!this.usesTabs || stop < half)) [text, shown] = [text + this.padding(shown, end), end];
        column = stop;
      } else if (width === undefined) text += column < half ? character : '';
      else if ((column += width) <= half) [text, shown] = [text + character, column];
    }
    return [text, shown];
  }
}

export function* printColumns(printer: Printer, changes: readonly Change[]): Task<void> {
  const { suppressCommon, leftColumn } = printer.settings.options;
  const columns = new Columns(printer);
  for (const { spans, isCommon } of groupsOf(printer.texts, changes)) {
    if (isCommon && suppressCommon) continue;
    const [paired, leftOnly, rightOnly] = isCommon ? ' ()' : '|<>';
    const rows = Math.max(...spans.map(({ start, end }) => end - start));
    yield* eachLine(printer.context, 0, rows, (row) => {
      const [left, right] = both(spans, ({ start, end }) => (start + row < end ? start + row : undefined));
      if (left === undefined) columns.row([left, right], rightOnly);
      else if (right === undefined || (isCommon && leftColumn)) columns.row([left, undefined], leftOnly);
      else columns.row([left, right], paired);
    });
  }
}
