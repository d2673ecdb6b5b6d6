import type { Bytes } from '../../../grammar/bytes.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { parseSize } from '../shared/numbers.ts';
import { statusOf } from './lookup.ts';
import { attempt, attemptStep, eachFile, FileFailure, requireOperands } from './operands.ts';

type Adjustment = (size: number, amount: number) => number;

const ADJUSTMENTS: Readonly<Record<string, Adjustment>> = {
  '+': (size, amount) => size + amount,
  '-': (size, amount) => Math.max(0, size - amount),
  '<': Math.min,
  '>': Math.max,
  '/': (size, amount) => size - (size % amount),
  '%': (size, amount) => Math.ceil(size / amount) * amount,
};

/** Without an adjustment, the amount is the new size. */
function parseChange(text: Bytes): { adjust?: Adjustment; amount: number } {
  const [, operator, number] = /^\s*([-+<>/%]?)([^]*)$/.exec(text)!;
  if (/b$|^\+/.test(number)) throw new FileFailure('Invalid number: %s', text);
  const amount = parseSize(
    number.replace(/[gt]/, (power) => power.toUpperCase()),
    'number',
  );
  if (amount === 0 && (operator === '/' || operator === '%')) throw new Failure('division by zero');
  return { adjust: ADJUSTMENTS[operator], amount };
}

export const truncate = utility({
  summary: 'shrink or extend files to a size',
  operands: 'FILE...',
  options: {
    size: { short: 's', long: 'size', value: 'SIZE', help: 'the size in bytes, or a change after one of + - < > / %' },
    reference: { short: 'r', long: 'reference', value: 'FILE', help: 'start from the size of this file' },
    noCreate: { short: 'c', long: 'no-create', help: 'skip files that are missing' },
  },
  *run({ options, operands }, context) {
    const { files } = context;
    const { size, reference } = options;
    if (size === undefined && reference === undefined)
      throw new Misuse("you must specify either '--size' or '--reference'");
    const { adjust, amount } = parseChange(size ?? '+0');
    if (reference !== undefined && !adjust) throw new Misuse("you must specify a relative '--size' with '--reference'");
    requireOperands(operands, 'file operand');
    const base = reference === undefined ? undefined : statusOf(files, reference, true).size;
    yield* eachFile(context, operands, function* (path) {
      if (options.noCreate && !files.status(path, true)) return;
      const isFifo = files.status(path, true)?.kind === 'fifo';
      if (!isFifo) (yield* attemptStep(() => files.open(path, 'append'), 'cannot open %s for writing', path)).release();
      const length = adjust ? adjust(base ?? statusOf(files, path, true).size, amount) : amount;
      if (!Number.isSafeInteger(length)) throw new FileFailure('failed to truncate %s: File too large', path);
      attempt(() => files.truncate(path, length), `failed to truncate %s at ${length} bytes`, path);
    });
  },
});
