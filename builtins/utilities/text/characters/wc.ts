import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { listedNameFault } from '../../shared/name-list.ts';
import { quoted, quotedIfNeeded } from '../../shared/quote.ts';
import { takeSpan } from '../ends/portions.ts';
import { naming } from '../streams.ts';
import { type Counts, type Measure, MEASURES, noCounts, Tally } from './tally.ts';

/** The room for a count of something whose size is not known beforehand. */
const STREAM_WIDTH = 7;

/** No count can have more digits than the sum of the sizes. */
function columnWidth(context: Context, names: readonly Bytes[]): number {
  let [total, least] = [0, 1];
  for (const name of names) {
    const status = name === '-' ? context.host.descriptor(0)?.status() : context.files.status(name, true);
    if (status?.kind === 'file') total += status.size;
    else if (status) least = STREAM_WIDTH;
  }
  return Math.max(least, String(total).length);
}

/** A file that cannot be read to its end still has its counts printed. */
function* count(context: Context, input: Input, wanted: readonly Measure[]): Task<Counts> {
  const span = wanted.length === 1 && wanted[0] === 'bytes' ? takeSpan(input) : undefined;
  if (span) return { ...noCounts(), bytes: span.end - span.start };
  const tally = new Tally(wanted, context.utf8);
  try {
    for (let data; (data = yield* input.read());) tally.add(data);
  } catch (error) {
    context.report(quotedIfNeeded(input.name), error);
  }
  return tally.counts;
}

function* readNames(context: Context, source: Bytes): Task<{ names: Bytes[]; areAligned: boolean }> {
  const input = yield* context.open(source);
  const text = yield* input.all();
  const names = text === '' ? [] : text.replace(/\0$/, '').split('\0');
  return { names, areAligned: input.channel.status().kind === 'file' };
}

export const wc = utility({
  summary: 'count the lines, words and bytes of each file',
  operands: '[FILE]...',
  options: {
    lines: { short: 'l', long: 'lines', help: 'count newlines' },
    words: { short: 'w', long: 'words', help: 'count words' },
    characters: { short: 'm', long: 'chars', help: 'count characters' },
    bytes: { short: 'c', long: 'bytes', help: 'count bytes' },
    longest: { short: 'L', long: 'max-line-length', help: 'give the width of the widest line' },
    from: { long: 'files0-from', value: 'FILE', help: 'take the names from this file, each ending in NUL' },
  },
  *run({ options, operands }, context) {
    const { from } = options;
    if (from !== undefined && operands.length > 0) throw new Misuse('file operands cannot go with --files0-from');
    const chosen = MEASURES.filter((measure) => options[measure]);
    const wanted: readonly Measure[] = chosen.length > 0 ? chosen : ['lines', 'words', 'bytes'];
    const { names, areAligned } =
      from === undefined
        ? { names: operands.length > 0 ? operands : ['-'], areAligned: true }
        : yield* naming(from, readNames(context, from));
    if (names.length === 0) return;
    const width = areAligned && wanted.length * names.length > 1 ? columnWidth(context, names) : 1;
    const print = (counts: Counts, label: Bytes): void =>
      context.stdout.write(`${wanted.map((measure) => String(counts[measure]).padStart(width)).join(' ')}${label}\n`);
    const total = noCounts();
    function* report(input: Input): Task<void> {
      const { name } = input;
      const counts = yield* count(context, input, wanted);
      print(counts, from === undefined && operands.length === 0 ? '' : ` ${name.includes('\n') ? quoted(name) : name}`);
      for (const measure of wanted)
        total[measure] =
          measure === 'longest' ? Math.max(total.longest, counts.longest) : total[measure] + counts[measure];
    }
    for (let index = 0; index < names.length; index++) {
      const fault = listedNameFault(names[index], from, index);
      if (fault) context.fail(fault);
      else yield* context.eachInput([names[index]], report);
    }
    if (names.length > 1) print(total, ' total');
  },
});
