import { type Bytes, characters } from '../../../../../grammar/bytes.ts';
import { foresee } from '../../../../../grammar/effort.ts';
import { splitText } from '../../../../../grammar/long-text.ts';
import type { Context } from '../../../shared/context.ts';
import { utility } from '../../../shared/define.ts';
import { Failure, Misuse } from '../../../shared/errors.ts';
import { parseCount } from '../../../shared/numbers.ts';
import type { Arguments } from '../../../shared/options.ts';
import { chooseWord } from '../../arguments.ts';
import { formatPlain, formatScaled, InvalidNumber, parseAmount } from './scaling.ts';

const INVALID = 2;
const WIDEST = 65536;

const OPTIONS = {
  from: { long: 'from', value: 'UNIT', help: 'read suffixes as none, auto, si, iec or iec-i' },
  to: { long: 'to', value: 'UNIT', help: 'write suffixes as none, si, iec or iec-i' },
  fromUnit: { long: 'from-unit', value: 'N', help: 'the input counts units of this size' },
  toUnit: { long: 'to-unit', value: 'N', help: 'the output counts units of this size' },
  round: { long: 'round', value: 'METHOD', help: 'up, down, from-zero (the default), towards-zero or nearest' },
  suffix: { long: 'suffix', value: 'TEXT', help: 'add this to each number, and accept it in the input' },
  padding: { long: 'padding', value: 'N', help: 'pad to this width, on the right if it is negative' },
  format: { long: 'format', value: 'FORMAT', help: "print with this format, which has one of printf's %f" },
  grouping: { long: 'grouping', help: "group digits as the locale does, which limpet's locales do not" },
  field: { long: 'field', value: 'FIELDS', help: 'convert these fields, written as for cut, not the first' },
  delimiter: { short: 'd', long: 'delimiter', value: 'X', help: 'fields end at this character, not at blanks' },
  header: { long: 'header', value: 'N', optional: true, help: 'copy the first line, or so many, as they are' },
  invalid: { long: 'invalid', value: 'MODE', help: 'on a bad number: abort (the default), fail, warn or ignore' },
  zero: { short: 'z', long: 'zero-terminated', help: 'lines end with NUL' },
} as const;

type Options = Arguments<typeof OPTIONS>['options'];

function parseFields(list: Bytes): (field: number) => boolean {
  const ranges = list.split(/[, \t]/).map((range) => {
    const [, first, dash, last] = /^(?=.)(\d*)(?!\d)(-?)(\d*)$/.exec(range) ?? [];
    const [from, to] = [Number(first || 1), dash ? Number(last || Infinity) : Number(first)];
    if (first === undefined || from < 1 || to < from) throw new Misuse(`invalid field value '${range}'`);
    return { from, to };
  });
  return (field) => ranges.some(({ from, to }) => field >= from && field <= to);
}

function parseUnitSize(text: Bytes = '1'): bigint {
  const [, digits, letter = '', binary] = /^(?=.)(\d*)(?:([KMGTPE])(i)?)?$/.exec(text) ?? [];
  if (digits === undefined || /^0+$/.test(digits)) throw new Failure(`invalid unit size: '${text}'`);
  return BigInt(digits || 1) * (binary ? 1024n : 1000n) ** BigInt(letter ? 'KMGTPE'.indexOf(letter) + 1 : 0);
}

function parseFormat({ format = '%f', padding }: Options): {
  before: Bytes;
  after: Bytes;
  width: number;
  zeros: number;
  places?: number;
} {
  const [, before, flags, width, point, after] =
    /^((?:[^%]|%%)*)%([ '0]*)(?!0)(-?\d*)(\.\d*)?f((?:[^%]|%%)*)$/s.exec(format) ?? [];
  if (before === undefined) throw new Failure(`invalid format '${format}', directive must be %[0]['][-][N][.][N]f`);
  if (padding !== undefined && !/^[-+]?0*[1-9]\d*$/.test(padding))
    throw new Failure(`invalid padding value '${padding}'`);
  const [asked, places] = [Number(width) || 0, point === undefined ? undefined : Number(point.slice(1))];
  if (Math.max(Math.abs(asked), Math.abs(Number(padding ?? 0)), places ?? 0) > WIDEST)
    throw new Failure('the width or precision is too large');
  const zeros = flags.includes('0') && asked > 0 ? asked : 0;
  const plain = (text: Bytes): Bytes => text.replaceAll('%%', '%');
  return {
    before: plain(before),
    after: plain(after),
    width: (zeros ? 0 : asked) || Number(padding ?? 0),
    zeros,
    places,
  };
}

/** Makes the function that converts one field. With `keepsWidth`, the number fills the room that the field had. */
function fieldConverter(options: Options): (field: Bytes, keepsWidth: boolean) => Bytes {
  const from = chooseWord(options.from ?? 'none', 'from', ['none', 'auto', 'si', 'iec', 'iec-i']);
  const to = chooseWord(options.to ?? 'none', 'to', ['none', 'si', 'iec', 'iec-i']);
  const rounding = chooseWord(options.round ?? 'from-zero', 'round', [
    'up',
    'down',
    'from-zero',
    'towards-zero',
    'nearest',
  ]);
  if (options.grouping && (options.format !== undefined || to !== 'none'))
    throw new Failure('--grouping cannot be combined with --format or --to');
  const [fromUnit, toUnit] = [parseUnitSize(options.fromUnit), parseUnitSize(options.toUnit)];
  const { before, after, width, zeros, places } = parseFormat(options);
  const { suffix = '' } = options;
  return (field, keepsWidth) => {
    foresee(100 + 20 * field.length);
    const bare =
      suffix !== '' && field.length > suffix.length && field.endsWith(suffix) ? field.slice(0, -suffix.length) : field;
    const read = parseAmount(bare.replace(/^[ \t]+/, ''), from);
    const amount = { numerator: read.numerator * fromUnit, denominator: read.denominator * toUnit };
    const number =
      to === 'none' ? formatPlain(amount, places ?? read.places, rounding) : formatScaled(amount, to, places, rounding);
    const text =
      number.replace(
        /^(-?)([\d.]+)/,
        (_, sign: string, digits: string) => sign + digits.padStart(zeros - sign.length, '0'),
      ) + suffix;
    const room = width || (keepsWidth ? bare.length : 0);
    return before + (room < 0 ? text.padEnd(-room) : text.padStart(room)) + after;
  };
}

function lineConverter(context: Context, options: Options): (line: Bytes, end: Bytes) => void {
  const { delimiter } = options;
  if (delimiter !== undefined && characters(delimiter, false).length > 1)
    throw new Failure('the delimiter must be a single character');
  const separator = delimiter === undefined ? ' ' : delimiter || '\0';
  const isChosen = parseFields(options.field ?? '1');
  const convert = fieldConverter(options);
  const policy = chooseWord(options.invalid ?? 'abort', 'invalid', ['abort', 'fail', 'warn', 'ignore']);
  const converted = (field: Bytes, index: number): Bytes => {
    try {
      return isChosen(index + 1)
        ? convert(field, delimiter === undefined && (index > 0 || /^[ \t]/.test(field)))
        : field;
    } catch (error) {
      if (!(error instanceof InvalidNumber)) throw error;
      if (policy === 'abort') throw new Failure(error.message, INVALID);
      if (policy !== 'ignore') context.warn(error.message);
      if (policy === 'fail') context.status = INVALID;
      return field;
    }
  };
  return (line, end) => {
    // Of the blanks between two fields, the first is the delimiter and the rest belong to the second field.
    const fields = splitText(line, delimiter === undefined ? /(?<=[^ \t\n])[ \t\n]/ : separator);
    fields.forEach((field, index) =>
      context.stdout.write(converted(field, index) + (index < fields.length - 1 ? separator : end)),
    );
  };
}

export const numfmt = utility({
  summary: 'convert numbers from and to forms such as 1.5K',
  operands: '[NUMBER]...',
  options: OPTIONS,
  *run({ options, operands }, context) {
    const end = options.zero ? '\0' : '\n';
    const print = lineConverter(context, options);
    let headers = options.header === undefined ? 0 : parseCount(options.header || '1', 'header value', 1);
    if (operands.length > 0) return operands.forEach((operand) => print(operand, end));
    const input = yield* context.open('-');
    for (let lines; (lines = yield* input.lines(end));) {
      for (const line of lines) {
        if (headers-- > 0) context.stdout.write(line + end);
        else print(line, input.unterminated ? '' : end);
        if (context.stdout.isFull) yield* context.stdout.flush();
      }
    }
  },
});
