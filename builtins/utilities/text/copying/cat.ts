import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { filter } from '../streams.ts';

interface Display {
  readonly numbers: 'all' | 'nonblank' | undefined;
  readonly squeezes: boolean;
  readonly ends: boolean;
  readonly tabs: boolean;
  readonly controls: boolean;
}

function caretNotation(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0);
  const low = code & 0x7f;
  const shown = low < 0x20 || low === 0x7f ? `^${String.fromCharCode(low ^ 0x40)}` : String.fromCharCode(low);
  return code > 0x7f ? `M-${shown}` : shown;
}

/** Numbers and marks lines. A line may go on in the next piece, and even in the next file. */
class Marker {
  private number = 0;
  private isMidLine = false;
  private followsBlank = false;
  /** A carriage return is marked only before a newline, so one at the end of a piece has to wait. */
  held: Bytes = '';

  constructor(private readonly display: Display) {}

  mark(data: Bytes): Bytes {
    const { ends, tabs, controls } = this.display;
    let text = this.held + data;
    if (controls) text = text.replace(/[^\t\n -~]/g, caretNotation);
    if (tabs) text = text.replaceAll('\t', '^I');
    this.held = ends && text.endsWith('\r') ? '\r' : '';
    if (ends) text = text.slice(0, text.length - this.held.length).replaceAll('\r\n', '^M\n');
    const lines = text.split('\n');
    const rest = lines.pop()!;
    let marked = '';
    for (const line of lines) {
      const isBlank = line === '' && !this.isMidLine;
      if (!(isBlank && this.followsBlank && this.display.squeezes))
        marked += this.label(isBlank) + line + (ends ? '$\n' : '\n');
      this.followsBlank = isBlank;
      this.isMidLine = false;
    }
    if (rest === '' && this.held === '') return marked;
    marked += this.label(false) + rest;
    this.isMidLine = true;
    return marked;
  }

  private label(isBlank: boolean): Bytes {
    const { numbers } = this.display;
    if (!numbers || this.isMidLine || (isBlank && numbers === 'nonblank')) return '';
    return `${String(++this.number).padStart(6)}\t`;
  }
}

export const cat = utility({
  summary: 'print files one after another',
  operands: '[FILE]...',
  options: {
    number: { short: 'n', long: 'number', help: 'number the lines' },
    nonblank: { short: 'b', long: 'number-nonblank', help: 'number the lines that are not empty' },
    squeeze: { short: 's', long: 'squeeze-blank', help: 'print one empty line for a run of them' },
    ends: { short: 'E', long: 'show-ends', help: 'mark the end of each line with $' },
    tabs: { short: 'T', long: 'show-tabs', help: 'show a tab as ^I' },
    controls: { short: 'v', long: 'show-nonprinting', help: 'show other unprintable bytes with ^ and M-' },
    all: { short: 'A', long: 'show-all', help: 'the same as -vET' },
    e: { short: 'e', help: 'the same as -vE' },
    t: { short: 't', help: 'the same as -vT' },
    unbuffered: { short: 'u', help: 'pass data on as it arrives, as is always done' },
  },
  *run({ options, given, operands }, context) {
    const { all, e, t } = options;
    const marker = given.some(({ key }) => key !== 'unbuffered')
      ? new Marker({
          numbers: options.nonblank ? 'nonblank' : options.number && 'all',
          squeezes: !!options.squeeze,
          ends: !!(options.ends || all || e),
          tabs: !!(options.tabs || all || t),
          controls: !!(options.controls || all || e || t),
        })
      : undefined;
    const target = context.stdout.channel?.status();
    yield* context.eachInput(operands, function* (input) {
      const source = target?.kind === 'file' ? input.channel.status() : undefined;
      if (source && source.identity === target?.identity && source.size > 0)
        return context.fail(`${quotedIfNeeded(input.name)}: input file is output file`);
      yield* filter(context, input, marker?.mark.bind(marker));
      // Opening the next file may wait.
      yield* context.stdout.flush();
    });
    context.stdout.write(marker?.held ?? '');
  },
});
