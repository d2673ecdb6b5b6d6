import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import type { Input } from '../shared/input.ts';
import { parseCount } from '../shared/numbers.ts';

/** The NUL bytes before and after each character. */
const ENCODINGS = { s: [0, 0], S: [0, 0], b: [1, 0], l: [0, 1], B: [3, 0], L: [0, 3] } as const;

interface Search {
  /** Finds a run of characters. */
  readonly pattern: RegExp;
  /** The bytes in one character. */
  readonly size: number;
  readonly least: number;
  readonly separator: Bytes;
  label(input: Input, offset: number): Bytes;
}

/** A run that reaches the end of what has been read is printed as far as it goes, so none is held for long. */
function* printRuns({ stdout, budget }: Context, input: Input, search: Search): Task<void> {
  const { pattern, size, least, separator } = search;
  let [held, offset, isOpen] = ['', 0, false];
  for (let data; (data = yield* input.read());) {
    const text: Bytes = held + data;
    let keptFrom = Math.max(0, text.length - size + 1);
    let reached = 0;
    for (const { 0: run, index } of text.matchAll(pattern)) {
      if (isOpen && index > reached) stdout.write(separator);
      isOpen &&= index === reached;
      reached = index + run.length;
      if (!isOpen && run.length >= least * size) {
        stdout.write(search.label(input, offset + index));
        isOpen = true;
      }
      if (isOpen) stdout.write(size > 1 ? run.replaceAll('\0', '') : run);
      if (reached + size > text.length) keptFrom = isOpen ? reached : index;
      if (stdout.isFull) yield* stdout.flush();
    }
    if (isOpen && reached + size <= text.length) stdout.write(separator);
    isOpen &&= reached + size > text.length;
    budget.checkSize((held = text.slice(keptFrom)).length);
    offset += keptFrom;
  }
  if (isOpen) stdout.write(separator);
}

export const strings = utility({
  summary: 'print the runs of printable characters in files',
  operands: '[FILE]...',
  options: {
    all: { short: 'a', long: 'all', help: 'search the whole file (always so)' },
    least: { short: 'n', long: 'bytes', value: 'N', help: 'print runs of at least this length, not 4' },
    radix: { short: 't', long: 'radix', value: 'RADIX', help: 'print offsets in this radix: o, d or x' },
    octal: { short: 'o', help: 'the same as -t o' },
    names: { short: 'f', long: 'print-file-name', help: 'print the name of the file before each run' },
    encoding: {
      short: 'e',
      long: 'encoding',
      value: 'KIND',
      help: 's or S for 7 or 8 bits, b or l for 16, B or L for 32',
    },
    spaces: { short: 'w', long: 'include-all-whitespace', help: 'let runs hold line breaks' },
    separator: { short: 's', long: 'output-separator', value: 'TEXT', help: 'end each run with this, not a newline' },
  },
  rewrite: (arg) => (/^-\d+$/.test(arg) ? [`-n${arg.slice(1)}`] : undefined),
  run({ options, operands }, context) {
    const [before, after] = choose(options.encoding ?? 's', ENCODINGS, '--encoding');
    const radix =
      options.radix === undefined ? options.octal && 8 : choose(options.radix, { o: 8, d: 10, x: 16 }, '--radix');
    const printable = `[ -~\t${options.spaces ? '\n-\r' : ''}${options.encoding === 'S' ? '\x80-\xff' : ''}]`;
    const search: Search = {
      pattern: new RegExp(
        before + after === 0 ? `${printable}+` : `(?:${'\0'.repeat(before)}${printable}${'\0'.repeat(after)})+`,
        'g',
      ),
      size: before + after + 1,
      least: parseCount(options.least ?? '4', 'minimum string length', 1),
      separator: options.separator ?? '\n',
      label: ({ name }, offset) =>
        (options.names ? `${name === '-' ? '{standard input}' : name}: ` : '') +
        (radix ? `${offset.toString(radix).padStart(7)} ` : ''),
    };
    return context.eachInput(operands, (input) => printRuns(context, input, search));
  },
});
