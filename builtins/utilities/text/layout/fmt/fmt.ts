import type { Bytes } from '../../../../../grammar/bytes.ts';
import { tires } from '../../../../../grammar/effort.ts';
import { breather } from '../../../../../src/runtime/interruptible.ts';
import type { Task } from '../../../../../src/runtime/step.ts';
import { utility } from '../../../shared/define.ts';
import { Failure } from '../../../shared/errors.ts';
import type { Input } from '../../../shared/input.ts';
import { parseCount } from '../../../shared/numbers.ts';
import type { Output } from '../../../shared/output.ts';
import { breakLines, hasStop, type Word } from './line-breaks.ts';

const TAB = 8;
const WIDEST = 2500;
/** A longer paragraph is printed in parts. */
const MOST_WORDS = 5000;

interface Settings {
  readonly width: number;
  readonly goal: number;
  readonly prefix: Bytes;
  readonly crown?: boolean;
  readonly tagged?: boolean;
  readonly split?: boolean;
  readonly uniform?: boolean;
}

/** A line that has text to fill. The columns are those of its prefix and of its first word. */
interface Line {
  readonly prefixColumn: number;
  readonly indent: number;
  readonly text: Bytes;
}

/** Fills the paragraphs of one file. */
class Filler {
  private readonly prefix: Bytes;
  /** Once the input has had a tab, the output uses them too. */
  private usesTabs = false;
  private first: Line | undefined;
  private lineCount = 0;
  private firstIndent = 0;
  private otherIndent = 0;
  private words: Word[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly output: Output,
  ) {
    this.prefix = settings.prefix.replace(/^ +|(?<! ) +$/g, '');
  }

  *add(whole: Bytes, end: Bytes): Task<void> {
    const { prefix, settings } = this;
    const [lead] = /^[ \t]*/.exec(whole)!;
    const column = this.advance(0, lead);
    const hasPrefix = whole.startsWith(prefix, lead.length);
    const rest = whole.slice(lead.length + (hasPrefix ? prefix.length : 0));
    const [gap] = /^[ \t]*/.exec(rest)!;
    const indent = this.advance(column + (hasPrefix ? prefix.length : 0), gap);
    const wantedLead = settings.prefix.search(/[^ ]|$/);
    const prefixColumn = prefix === '' ? Math.min(wantedLead, column) : column;
    const line = { prefixColumn, indent, text: rest.slice(gap.length) };
    const isFilled =
      hasPrefix &&
      line.text !== '' &&
      prefixColumn >= wantedLead &&
      indent >= prefixColumn + settings.prefix.length - wantedLead;
    if (!isFilled || !this.continues(line)) this.finish();
    if (isFilled) return yield* this.take(line);
    const start =
      rest === '' && (prefix === '' || !hasPrefix) ? '' : this.blanks(0, column) + (hasPrefix ? prefix : '');
    this.output.write(
      start + (line.text && this.blanks(column + (hasPrefix ? prefix.length : 0), indent) + line.text) + end,
    );
  }

  finish(): void {
    const { first, settings } = this;
    if (!first) return;
    if (this.lineCount === 1 && settings.tagged && !settings.split && !settings.crown) {
      // The lines after a tag must be indented otherwise than it is.
      if (this.otherIndent === first.indent) this.otherIndent = first.indent === 0 ? 3 : 0;
    } else if (this.lineCount === 1) this.otherIndent = first.indent;
    this.words.push({ ...this.words.pop()!, endsSentence: true });
    this.print(this.layOut());
    [this.first, this.words, this.lineCount] = [undefined, [], 0];
  }

  private continues({ prefixColumn, indent }: Line): boolean {
    const { first } = this;
    const { split, crown, tagged } = this.settings;
    if (!first || split || prefixColumn !== first.prefixColumn) return false;
    if (this.lineCount > 1) return indent === this.otherIndent;
    return crown ?? (tagged ? indent !== first.indent : indent === first.indent);
  }

  private *take(line: Line): Task<void> {
    if (++this.lineCount === 1) [this.first, this.firstIndent] = [line, line.indent];
    else this.otherIndent = line.indent;
    let column = line.indent;
    for (const { 0: whole, 1: text, 2: gap, index } of line.text.matchAll(/([^][^ \t\v\f\r]*)([ \t]*)/g)) {
      const start = column + text.length;
      column = this.advance(start, gap);
      const isLast = index + whole.length === line.text.length;
      const endsSentence = hasStop(text) && (isLast || column - start > 1);
      if (this.words.length === MOST_WORDS) this.printMost();
      if (tires(50)) yield* breather();
      this.words.push({
        text,
        endsSentence,
        space: isLast || this.settings.uniform ? (endsSentence ? 2 : 1) : column - start,
      });
    }
  }

  private printMost(): void {
    if (this.lineCount === 1) this.otherIndent = this.first!.indent;
    const lines = this.layOut();
    this.words = lines.pop()!;
    this.print(lines);
    this.firstIndent = this.otherIndent;
  }

  private layOut(): Word[][] {
    return breakLines(this.words, { ...this.settings, firstIndent: this.firstIndent, otherIndent: this.otherIndent });
  }

  private print(lines: readonly Word[][]): void {
    const { prefixColumn } = this.first!;
    lines.forEach((words, number) => {
      const afterPrefix = prefixColumn + this.prefix.length;
      let column = Math.max(afterPrefix, number === 0 ? this.firstIndent : this.otherIndent);
      let line = this.blanks(0, prefixColumn) + this.prefix + this.blanks(afterPrefix, column);
      for (const { text, space } of words.slice(0, -1))
        line += text + this.blanks((column += text.length), (column += space));
      this.output.write(`${line}${words[words.length - 1].text}\n`);
    });
  }

  private advance(from: number, blanks: Bytes): number {
    this.usesTabs ||= blanks.includes('\t');
    return [...blanks].reduce((column, blank) => (blank === '\t' ? column + TAB - (column % TAB) : column + 1), from);
  }

  private blanks(from: number, to: number): Bytes {
    const lastStop = to - (to % TAB);
    if (!this.usesTabs || from + 1 >= lastStop) return ' '.repeat(Math.max(0, to - from));
    return '\t'.repeat(lastStop / TAB - Math.floor(from / TAB)) + ' '.repeat(to - lastStop);
  }
}

function* fill(input: Input, filler: Filler): Task<void> {
  for (let lines; (lines = yield* input.lines());)
    for (const line of lines) yield* filler.add(line, input.unterminated && /[^ \t]/.test(line) ? '' : '\n');
  filler.finish();
}

export const fmt = utility({
  summary: 'fill paragraphs with lines of about the same length',
  operands: '[FILE]...',
  options: {
    width: { short: 'w', long: 'width', value: 'N', help: 'make lines shorter than this, not than 75 columns' },
    goal: { short: 'g', long: 'goal', value: 'N', help: 'aim for this width, not for 93% of the most' },
    split: { short: 's', long: 'split-only', help: 'break long lines, but do not join short ones' },
    uniform: { short: 'u', long: 'uniform-spacing', help: 'put one space between words, and two between sentences' },
    crown: { short: 'c', long: 'crown-margin', help: 'keep the indents of the first two lines of a paragraph' },
    tagged: { short: 't', long: 'tagged-paragraph', help: 'like -c, where those two indents differ' },
    prefix: {
      short: 'p',
      long: 'prefix',
      value: 'TEXT',
      help: 'fill only the lines that start with this, and keep it',
    },
  },
  rewrite: (arg, index) => (index === 0 && /^-\d/.test(arg) ? [`-w${arg.slice(1)}`] : undefined),
  run({ options, operands }, context) {
    const asked = options.goal === undefined ? undefined : parseCount(options.goal, 'width');
    const limit = parseCount(options.width ?? '75', 'width');
    if (limit > WIDEST || (asked ?? 0) > limit)
      throw new Failure(`invalid width: '${limit > WIDEST ? limit : asked}': Numerical result out of range`);
    const width = options.width === undefined && asked !== undefined ? asked + 10 : limit;
    const settings = { prefix: '', ...options, width, goal: asked ?? Math.floor((width * 187) / 200) };
    return context.eachInput(operands, (input) =>
      fill(input, context.budget.keep(new Filler(settings, context.stdout))),
    );
  },
});
