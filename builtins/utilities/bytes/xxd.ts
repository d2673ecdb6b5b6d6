import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import type { Arguments } from '../shared/options.ts';
import type { Output } from '../shared/output.ts';
import { requireOperands } from '../text/arguments.ts';
import { dotted, HEX, Rows } from './rows.ts';

const OPTIONS = {
  squeeze: { short: 'a', help: 'print * for a run of lines of zeros' },
  bits: { short: 'b', help: 'print binary digits' },
  capitals: { short: 'C', help: 'with -i, write the names in capitals' },
  columns: { short: 'c', value: 'N', help: 'print this many bytes on a line' },
  decimal: { short: 'd', help: 'print offsets in decimal' },
  littleEndian: { short: 'e', help: 'print each group as a little-endian number' },
  group: { short: 'g', value: 'N', help: 'put this many bytes in a group' },
  include: { short: 'i', help: 'print an array for a C program' },
  length: { short: 'l', value: 'N', help: 'stop after this many bytes' },
  name: { short: 'n', value: 'NAME', help: 'with -i, give the array this name' },
  offset: { short: 'o', value: 'N', help: 'add this to the offsets that are printed' },
  plain: { short: 'p', help: 'print only the digits' },
  revert: { short: 'r', help: 'turn a dump back into bytes, and patch OUTPUT with them' },
  seek: { short: 's', value: 'N', help: 'start at this offset, from the end if it is negative' },
  upper: { short: 'u', help: 'print digits in capitals' },
} as const;

type Options = Arguments<typeof OPTIONS>['options'];

/** xxd reads only the first letter of an option, so `-ps` and `--plain` are `-p`. What follows may be its value. */
function rewrite(arg: Bytes): Bytes[] | undefined {
  const [, letter, rest] = /^--?([a-zA-Z])(.*)$/s.exec(arg) ?? [];
  if (letter === undefined || arg === '--help' || arg === '--version') return undefined;
  if (letter + rest === 'capitalize') return ['-C'];
  const isSpelledOut = /^(?:cols|group|len|name|offset|seek|skip)/.test(letter + rest);
  return [`-${letter}${'cglnos'.includes(letter) && !isSpelledOut ? rest : ''}`];
}

/** In C's notation. */
function parseNumber(text: Bytes | undefined, fallback: number): number {
  if (text === undefined) return fallback;
  const [, sign, digits] = /^\+?(-?)(0[xX][\da-fA-F]+|\d+)$/.exec(text) ?? [];
  if (digits === undefined) throw new Failure(`invalid number: '${text}'`);
  return (sign ? -1 : 1) * (/^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits));
}

function digitsOf({ bits, upper }: Options): (data: Bytes) => Bytes[] {
  const table = HEX.map((hex, byte) => (bits ? byte.toString(2).padStart(8, '0') : upper ? hex.toUpperCase() : hex));
  return (data) => Array.from(data, (byte) => table[byte.charCodeAt(0)]);
}

function lineMaker(options: Options, columns: number): (row: Bytes, position: number) => Bytes {
  const asked = parseNumber(options.group, options.bits ? 1 : options.littleEndian ? 4 : 2);
  const group = asked < 1 || asked > columns ? columns : asked;
  if (options.littleEndian && group & (group - 1))
    throw new Failure('number of octets per group must be a power of 2 with -e.');
  const [digits, offset, size] = [digitsOf(options), parseNumber(options.offset, 0), options.bits ? 8 : 2];
  const width = size * columns + Math.ceil(columns / group);
  return (row, position) => {
    const cells = digits(row);
    let text = '';
    for (let at = 0; at < cells.length; at += group) {
      const part = cells.slice(at, at + group);
      text += `${
        options.littleEndian
          ? part
              .reverse()
              .join('')
              .padStart(size * group)
          : part.join('')
      } `;
    }
    return `${(position + offset).toString(options.decimal ? 10 : 16).padStart(8, '0')}: ${text.padEnd(width)} ${dotted(row)}\n`;
  };
}

function* dump(input: Input, output: Output, rows: Rows, options: Options, columns: number): Task<void> {
  const lineOf = lineMaker(options, columns);
  // Of a run of zeros, the first line is printed at once. Two others are held, for a run too short to shorten.
  let [zeros, second, latest] = [0, '', ''];
  const endRun = (hidden: number): void => output.write(hidden > 1 ? '*\n' : hidden === 1 ? second : '');
  yield* rows.read(input, (row, position) => {
    const line = lineOf(row, position);
    if (!options.squeeze || /[^\0]/.test(row)) {
      endRun(zeros - 1);
      zeros = 0;
    } else if (++zeros === 2) second = line;
    latest = line;
    if (zeros < 2) output.write(line);
  });
  endRun(rows.rest === '' ? zeros - 2 : zeros - 1);
  output.write(rows.rest !== '' ? lineOf(rows.rest, rows.position) : zeros > 1 ? latest : '');
}

function* dumpForC(input: Input, output: Output, rows: Rows, options: Options): Task<void> {
  const named = (options.name ?? (input.name === '-' ? undefined : input.name))
    ?.replace(/\W/g, '_')
    .replace(/^\d/, '__$&');
  const cased = (text: Bytes): Bytes => (options.capitals ? text.toUpperCase() : text);
  const digits = digitsOf({ upper: options.upper });
  let count = 0;
  const print = (row: Bytes): void => {
    output.write(
      `${count > 0 ? ',\n' : ''}  ${digits(row)
        .map((cell) => (options.upper ? '0X' : '0x') + cell)
        .join(', ')}`,
    );
    count += row.length;
  };
  if (named !== undefined) output.write(`unsigned char ${cased(named)}[] = {\n`);
  yield* rows.read(input, print);
  if (rows.rest !== '') print(rows.rest);
  if (count > 0) output.write('\n');
  if (named !== undefined) output.write(`};\nunsigned int ${cased(`${named}_len`)} = ${count};\n`);
}

function bytesOf(digits: Bytes): Bytes {
  return digits.replace(/([\da-f]{2})|[^]/gi, (_, pair?: string) =>
    pair ? String.fromCharCode(parseInt(pair, 16)) : '',
  );
}

/** With `patches`, the output is a file in which the lines' offsets can be reached in any order. */
function* revert(
  context: Context,
  input: Input,
  output: Output,
  options: Options,
  columns: number,
  patches: boolean,
): Task<void> {
  const shift = parseNumber(options.seek, 0);
  let position = 0;
  function* put(place: number, data: Bytes): Task<void> {
    if (data === '') return;
    if (place < (patches ? 0 : position)) throw new Failure('Sorry, cannot seek backwards.', 5);
    for (; !patches && position < place; position += Math.min(place - position, CHUNK)) {
      output.write('\0'.repeat(Math.min(place - position, CHUNK)));
      yield* output.flush();
      yield* settle(context.pace());
    }
    if (patches) output.channel!.writeAt(place, data);
    else output.write(data);
    position = place + data.length;
    if (output.isFull) yield* output.flush();
  }
  for (
    let odd = '', place = shift, data;
    options.plain && (data = yield* input.read());
    place = Math.max(place, position)
  ) {
    const text: Bytes = odd + data.replace(/[ \t\r\n]/g, '');
    odd = text.slice(text.length - (/(?<![\da-f])[\da-f]*$/i.exec(text)![0].length % 2));
    yield* put(place, bytesOf(text));
  }
  for (let lines; !options.plain && (lines = yield* input.lines());) {
    for (const line of lines) {
      // The digits end at the first gap of two characters.
      const [, offset, digits] = /^[^\da-f]*([\da-f]+)[^\da-f][ \t]*((?:[\da-f]{2}[^\da-f]?)*)/i.exec(line) ?? [];
      if (offset !== undefined) yield* put(parseInt(offset, 16) + shift, bytesOf(digits).slice(0, columns));
    }
  }
}

function startOf({ seek }: Options, { channel }: Input): number {
  const offset = parseNumber(seek, 0);
  const { kind, size } = channel.status();
  if (offset < 0 && (kind !== 'file' || size < -offset)) throw new Failure('Sorry, cannot seek.', 4);
  return offset < 0 ? size + offset : offset;
}

function* convert(context: Context, input: Input, output: Output, options: Options, patches: boolean): Task<void> {
  const usual = options.plain ? 30 : options.include ? 12 : options.bits ? 6 : 16;
  const asked = parseNumber(options.columns, usual);
  if (asked < 0 || (asked > 256 && !options.plain && !options.include))
    throw new Failure('invalid number of columns (max. 256).');
  const columns = asked || usual;
  if (options.revert) return yield* revert(context, input, output, options, columns, patches);
  const length = parseNumber(options.length, -1);
  const rows = new Rows(output, columns, startOf(options, input), length < 0 ? Infinity : length);
  if (options.include) return yield* dumpForC(input, output, rows, options);
  if (!options.plain) return yield* dump(input, output, rows, options, columns);
  const digits = digitsOf({ upper: options.upper });
  yield* rows.read(input, (row) => output.write(digits(row).join('') + (asked === 0 ? '' : '\n')));
  if (rows.rest !== '' || asked === 0) output.write(`${digits(rows.rest).join('')}\n`);
}

export const xxd = utility({
  summary: 'print a file in hexadecimal, or turn such a dump back into bytes',
  operands: '[INPUT [OUTPUT]]',
  modelledOn: 'xxd',
  options: OPTIONS,
  rewrite,
  *run({ options, operands }, context) {
    requireOperands(operands, 0, 2);
    if (options.revert && (options.bits || options.include || options.littleEndian))
      throw new Failure('Sorry, cannot revert this type of hexdump', 255);
    const [source = '-', target = '-'] = operands;
    let name = source;
    try {
      const input = yield* context.open(source);
      name = target;
      const output =
        target === '-' ? context.stdout : yield* context.create(target, options.revert ? 'update' : 'write');
      name = source;
      yield* convert(context, input, output, options, target !== '-' && output.channel?.status().kind === 'file');
      yield* output.flush();
    } catch (error) {
      throw isSystemError(error) ? new Failure(`${name}: ${error.message}`, 2) : error;
    }
  },
});
