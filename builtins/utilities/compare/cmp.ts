import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import { parseSize } from '../shared/numbers.ts';
import { about, both, DIFFERENT, isCLocale, type Pair, Reader, readInStep, SAME, TROUBLE } from './operands.ts';

interface Comparison {
  readonly names: Pair<Bytes>;
  readonly skips: Pair<number>;
  readonly limit: number;
  readonly report: 'first' | 'all' | 'none';
  readonly showsBytes: boolean;
}

/** The digits of the largest offset in a file. */
const WIDEST_OFFSET = 19;
/** Listing every difference is slow, so it goes in smaller steps. */
const LISTING_STEP = 1024;

/** It may be hexadecimal or octal, as in C. */
function parseOffset(text: Bytes, option: string): number {
  const decimal = text.replace(/^0x[\da-f]+|^0[0-7]+/i, (digits) => String(Number(digits.replace(/^0(?=\d)/, '0o'))));
  return parseSize(decimal, `--${option} value`);
}

function countLines(text: Bytes): number {
  let count = 0;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) count++;
  return count;
}

function octal(byte: Bytes): Bytes {
  return byte.charCodeAt(0).toString(8).padStart(3);
}

function visible(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0) & 0x7f;
  return (
    (byte >= '\x80' ? 'M-' : '') +
    (code < 0x20 || code === 0x7f ? `^${String.fromCharCode(code ^ 0x40)}` : String.fromCharCode(code))
  );
}

function describeBytes(a: Bytes, b: Bytes, showsBytes: boolean, width: number): Bytes {
  return showsBytes ? `${octal(a)} ${visible(a).padEnd(width)} ${octal(b)} ${visible(b)}` : `${octal(a)} ${octal(b)}`;
}

function offsetWidth(inputs: Pair<Input>, { skips, limit }: Comparison): number {
  const sizes = inputs
    .map(({ channel }) => channel.status())
    .map(({ kind, size }, side) => (kind === 'file' ? size - skips[side] : Infinity));
  const greatest = Math.min(limit, ...sizes);
  return greatest === Infinity ? WIDEST_OFFSET : String(greatest).length;
}

function* skip(reader: Reader, count: number): Task<void> {
  for (let left = count; left > 0; left -= reader.take(left).length) {
    yield* reader.fill();
    if (reader.ahead === '') return;
  }
}

function* compare(context: Context, inputs: Pair<Input>, comparison: Comparison): Task<number> {
  const { names, skips, limit, report, showsBytes } = comparison;
  const readers = both(inputs, (input, side) => new Reader(input, skips[side] + limit));
  for (const side of [0, 1]) yield* skip(readers[side], skips[side]);
  const width = report === 'all' ? offsetWidth(inputs, comparison) : 0;
  let [status, offset, lines, endsLine] = [SAME, 0, 0, false];
  while (offset < limit) {
    const [a, b] = yield* readInStep(readers, Math.min(limit - offset, report === 'all' ? LISTING_STEP : Infinity));
    if (a === '') break;
    if (a !== b && report === 'none') return DIFFERENT;
    for (let at = a === b ? a.length : 0; at < a.length; at++) {
      if (a[at] === b[at]) continue;
      status = DIFFERENT;
      if (report === 'all') {
        context.stdout.write(
          `${String(offset + at + 1).padStart(width)} ${describeBytes(a[at], b[at], showsBytes, 4)}\n`,
        );
        continue;
      }
      const unit = !showsBytes && isCLocale(context, 'LC_MESSAGES') ? 'char' : 'byte';
      const place = `${unit} ${offset + at + 1}, line ${lines + countLines(a.slice(0, at)) + 1}`;
      context.stdout.write(
        `${names.join(' ')} differ: ${place}${showsBytes ? ` is ${describeBytes(a[at], b[at], true, 0)}` : ''}\n`,
      );
      return status;
    }
    [offset, lines, endsLine] = [offset + a.length, report === 'first' ? lines + countLines(a) : 0, a.endsWith('\n')];
    yield* settle(context.pace());
  }
  if (offset === limit || readers[0].ahead === readers[1].ahead) return status;
  const line = report === 'all' ? '' : endsLine ? `, line ${lines}` : `, in line ${lines + 1}`;
  const shorter = names[readers[0].ahead === '' ? 0 : 1];
  if (report !== 'none')
    context.warn(`EOF on ${shorter} ${offset === 0 ? 'which is empty' : `after byte ${offset}${line}`}`);
  return DIFFERENT;
}

export const cmp = utility({
  summary: 'compare two files byte by byte',
  operands: 'FILE1 [FILE2 [SKIP1 [SKIP2]]]',
  options: {
    showBytes: { short: 'bc', long: ['print-bytes', 'print-chars'], help: 'show the bytes that differ' },
    skip: { short: 'i', long: 'ignore-initial', value: 'SKIP[:SKIP2]', help: 'skip this many bytes of each file' },
    all: { short: 'l', long: 'verbose', help: 'list every offset at which they differ' },
    limit: { short: 'n', long: 'bytes', value: 'N', help: 'compare at most this many bytes' },
    silent: { short: 's', long: ['quiet', 'silent'], help: 'tell only by the status' },
  },
  rewrite: (arg) => (arg === '-v' ? ['--version'] : undefined),
  failureStatus: TROUBLE,
  *run({ options, operands }, context) {
    if (options.all && options.silent) throw new Misuse('options -l and -s are incompatible');
    if (operands.length === 0) throw new Misuse("missing operand after 'cmp'");
    if (operands.length > 4) throw new Misuse(`extra operand '${operands[4]}'`);
    const names: Pair<Bytes> = [operands[0], operands[1] ?? '-'];
    const [first, second = first] = (options.skip ?? '0').split(/:(.*)/);
    const skips = both([first, second], (text, side) =>
      Math.max(parseOffset(text, 'ignore-initial'), parseOffset(operands[2 + side] ?? '0', 'ignore-initial')),
    );
    const limit = options.limit === undefined ? Infinity : parseOffset(options.limit, 'bytes');
    const report = options.all ? 'all' : options.silent ? 'none' : 'first';
    let inputs: Pair<Input>;
    try {
      inputs = [yield* about(names[0], context.open(names[0])), yield* about(names[1], context.open(names[1]))];
    } catch (error) {
      if (options.silent && error instanceof Failure) return TROUBLE;
      throw error;
    }
    if (names[0] === names[1] && skips[0] === skips[1]) return SAME;
    return yield* compare(context, inputs, { names, skips, limit, report, showsBytes: !!options.showBytes });
  },
});
