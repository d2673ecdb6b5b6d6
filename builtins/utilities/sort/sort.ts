import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, rewriting, utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { parseCount } from '../shared/numbers.ts';
import { quoted } from '../shared/quote.ts';
import { Batch, type Sorting } from './batch.ts';
import { check } from './check.ts';
import { parseKeys } from './keys.ts';
import { writeSorted } from './line-writer.ts';
import {
  checkLetter,
  fieldSeparator,
  globalModifiers,
  memoryBudget,
  mergeWidth,
  OPTIONS,
  soleValue,
  valuesOf,
} from './options.ts';
import { withModernKeys } from './old-keys.ts';
import { lineWriter } from './ordering.ts';
import { writeOutputFile } from './output-file.ts';
import { Runs } from './runs.ts';
import { listedOperands, openInput, orFail, readInto } from './sources.ts';
import type { Producer } from './temporary.ts';

const TROUBLE = 2;
const SEED_SIZE = 16;

function* randomSeed(context: Context, source: Bytes | undefined): Task<number> {
  if (source === undefined) return (Math.random() * 2 ** 32) | 0;
  const input = yield* orFail('open failed', source, context.open(source));
  let seed = 0;
  for (let count = 0; count < SEED_SIZE; count++) {
    const byte = yield* orFail('read failed', source, input.read(1));
    if (byte === '') throw new Failure(`${quoted(source)}: end of file`);
    seed = (Math.imul(seed, 257) + byte.charCodeAt(0)) | 0;
  }
  return seed;
}

/** Reads everything. Each batch that outgrows the budget becomes a sorted run in a temporary file. */
function* gather(sorting: Sorting, operands: readonly Bytes[], runs: Runs, budget: number): Task<Producer> {
  const held = sorting.context.budget.keep({ batch: new Batch(sorting) });
  const writeBatch: Producer = (output) => writeSorted(sorting, held.batch, output);
  for (const operand of operands) {
    const input = yield* openInput(sorting.context, operand);
    while (yield* readInto(held.batch, input)) {
      if (held.batch.size <= budget) continue;
      yield* runs.spill(writeBatch);
      held.batch = new Batch(sorting);
    }
    input.close();
  }
  if (runs.isEmpty) return writeBatch;
  yield* runs.spill(writeBatch);
  return (output) => runs.mergeInto(output);
}

function* gatherSorted(context: Context, operands: readonly Bytes[], runs: Runs): Task<Producer> {
  for (const operand of operands) yield* runs.add(yield* openInput(context, operand));
  return (output) => runs.mergeInto(output);
}

const modernSort = utility({
  summary: 'sort, merge or check the lines of files',
  operands: '[FILE]...',
  options: OPTIONS,
  failureStatus: TROUBLE,
  *run({ options, given, operands }, context) {
    const { unique = false, stable, list } = options;
    const keys = parseKeys(valuesOf(given, 'key'), globalModifiers(given), !unique && !stable);
    const [separator, checking] = [fieldSeparator(given), checkLetter(given)];
    const [budget, width] = [memoryBudget(options.memory), mergeWidth(options.width)];
    const outputName = soleValue(valuesOf(given, 'output'), 'multiple output files specified');
    parseCount(options.parallel ?? '1', '--parallel argument', 1);
    if (list !== undefined && operands.length > 0)
      throw new Misuse(`extra operand ${quoted(operands[0])}\nfile operands cannot be combined with --files0-from`);
    const names = list !== undefined ? yield* listedOperands(context, list) : operands.length > 0 ? operands : ['-'];
    const seed = keys.some(({ modifiers }) => modifiers.includes('R'))
      ? yield* randomSeed(context, options.randomSource)
      : 0;
    const sorting = {
      context,
      writeKey: lineWriter(keys, separator, seed),
      delimiter: options.zero ? '\0' : '\n',
      unique,
    };
    if (checking) {
      if (names.length > 1) throw new Failure(`extra operand ${quoted(names[1])} not allowed with -${checking}`);
      if (outputName !== undefined) throw new Failure(`options '-${checking}o' are incompatible`);
      return yield* check(sorting, names[0], checking === 'C');
    }
    const folders =
      options.folder === undefined ? [context.host.variable('TMPDIR') || '/tmp'] : valuesOf(given, 'folder');
    const runs = new Runs(sorting, folders, width);
    const produce = yield* options.merge ? gatherSorted(context, names, runs) : gather(sorting, names, runs, budget);
    yield* outputName === undefined
      ? produce(context.stdout)
      : writeOutputFile(context, outputName, folders[0], produce);
    return 0;
  },
});

export const sort: DescribedUtility = rewriting(modernSort, withModernKeys);
