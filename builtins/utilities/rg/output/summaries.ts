import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Output } from '../../shared/output.ts';
import type { BinarySign, Reporter, Tally } from '../search/results.ts';
import type { Settings } from '../settings.ts';
import type { Palette } from './palette.ts';

/** The formats with at most one line for a file: its name, or a count. */
export class SummaryReporter implements Reporter {
  readonly needsMatches: boolean;
  private name: Bytes = '';

  constructor(
    private readonly stdout: Output,
    private readonly settings: Settings,
    private readonly showsNames: boolean,
    private readonly palette: Palette,
    /** Under -U a count is one of matches, since lines may be shared out between them in any way. */
    private readonly spansLines: boolean,
  ) {
    this.needsMatches =
      settings.report === 'matches' || Boolean(settings.options.stats) || (settings.report === 'count' && spansLines);
  }

  begin(name: Bytes): void {
    this.name = name;
  }

  end(tally: Tally, binary: BinarySign | undefined): void {
    const { report, options } = this.settings;
    const { selected, matches } = tally;
    if (binary?.isAbandoned) return void (tally.selected = 0);
    const lineEnd = options.crlf ? '\r\n' : this.settings.lineEnd;
    const name = (end: Bytes): Bytes => this.palette.path(this.name) + (options.nullName ? '\0' : end);
    if (report === (selected > 0 ? 'matching' : 'missing')) this.stdout.write(name(lineEnd));
    if ((report !== 'count' && report !== 'matches') || (selected === 0 && !options.includeZero)) return;
    const count = report === 'matches' || (this.spansLines && !options.invert) ? matches : selected;
    this.stdout.write(`${this.showsNames ? name(':') : ''}${count}${lineEnd}`);
  }
}

/** What `--stats` prints. */
export function statistics(total: Tally, milliseconds: number): Bytes {
  return `
${total.matches} matches
${total.lines} matched lines
${total.searchesWithMatch} files contained matches
${total.searches} files searched
${total.bytesPrinted} bytes printed
${total.bytesSearched} bytes searched
${(total.milliseconds / 1000).toFixed(6)} seconds spent searching
${(milliseconds / 1000).toFixed(6)} seconds
`;
}
