import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { parseCount } from '../../shared/numbers.ts';
import { filter } from '../streams.ts';

const [BACKSPACE, TAB, NEWLINE, RETURN] = [0x08, 0x09, 0x0a, 0x0d];

/** Breaks lines as they arrive, since the input may be one line with no end. */
class Folder {
  /** The line of output that is not complete yet. */
  pending: Bytes = '';
  private column = 0;

  constructor(
    private readonly width: number,
    private readonly countsBytes: boolean,
    private readonly atBlanks: boolean,
  ) {}

  add(data: Bytes): Bytes {
    const { width, countsBytes, atBlanks } = this;
    const text = this.pending + data;
    let { column } = this;
    let [output, copied, start] = ['', 0, 0];
    for (let index = this.pending.length; index < text.length; index++) {
      const byte = text.charCodeAt(index);
      if (byte === NEWLINE) {
        start = index + 1;
        column = 0;
        continue;
      }
      column = byte > RETURN || countsBytes ? column + 1 : columnAfter(column, byte);
      // A byte that is too wide even on its own stays where it is.
      if (column <= width || index === start) continue;
      const line = atBlanks ? text.slice(start, index) : '';
      const blank = Math.max(line.lastIndexOf(' '), line.lastIndexOf('\t'));
      start = blank >= 0 ? start + blank + 1 : index;
      output += `${text.slice(copied, start)}\n`;
      copied = start;
      column = 0;
      index = start - 1;
    }
    this.pending = text.slice(start);
    this.column = column;
    return output + text.slice(copied, start);
  }
}

function columnAfter(column: number, byte: number): number {
  if (byte === BACKSPACE) return Math.max(0, column - 1);
  return byte === RETURN ? 0 : byte === TAB ? column + 8 - (column % 8) : column + 1;
}

export const fold = utility({
  summary: 'break lines that are wider than 80 columns',
  operands: '[FILE]...',
  options: {
    width: { short: 'w', long: 'width', value: 'N', help: 'break at N columns; also -N' },
    spaces: { short: 's', long: 'spaces', help: 'break after a blank where there is one' },
    bytes: { short: 'b', long: 'bytes', help: 'count a tab, backspace or carriage return as one column' },
  },
  rewrite: (arg) => (/^-[bs]*\d+$/.test(arg) ? [arg.replace(/\d/, 'w$&')] : undefined),
  run({ options, operands }, context) {
    const width = parseCount(options.width ?? '80', 'number of columns', 1);
    return context.eachInput(operands, function* (input) {
      const folder = new Folder(width, !!options.bytes, !!options.spaces);
      yield* filter(context, input, (data) => {
        context.budget.checkSize(folder.pending.length);
        return folder.add(data);
      });
      context.stdout.write(folder.pending);
    });
  },
});
