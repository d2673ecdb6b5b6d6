import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { parseCount } from '../../shared/numbers.ts';
import { requireOperands, soleValue } from '../arguments.ts';
import { naming } from '../streams.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { type Chance, chanceFrom, dealer, pseudoRandom } from './chance.ts';

/** An array of lines, or a range of numbers that is never written out. */
interface Population {
  readonly length: number;
  at(index: number): Bytes | undefined;
}

/** A file up to this size is held whole even where few of its lines are wanted. */
const SMALL_FILE = 8 * 1024 * 1024;

function parseRange(text: Bytes): Population {
  const [low, high] = /^(\d+)-(\d+)$/.exec(text)?.slice(1).map(BigInt) ?? [];
  if (low === undefined || high < low - 1n || high >> 64n) throw new Failure(`invalid input range: '${text}'`);
  const [first, length] = [Number(low), Number(high - low + 1n)];
  if (!Number.isSafeInteger(length)) throw new Unsupported(`input range too large: '${text}'`);
  const isSmall = Number.isSafeInteger(first + length);
  return { length, at: (index) => String(isSmall ? first + index : low + BigInt(index)) };
}

/** Keeps at most `wanted` lines, each as likely as any other: reservoir sampling. */
function* sample(input: Input, terminator: Bytes, wanted: number, chance: Chance): Task<Bytes[]> {
  const { kind, size } = input.channel.status();
  const room = kind === 'file' && size <= SMALL_FILE ? Infinity : wanted;
  const kept = input.budget.keep<Bytes[]>([]);
  let [seen, place] = [0, 0];
  for (let lines; (lines = yield* input.lines(terminator));) {
    for (const line of lines) {
      if (place < room) kept[place] = line;
      place = ++seen < room ? seen : yield* settle(chance(seen + 1));
    }
  }
  return kept;
}

export const shuf = utility({
  summary: 'print lines in a random order',
  operands: '[FILE]',
  options: {
    echo: { short: 'e', long: 'echo', help: 'the operands are the lines' },
    range: { short: 'i', long: 'input-range', value: 'LOW-HIGH', help: 'these numbers are the lines' },
    count: { short: 'n', long: 'head-count', value: 'N', help: 'print at most N lines' },
    repeat: { short: 'r', long: 'repeat', help: 'a line may come again, and without -n there is no end' },
    output: { short: 'o', long: 'output', value: 'FILE', help: 'write to this file, which may be the input' },
    source: { long: 'random-source', value: 'FILE', help: 'take random bytes from this file' },
    zero: ZERO_TERMINATED,
  },
  *run({ options, given, operands }, context) {
    const { echo, range, repeat } = options;
    const source = soleValue(given, 'source', 'multiple random sources specified');
    const target = soleValue(given, 'output', 'multiple output files specified');
    if (given.filter(({ key }) => key === 'range').length > 1) throw new Failure('multiple -i options specified');
    if (echo && range !== undefined) throw new Misuse('cannot combine -e and -i options');
    if (!echo) requireOperands(operands, 0, range === undefined ? 1 : 0);
    const terminator = terminatorOf(options);
    const wanted = Math.min(
      ...given.map(({ key, value }) => (key === 'count' ? parseCount(value, 'line count') : Infinity)),
    );
    let lines: Population | undefined = range === undefined ? echo && operands : parseRange(range);
    const chance = source === undefined ? pseudoRandom : chanceFrom(yield* naming(source, context.open(source)));
    const [name = '-'] = operands;
    if (wanted === 0) lines = [];
    lines ??= yield* naming(
      name,
      sample(yield* naming(name, context.open(name)), terminator, repeat ? Infinity : wanted, chance),
    );
    const { length } = lines;
    if (repeat && wanted > 0 && length === 0) throw new Failure('no lines to repeat');
    const deal = dealer(chance, length, repeat ? 0 : Math.min(wanted, length), context.budget);
    // The order is settled before the output is opened, so that a failure leaves the file as it was.
    const order = context.budget.keep<number[]>([]);
    while (!repeat && order.length < Math.min(wanted, length)) {
      if (order.push(yield* deal()) % 256 === 0) yield* settle(context.pace());
    }
    const output = target === undefined ? context.stdout : yield* naming(target, context.create(target));
    for (let index = 0; index < (repeat ? wanted : order.length); index++) {
      output.write(lines.at(repeat ? yield* settle(chance(length)) : order[index])! + terminator);
      if (!output.isFull) continue;
      yield* output.flush();
      yield* settle(context.pace());
    }
    yield* output.flush();
  },
});
