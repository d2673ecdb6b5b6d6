import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount, parseSize } from '../../shared/numbers.ts';
import { chooseWord, requireOperands } from '../arguments.ts';
import { Dump } from './dump.ts';
import { Strings } from './od-strings.ts';
import { type DumpType, parseTypes } from './od-types.ts';

/** A piece becomes many times as much text, so pieces are small. */
const PIECE = 16384;

function addressFormat(letter: Bytes): (offset: number) => Bytes {
  if (letter[0] === 'n') return () => '';
  const radix = { d: 10, o: 8, x: 16 }[letter[0]];
  if (!radix) throw new Failure(`invalid output address radix '${letter}'; it must be one character from [doxn]`);
  return (offset) => offset.toString(radix).padStart(radix === 16 ? 6 : 7, '0');
}

/** As in C, `0x` starts a hexadecimal number and `0` an octal one. */
function parseByteCount(text: Bytes, option: string): number {
  const decimal = text.replace(/^0x[\da-f]+|^0\d+/i, (digits) => String(Number(digits.replace(/^0(?=\d)/, '0o'))));
  return parseSize(decimal, `${option} argument`);
}

/** The old form `od FILE [+]OFFSET[b]`, in octal or after `0x` in hexadecimal. */
function parseOffset(operand: Bytes): number | undefined {
  const [, digits, unit] = /^\+?(0[xX][\da-fA-F]+|[0-7]+)([bB]?)$/.exec(operand) ?? [];
  if (digits === undefined) return undefined;
  return parseInt(digits, /^0x/i.test(digits) ? 16 : 8) * (unit === 'b' ? 512 : unit === 'B' ? 1024 : 1);
}

/** The numbers among the operands: an offset, and with `--traditional` also the label to show for it. */
function oldNumbers(operands: readonly Bytes[], isTraditional: boolean): number[] {
  const [before, last] = [-2, -1].map((index) => parseOffset(operands.at(index) ?? ''));
  if (last === undefined) return [];
  if (isTraditional) return before === undefined ? [last] : [before, last];
  return operands.length === 2 || (operands.length === 1 && operands[0][0] === '+') ? [last] : [];
}

function withLabel(address: (offset: number) => Bytes, shift: number): (offset: number) => Bytes {
  if (address(0) !== '') return (offset) => `${address(offset)} (${address(offset + shift)})`;
  return (offset) => `(${addressFormat('o')(offset + shift)})`;
}

function rowSizeFor(context: Context, types: readonly DumpType[], width: Bytes | undefined): number {
  if (width === undefined) return 16;
  const size = parseCount(width || '32', '-w argument');
  const unit = Math.max(...types.map((type) => type.size));
  if (size > 0 && size % unit === 0) return size;
  context.warn(`warning: invalid width ${size}; using ${unit} instead`);
  return unit;
}

/** The options that stand for a type. Each is declared under the name of that type. */
const SHORTHANDS = {
  a: { short: 'a', help: 'the same as -t a: the names of characters' },
  o1: { short: 'b', help: 'the same as -t o1: octal bytes' },
  c: { short: 'c', help: 'the same as -t c: characters and escapes' },
  u2: { short: 'd', help: 'the same as -t u2' },
  fF: { short: 'f', help: 'the same as -t fF' },
  dI: { short: 'i', help: 'the same as -t dI' },
  dL: { short: 'lIL', help: 'the same as -t dL' },
  o2: { short: 'oB', help: 'the same as -t o2, which is the default' },
  o4: { short: 'O', help: 'the same as -t o4' },
  u4: { short: 'D', help: 'the same as -t u4' },
  fD: { short: 'eF', help: 'the same as -t fD' },
  x4: { short: 'XH', help: 'the same as -t x4' },
  d2: { short: 's', help: 'the same as -t d2' },
  x2: { short: 'xh', help: 'the same as -t x2' },
} as const;

export const od = utility({
  summary: 'show the bytes of files as numbers or characters',
  operands: '[FILE]...',
  options: {
    type: { short: 't', long: 'format', value: 'TYPE', help: 'a, c, or d, o, u, x or f with a size; z adds the text' },
    radix: {
      short: 'A',
      long: 'address-radix',
      value: 'RADIX',
      help: 'show offsets in d, o or x, or n for not at all',
    },
    skip: { short: 'j', long: 'skip-bytes', value: 'N', help: 'start after N bytes' },
    limit: { short: 'N', long: 'read-bytes', value: 'N', help: 'show at most N bytes' },
    repeats: { short: 'v', long: 'output-duplicates', help: 'do not put * for lines that repeat' },
    width: { short: 'w', long: 'width', value: 'N', optional: true, help: 'show N bytes a line, or 32' },
    strings: { short: 'S', value: 'N', help: 'show only the strings of at least N characters that end in NUL' },
    usualStrings: { long: 'strings', value: 'N', optional: true, help: 'as -S, with 3 by default' },
    endian: { long: 'endian', value: 'ORDER', help: 'big or little' },
    traditional: { long: 'traditional', help: 'take the operands as [FILE] [OFFSET [LABEL]]' },
    ...SHORTHANDS,
  },
  *run({ options, given, operands }, context) {
    const { traditional = false } = options;
    const numbers = traditional || given.every(({ key }) => key in SHORTHANDS) ? oldNumbers(operands, traditional) : [];
    const [offset, label] = [numbers.at(0), numbers.at(1)];
    const names = operands.slice(0, operands.length - numbers.length);
    if (traditional) requireOperands(names, 0, 1);
    const address = addressFormat(options.radix ?? 'o');
    const listed = given.flatMap(({ key, value }) => parseTypes(key === 'type' ? value : key in SHORTHANDS ? key : ''));
    const types = listed.length > 0 ? listed : parseTypes('o2');
    let skip = offset ?? parseByteCount(options.skip ?? '0', '-j');
    let left = options.limit === undefined ? Infinity : parseByteCount(options.limit, '-N');
    const layout = {
      types,
      rowSize: rowSizeFor(context, types, options.width),
      littleEndian: chooseWord(options.endian ?? 'little', 'endian', ['big', 'little']) === 'little',
      showsRepeats: !!options.repeats,
      address: label === undefined ? address : withLabel(address, label - skip),
    };
    const strings = options.strings ?? options.usualStrings;
    const least = strings === undefined ? undefined : parseByteCount(strings || '3', '-S');
    const dump = least === undefined ? new Dump(layout, skip) : new Strings(least, layout.address, skip);
    let hasOpened = false;
    yield* context.eachInput(names, function* (input) {
      hasOpened = true;
      for (let data; skip > 0 && (data = yield* input.read(Math.min(skip, CHUNK)));) skip -= data.length;
      for (let data; left > 0 && (data = yield* input.read(Math.min(left, PIECE))); left -= data.length)
        context.stdout.write(dump.add(data));
    });
    if (!hasOpened) return;
    if (skip > 0) throw new Failure('cannot skip past end of combined input');
    context.stdout.write(dump.finish());
  },
});
