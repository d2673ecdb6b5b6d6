import type { Bytes } from '../../../../grammar/bytes.ts';
import { Workspace } from '../../shared/byte-arrays.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { quoted } from '../../shared/quote.ts';
import { chooseWord, requireOperands } from '../arguments.ts';
import { foldCase } from './letter-case.ts';
import { isSameFile, naming } from '../streams.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';

/** What is printed of the groups of equal lines. */
interface Report {
  readonly terminator: Bytes;
  readonly counts: boolean;
  /** A group of one line. */
  readonly singles: boolean;
  /** One line for a larger group. */
  readonly repeated: boolean;
  /** The other lines of a larger group. */
  readonly copies: boolean;
  /** Where an empty line goes. */
  readonly spacing: 'none' | 'separate' | 'prepend' | 'append' | 'both';
}

/** How many times the bytes from `start` to `end` come again at once. */
function countRepeats(bytes: Uint8Array, start: number, end: number): number {
  const size = end - start;
  let at = end;
  while (at < bytes.length && bytes[at] === bytes[at - size]) at++;
  return Math.floor((at - end) / size);
}

class Groups {
  private readonly workspace = new Workspace();
  private line: Bytes = '';
  private key: Bytes | undefined;
  private size = 0;
  private hasPrinted = false;
  /** Where every group is printed whatever its size, a line need not wait for the next. */
  private readonly isPrompt: boolean;

  constructor(
    private readonly report: Report,
    private readonly keyOf: ((line: Bytes) => Bytes) | undefined,
  ) {
    this.isPrompt = report.singles && report.repeated && !report.counts;
  }

  /** The block is whole lines, each with its terminator. */
  add(block: Bytes): Bytes {
    const { terminator, copies } = this.report;
    const bytes = this.workspace.load(block);
    let output = '';
    for (let start = 0; start < block.length;) {
      const end = block.indexOf(terminator, start) + 1;
      output += this.addLine(block.slice(start, end - 1));
      // Exact copies that are not printed need only be counted.
      const repeats = copies ? 0 : countRepeats(bytes, start, end);
      this.size += repeats;
      start = end + repeats * (end - start);
    }
    return output;
  }

  finish(): Bytes {
    const { spacing, terminator } = this.report;
    if (!this.isPrompt) return this.closing();
    return this.hasPrinted && (spacing === 'append' || spacing === 'both') ? terminator : '';
  }

  private addLine(line: Bytes): Bytes {
    const { keyOf, isPrompt, line: previous } = this;
    const { terminator, copies } = this.report;
    const key = keyOf ? keyOf(line) : line;
    if (key !== this.key) {
      const output = isPrompt ? this.opening() + line + terminator : this.closing();
      this.line = line;
      this.key = key;
      this.size = 1;
      return output;
    }
    this.size++;
    if (!copies) return '';
    this.line = line;
    return isPrompt ? line + terminator : (this.size === 2 ? this.opening() : '') + previous + terminator;
  }

  private opening(): Bytes {
    const { spacing, terminator } = this.report;
    const isSpaced = spacing === 'prepend' || spacing === 'both' || (spacing !== 'none' && this.hasPrinted);
    this.hasPrinted = true;
    return isSpaced ? terminator : '';
  }

  private closing(): Bytes {
    const { counts, singles, repeated, terminator } = this.report;
    if (this.size === 0 || !(this.size === 1 ? singles : repeated)) return '';
    return (counts ? `${String(this.size).padStart(7)} ` : '') + this.line + terminator;
  }
}

function keyMaker(fields: number, skip: number, length: number, ignoresCase: boolean): (line: Bytes) => Bytes {
  const field = /[ \t\n]*[^ \t\n]*/y;
  return (line) => {
    field.lastIndex = 0;
    for (let count = 0; count < fields && field.lastIndex < line.length; count++) field.test(line);
    const start = field.lastIndex + skip;
    const key = line.slice(start, start + length);
    return ignoresCase ? foldCase(key) : key;
  };
}

export const uniq = utility({
  summary: 'print one line for each group of equal lines that follow each other',
  operands: '[INPUT [OUTPUT]]',
  options: {
    count: { short: 'c', long: 'count', help: 'put the size of the group first' },
    repeated: { short: 'd', long: 'repeated', help: 'only the groups of more than one line' },
    unique: { short: 'u', long: 'unique', help: 'only the groups of one line' },
    D: { short: 'D', help: 'all lines of the groups of more than one line' },
    all: { long: 'all-repeated', value: 'HOW', optional: true, help: 'as -D, spaced by none, prepend or separate' },
    group: {
      long: 'group',
      value: 'HOW',
      optional: true,
      help: 'all lines, spaced by separate, prepend, append or both',
    },
    fields: { short: 'f', long: 'skip-fields', value: 'N', help: 'do not compare the first N fields; also -N' },
    skip: { short: 's', long: 'skip-chars', value: 'N', help: 'do not compare the first N bytes; also +N' },
    length: { short: 'w', long: 'check-chars', value: 'N', help: 'compare at most N bytes' },
    ignoreCase: { short: 'i', long: 'ignore-case', help: 'take upper and lower case as equal' },
    zero: ZERO_TERMINATED,
  },
  rewrite: (arg) => (/^[+-]\d+$/.test(arg) ? [`-${arg[0] === '+' ? 's' : 'f'}${arg.slice(1)}`] : undefined),
  *run({ options, operands }, context) {
    requireOperands(operands, 0, 2);
    const { count, repeated, unique, group, fields, skip, length, ignoreCase } = options;
    const all = options.all !== undefined || !!options.D;
    if (group !== undefined && (count || repeated || unique || all))
      throw new Misuse('--group cannot go with -c, -d, -D or -u');
    if (all && count) throw new Misuse('printing all duplicated lines and repeat counts is meaningless');
    const terminator = terminatorOf(options);
    const spacing =
      group === undefined
        ? chooseWord(options.all || 'none', 'all-repeated', ['none', 'prepend', 'separate'])
        : chooseWord(group || 'separate', 'group', ['prepend', 'append', 'separate', 'both']);
    const groups = new Groups(
      {
        terminator,
        spacing,
        counts: !!count,
        singles: !repeated && !all,
        repeated: !unique,
        copies: all || group !== undefined,
      },
      (fields ?? skip ?? length ?? ignoreCase) === undefined
        ? undefined
        : keyMaker(
            parseCount(fields ?? '0', 'number of fields to skip'),
            parseCount(skip ?? '0', 'number of bytes to skip'),
            length === undefined ? Infinity : parseCount(length, 'number of bytes to compare'),
            !!ignoreCase,
          ),
    );
    const [source = '-', target = '-'] = operands;
    const input = yield* naming(source, context.open(source));
    if (target !== '-' && isSameFile(context, input, target))
      throw new Failure(`${quoted(target)} would overwrite the input`);
    const output = target === '-' ? context.stdout : yield* naming(target, context.create(target));
    for (let block; (block = yield* naming(source, input.block(terminator)));) {
      output.write(groups.add(block));
      if (output !== context.stdout) yield* output.flush();
    }
    output.write(groups.finish());
    yield* output.flush();
  },
});
