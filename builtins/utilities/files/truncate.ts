import type { Bytes } from '../../../grammar/bytes.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { parseSize } from '../shared/numbers.ts';
import { statusIfPresent, statusOf } from './lookup.ts';
import { attempt, attemptStep, eachFile, explained, FileFailure, requireOperands } from './operands.ts';

type Adjustment = (size: number, amount: number) => number;

const CANNOT_OPEN = 'cannot open %s for writing';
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
    inBlocks: { short: 'o', long: 'io-blocks', help: "SIZE counts the file system's blocks" },
    noCreate: { short: 'c', long: 'no-create', help: 'skip files that are missing' },
  },
  *run({ options, operands }, context) {
    const { files } = context;
    const { size, reference } = options;
    if (size === undefined && reference === undefined)
      throw new Misuse("you must specify either '--size' or '--reference'");
    const { adjust, amount } = parseChange(size ?? '+0');
    if (reference !== undefined && !adjust) throw new Misuse("you must specify a relative '--size' with '--reference'");
    if (options.inBlocks && size === undefined) throw new Misuse("'--io-blocks' was specified but '--size' was not");
    requireOperands(operands, 'file operand');
    const base = reference === undefined ? undefined : statusOf(files, reference, true).size;
    yield* eachFile(context, operands, function* (path) {
      const old = attempt(() => statusIfPresent(files, path, true), CANNOT_OPEN, path);
      if (options.noCreate && !old) return;
      // Opening a named pipe would wait for a reader.
      if (old?.kind === 'fifo') throw explained(new SystemError('ENXIO'), CANNOT_OPEN, path);
      (yield* attemptStep(() => files.open(path, 'append'), CANNOT_OPEN, path)).release();
      const status = old ?? statusOf(files, path, true);
      const bytes = options.inBlocks ? amount * status.blockSize : amount;
      const length = adjust ? adjust(base ?? status.size, bytes) : bytes;
      if (!Number.isSafeInteger(length)) throw new FileFailure('failed to truncate %s: File too large', path);
      attempt(() => files.truncate(path, length), `failed to truncate %s at ${length} bytes`, path);
    });
  },
});
