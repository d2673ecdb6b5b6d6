import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { isWellFormed } from '../../shared/encoding.ts';
import type { Output } from '../../shared/output.ts';
import type { BinarySign, Passage, Reporter, Tally } from '../search/results.ts';

function data(text: Bytes): object {
  spend(10 + text.length);
  return isWellFormed(text) ? { text } : { bytes: btoa(text) };
}

function duration(milliseconds: number): object {
  const nanos = Math.floor((milliseconds % 1000) * 1e6);
  return { secs: Math.floor(milliseconds / 1000), nanos, human: `${(milliseconds / 1000).toFixed(6)}s` };
}

function statistics(tally: Tally): object {
  return {
    elapsed: duration(tally.milliseconds),
    searches: tally.searches,
    searches_with_match: tally.searchesWithMatch,
    bytes_searched: tally.bytesSearched,
    bytes_printed: tally.bytesPrinted,
    matched_lines: tally.lines,
    matches: tally.matches,
  };
}

/** The last message, whose keys are in alphabetical order. */
export function summaryMessage(total: Tally, milliseconds: number): Bytes {
  const message = { type: 'summary', data: { elapsed_total: duration(milliseconds), stats: statistics(total) } };
  const sorted = (_key: string, value: unknown): unknown =>
    value instanceof Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return `${JSON.stringify(message, sorted)}\n`;
}

/** `--json`: a message for each line, between one for the beginning and one for the end of its file. */
export class JsonReporter implements Reporter {
  readonly needsMatches = true;
  private path: object = {};
  private bytesPrinted = 0;

  constructor(
    private readonly stdout: Output,
    private readonly showsNumbers: boolean,
  ) {}

  begin(name: Bytes): void {
    this.path = data(name);
    this.bytesPrinted = 0;
  }

  print({ text, number, offset, isSelected, matches }: Passage): void {
    const { path } = this;
    if (this.bytesPrinted === 0) this.write('begin', { path });
    demand(6 * text.length + 200 * matches.length);
    this.write(isSelected ? 'match' : 'context', {
      path,
      lines: data(text),
      line_number: this.showsNumbers ? number : null,
      absolute_offset: offset,
      submatches: matches.map(([start, end]) => ({ match: data(text.slice(start, end)), start, end })),
    });
  }

  end(tally: Tally, binary: BinarySign | undefined): void {
    tally.bytesPrinted = this.bytesPrinted;
    // ripgrep's totals leave out the files of which it has said nothing.
    if (this.bytesPrinted === 0) tally.searches = tally.bytesSearched = 0;
    else this.write('end', { path: this.path, binary_offset: binary?.offset ?? null, stats: statistics(tally) });
  }

  private write(type: string, content: object): void {
    const line = `${JSON.stringify({ type, data: content })}\n`;
    this.bytesPrinted += line.length;
    this.stdout.write(line);
  }
}
