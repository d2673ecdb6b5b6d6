import { type Bytes, characterLength } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import type { Offsets } from '../../../../src/pattern/regex.ts';
import type { Output } from '../../shared/output.ts';
import type { Matcher } from '../pattern/matcher.ts';
import { Replacement } from '../pattern/replacement.ts';
import { type BinarySign, type Passage, type Reporter, type Tally, withoutLineEnd } from '../search/results.ts';
import type { Settings } from '../settings.ts';
import type { Palette } from './palette.ts';

export interface Layout {
  readonly showsNames: boolean;
  readonly showsNumbers: boolean;
  readonly showsColumns: boolean;
  readonly hasHeadings: boolean;
}

/** The matches that touch a part of a text, cut to fit it and counted from its start. */
function within(matches: readonly Offsets[], start: number, end: number): Offsets[] {
  spend(matches.length);
  const touching = matches.filter(([from, to]) => from < end && (to > start || from >= start));
  return touching.map(([from, to]) => [Math.max(from, start) - start, Math.min(to, end) - start]);
}

/** The usual format: lines, with the names and numbers before them. */
export class LineReporter implements Reporter {
  readonly needsMatches: boolean;
  private readonly replacement: Replacement | undefined;
  private readonly maxColumns: number;
  private readonly lineEnd: Bytes;
  private readonly groupSeparator: Bytes | undefined;
  private readonly fieldSeparators: readonly Bytes[];
  private name: Bytes = '';
  private hasPrinted = false;
  private bytesPrinted = 0;
  /** The offset of the line that would continue the present group, once this file has one. */
  private groupEnd: number | undefined;

  constructor(
    private readonly stdout: Output,
    private readonly settings: Settings,
    private readonly layout: Layout,
    private readonly palette: Palette,
    private readonly matcher: Matcher,
  ) {
    const { options, before, after } = settings;
    const template = settings.text('replace');
    this.replacement = template === undefined ? undefined : new Replacement(template, matcher.groupNames());
    const { only, vimgrep, stats } = options;
    this.needsMatches = Boolean(
      this.replacement ?? (only || vimgrep || stats || layout.showsColumns || palette.marksMatches),
    );
    this.maxColumns = settings.number('maxColumns') || Infinity;
    this.lineEnd = options.crlf ? '\r\n' : settings.lineEnd;
    const hasContext = before + after > 0 && !options.passthru && !options.noSeparator;
    this.groupSeparator = hasContext ? (settings.escaped('separator') ?? '--') + this.lineEnd : undefined;
    this.fieldSeparators = [settings.escaped('contextField') ?? '-', settings.escaped('matchField') ?? ':'];
  }

  begin(name: Bytes): void {
    this.name = this.palette.path(name);
    this.groupEnd = undefined;
    this.bytesPrinted = 0;
  }

  print(found: Passage): void {
    const { only, vimgrep } = this.settings.options;
    this.separate(found);
    const passage = this.replaced(found);
    const { text, matches } = passage;
    if (this.matcher.spansLines) return this.printEachLine(passage);
    if (matches.length === 0 || !(only || vimgrep)) return this.printLine(passage, matches[0]?.[0], 0, text, matches);
    for (const [start, end] of matches) {
      if (only) this.printLine(passage, start, start, text.slice(start, end), [[0, end - start]]);
      else this.printLine(passage, start, start, text, [[start, end]]);
    }
  }

  end(tally: Tally, binary: BinarySign | undefined): void {
    if (binary && tally.selected > 0) {
      const news = binary.isAbandoned ? 'WARNING: stopped searching binary file after match' : 'binary file matches';
      const name = this.layout.showsNames ? `${this.name}: ` : '';
      if (this.groupEnd === undefined) this.separateFiles();
      this.write(`${name}${news} (found "\\0" byte around offset ${binary.offset})\n`);
    }
    tally.bytesPrinted = this.bytesPrinted;
  }

  private write(text: Bytes): void {
    spend(10 + (text.length >> 4));
    this.bytesPrinted += text.length;
    this.stdout.write(text);
  }

  private separateFiles(): void {
    if (this.hasPrinted) this.stdout.write(this.layout.hasHeadings ? this.lineEnd : (this.groupSeparator ?? ''));
    this.hasPrinted = true;
  }

  private separate({ offset, text }: Passage): void {
    const { layout, settings } = this;
    if (this.groupEnd === undefined) {
      this.separateFiles();
      if (layout.hasHeadings && layout.showsNames)
        this.write(this.name + (settings.options.nullName ? '\0' : this.lineEnd));
    } else if (offset !== this.groupEnd) this.write(this.groupSeparator ?? '');
    this.groupEnd = offset + text.length;
  }

  private replaced(passage: Passage): Passage {
    const { replacement } = this;
    return replacement && passage.matches.length > 0
      ? { ...passage, ...replacement.apply(passage.text, passage.matches) }
      : passage;
  }

  /** Under -U each line gets its own number. */
  private printEachLine(passage: Passage): void {
    const { options, lineEnd } = this.settings;
    const { text, matches } = passage;
    let next = 0;
    for (let start = 0, end, { number } = passage; start < text.length; start = end, number++) {
      end = text.indexOf(lineEnd, start) + 1 || text.length;
      while (next < matches.length && matches[next][1] <= start && matches[next][0] < start) next++;
      let last = next;
      while (last < matches.length && matches[last][0] < end) last++;
      const own = matches.slice(next, last);
      const place = { ...passage, number };
      const line = text.slice(start, end);
      const { length } = withoutLineEnd(line, lineEnd, Boolean(options.crlf));
      if (matches.length === 0 || !(options.only || options.vimgrep)) {
        this.printLine(place, matches[0]?.[0], start, line, within(own, start, start + length));
        continue;
      }
      for (const match of own) {
        const [[from, to] = [0, 0]] = within([match], start, start + length);
        if (options.only && to > from)
          this.printLine(place, match[0], match[0], line.slice(from, to), [[0, to - from]]);
        else if (!options.only && match[0] >= start) this.printLine(place, match[0] - start, start, line, [[from, to]]);
      }
    }
  }

  /** `column` counts from 0, and `offset` from the start of the passage. */
  private printLine(
    passage: Passage,
    column: number | undefined,
    offset: number,
    text: Bytes,
    matches: readonly Offsets[],
  ): void {
    const { layout, palette } = this;
    const { nullName, byteOffset, trim } = this.settings.options;
    const separator = this.fieldSeparators[Number(passage.isSelected)];
    let prefix = layout.showsNames && !layout.hasHeadings ? this.name + (nullName ? '\0' : separator) : '';
    if (layout.showsNumbers) prefix += palette.paint('line', String(passage.number)) + separator;
    if (layout.showsColumns && column !== undefined) prefix += palette.paint('column', String(column + 1)) + separator;
    if (byteOffset) prefix += palette.paint('column', String(passage.offset + offset)) + separator;
    const indent = trim ? /^[\t\v\f\r ]*/.exec(text)![0].length : 0;
    const marks = indent > 0 ? within(matches, indent, text.length) : matches;
    const line = text.slice(indent);
    const shown = text.length > this.maxColumns ? this.shortened(passage, line, marks) : this.highlighted(line, marks);
    this.write(prefix + shown + (shown.endsWith(this.settings.lineEnd) ? '' : this.lineEnd));
  }

  /** Matches that touch are coloured as one. */
  private highlighted(text: Bytes, matches: readonly Offsets[]): Bytes {
    if (!this.palette.marksMatches) return text;
    let painted = '';
    let done = 0;
    for (let index = 0; index < matches.length; index++) {
      const [start] = matches[index];
      while (matches[index + 1]?.[0] === matches[index][1]) index++;
      painted += text.slice(done, start) + this.palette.paint('match', text.slice(start, (done = matches[index][1])));
    }
    return painted + text.slice(done);
  }

  private shortened(passage: Passage, text: Bytes, matches: readonly Offsets[]): Bytes {
    const { options, lineEnd } = this.settings;
    const { length } = passage.matches;
    if (!options.preview) {
      if (length > 0 && this.needsMatches && !options.only) return `[Omitted long line with ${length} matches]`;
      return `[Omitted long ${passage.isSelected ? 'matching' : 'context'} line]`;
    }
    let end = 0;
    for (let count = 0; count < this.maxColumns && end < text.length; count++) end += characterLength(text, end);
    const start = withoutLineEnd(text.slice(0, end), lineEnd, Boolean(options.crlf));
    const more = matches.filter(([from]) => from >= end).length;
    const note =
      length === 0 || !this.needsMatches
        ? 'omitted end of long line'
        : `${more} more ${more === 1 ? 'match' : 'matches'}`;
    return `${this.highlighted(start, within(matches, 0, start.length))} [... ${note}]`;
  }
}
