import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import type { Arguments, OptionDeclarations } from '../../shared/options.ts';
import { requireOperands, soleValue } from '../arguments.ts';
import { parseSeparator, terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { openQueues } from '../lines/line-queue.ts';
import { ORDER_OPTIONS, OrderCheck } from '../lines/order-check.ts';
import { type Fields, Side } from './join-sides.ts';

/** A field of one of the files, or the key. */
type Column = { readonly file: number; readonly field: number } | 'key';

/** Makes a line of output. A line with no partner has only one side. */
type RowMaker = (left: Fields | undefined, right: Fields | undefined) => Bytes;

interface RowFormat {
  readonly keyFields: readonly number[];
  /** Where there are none, the key comes first and then the other fields of each side. */
  readonly columns: readonly Column[];
  /** How many fields each side is taken to have, where that is fixed. */
  readonly widths: readonly number[] | undefined;
  readonly filler: Bytes;
  readonly separator: Bytes;
  readonly terminator: Bytes;
}

function parseColumn(text: Bytes): Column {
  if (text === '0') return 'key';
  if (!/^[12]\./.test(text)) throw new Failure(`invalid field specifier: '${text}'`);
  return { file: Number(text[0]) - 1, field: parseCount(text.slice(2), 'field number', 1) - 1 };
}

function parseFile(text: Bytes): number {
  if (text !== '1' && text !== '2') throw new Failure(`invalid file number: '${text}'`);
  return Number(text) - 1;
}

function rowMaker({ keyFields, columns, widths, filler, separator, terminator }: RowFormat): RowMaker {
  const others = (fields: Fields = [], file: number): Bytes => {
    let text = '';
    for (let field = 0; field < (widths?.[file] ?? fields.length); field++, spend(10))
      if (field !== keyFields[file]) text += separator + (fields[field] || filler);
    return text;
  };
  return (left, right) => {
    const key = (left ? left[keyFields[0]] : right?.[keyFields[1]]) || filler;
    if (columns.length === 0) return key + others(left, 0) + others(right, 1) + terminator;
    const cells = columns.map((column) =>
      column === 'key' ? key : (column.file ? right : left)?.[column.field] || filler,
    );
    return cells.join(separator) + terminator;
  };
}

/** `shown` says whether to print the lone lines of the first file, those of the second, and the pairs. */
function* merge(
  context: Context,
  [left, right]: Side[],
  row: RowMaker,
  shown: boolean[],
  order: OrderCheck,
): Task<void> {
  const { stdout, budget } = context;
  budget.keep([left.taken, right.taken]);
  while (left.fields || right.fields) {
    const haveLines = !!left.fields && !!right.fields;
    if (haveLines && left.key === right.key) {
      const [firsts, seconds] = [yield* left.takeGroup(), yield* right.takeGroup()];
      for (const first of shown[2] ? firsts : []) {
        for (const second of seconds) {
          stdout.write(row(first, second));
          if (stdout.isFull) yield* settle(context.pace());
        }
      }
      continue;
    }
    const isLeft = haveLines ? left.key < right.key : !!left.fields;
    if (shown[isLeft ? 0 : 1]) stdout.write(isLeft ? row(left.fields, undefined) : row(undefined, right.fields));
    yield* (isLeft ? left : right).advance();
    order.hasSeenUnpaired ||= haveLines;
  }
}

/** `-j1 FIELD` and `-j2 FIELD` are old spellings of `-1` and `-2`, which show by the operands that are too many. */
function withOldKeys<Args extends Omit<Arguments<OptionDeclarations>, 'options'>>(args: Args): Args {
  const operands = [...args.operands];
  const given = args.given.map((option) => {
    const isOld =
      option.key === 'both' && /^[12]$/.test(option.value) && operands.length > 2 && /^\d+$/.test(operands[0]);
    return isOld ? { key: option.value === '1' ? 'first' : 'second', value: operands.shift()! } : option;
  });
  return { ...args, given, operands };
}

export const join = utility({
  summary: 'join the lines of two sorted files that have the same key',
  operands: 'FILE1 FILE2',
  options: {
    first: { short: '1', value: 'FIELD', help: 'the key of FILE1, in place of its first field' },
    second: { short: '2', value: 'FIELD', help: 'the key of FILE2' },
    both: { short: 'j', value: 'FIELD', help: 'the key of both' },
    separator: { short: 't', value: 'BYTE', help: 'what parts the fields, in place of blanks' },
    also: { short: 'a', value: '1|2', help: 'also print the lines of this file that have no partner' },
    only: { short: 'v', value: '1|2', help: 'print only those' },
    format: { short: 'o', value: 'LIST', help: 'print these fields, such as 0,1.2,2.3; auto goes by the first lines' },
    filler: { short: 'e', value: 'TEXT', help: 'print this for a missing or empty field' },
    ignoreCase: { short: 'i', long: 'ignore-case', help: 'take upper and lower case as equal' },
    header: { long: 'header', help: 'join the first lines whatever their keys' },
    ...ORDER_OPTIONS,
    zero: ZERO_TERMINATED,
  },
  *run(args, context) {
    const { options, given, operands } = withOldKeys(args);
    const valuesOf = (...keys: string[]): Bytes[] =>
      given.filter(({ key }) => keys.includes(key)).map(({ value }) => value);
    const formats = valuesOf('format');
    // The list of -o may go on in further arguments, before the two files.
    const extra =
      formats.length > 0
        ? operands.filter((text) => /^(0|[12]\.\d+)$/.test(text)).slice(0, Math.max(0, operands.length - 2))
        : [];
    const names = operands.filter((text) => !extra.includes(text));
    requireOperands(names, 2, 2);
    if (names.every((name) => name === '-')) throw new Failure('both files cannot be standard input');
    const columns = [...formats, ...extra]
      .flatMap((list) => (list === 'auto' ? [] : list.split(/[, \t]/)))
      .map(parseColumn);
    const keyFields = ['first', 'second'].map((key) => {
      const [field = 1, other] = new Set(valuesOf(key, 'both').map((text) => parseCount(text, 'field number', 1)));
      if (other) throw new Failure(`incompatible join fields ${field}, ${other}`);
      return field - 1;
    });
    const lone = valuesOf('also', 'only').map(parseFile);
    const tab = soleValue(given, 'separator', 'incompatible tabs');
    const filler = soleValue(given, 'filler', 'conflicting empty-field replacement strings') ?? '';
    const separator = tab === undefined ? undefined : parseSeparator(tab || '\n');
    const terminator = terminatorOf(options);
    const order = new OrderCheck(context, given);
    const sides = (yield* openQueues(context, names, terminator)).map(
      (queue, file) =>
        new Side(
          queue,
          { file, name: names[file], keyField: keyFields[file], separator, ignoresCase: !!options.ignoreCase },
          order,
        ),
    );
    for (const side of sides) yield* side.advance();
    const widths = formats.includes('auto') ? sides.map(({ fields }) => fields?.length ?? 0) : undefined;
    const row = rowMaker({
      keyFields,
      columns,
      widths,
      filler,
      separator: separator ?? ' ',
      terminator,
    });
    if (options.header && sides.some(({ fields }) => fields)) {
      context.stdout.write(row(sides[0].fields, sides[1].fields));
      for (const side of sides) yield* side.skipHeading();
    }
    yield* merge(context, sides, row, [lone.includes(0), lone.includes(1), options.only === undefined], order);
    order.finish();
  },
});
