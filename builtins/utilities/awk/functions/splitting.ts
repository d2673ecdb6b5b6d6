import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { type Code, type Evaluate, numeric } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import { type AwkArray, requireApart } from '../runtime/array.ts';
import { ALL_FIELDS, atRegex, Bounds, intoMatches, type Splitter } from '../runtime/splitters.ts';
import { Datum, TypedRegex } from '../runtime/values.ts';
import type { Builtin } from './table.ts';

/** What an element takes besides its text, in bytes. */
const ELEMENT_SIZE = 100;

/** The text after field N gets the key N. */
function storeGaps(gaps: AwkArray, text: Bytes, { count, starts, ends }: Bounds, hasEmptyEnds: boolean): void {
  gaps.clear();
  for (let index = 0; index <= count && text !== ''; index++) {
    const gap = text.slice(ends[index - 1] ?? 0, starts[index] ?? text.length);
    const isOuter = index === 0 || index === count;
    if (!isOuter || hasEmptyEnds || gap !== '') gaps.set(index, new Datum(gap));
  }
}

function splitting(args: Operands, compileSplitter: () => Evaluate<Splitter>, hasEmptyEnds: boolean): Code {
  const [whole, target, splitter] = [args.text(0), args.array(1), compileSplitter()];
  const gaps = args.has(3) ? args.array(3) : undefined;
  return numeric((machine) => {
    const text = whole(machine);
    const fields = target(machine);
    const split = splitter(machine);
    const separators = gaps?.(machine);
    if (separators) requireApart('split', fields, separators);
    const bounds = new Bounds();
    if (text !== '') split(text, bounds, ALL_FIELDS);
    const { count, starts, ends } = bounds;
    demand(ELEMENT_SIZE * count);
    fields.clear();
    for (let index = 0; index < count; index++, spend(10))
      fields.set(index + 1, new Datum(text.slice(starts[index], ends[index])));
    if (separators) storeGaps(separators, text, bounds, hasEmptyEnds);
    return count;
  });
}

function separatorSplitter(args: Operands): Evaluate<Splitter> {
  const separator = args.expressions.at(2);
  if (!separator) return (machine) => machine.settings.splitterAt(machine.textOf('FS'));
  if (separator.type !== 'regex') {
    const operand = args.value(2);
    return (machine) => {
      const { settings } = machine;
      const value = operand(machine);
      const isRegex = value instanceof TypedRegex && value.text !== '';
      return isRegex
        ? atRegex(settings.regex(value.text), settings.alphabet)
        : settings.splitterAt(settings.text(value));
    };
  }
  if (separator.pattern === '') return ({ settings }) => settings.splitterAt('');
  const regex = args.regex(2);
  return (machine) => atRegex(regex(machine), machine.settings.alphabet);
}

function patternSplitter(args: Operands): Evaluate<Splitter> {
  const regex = args.has(2) ? args.regex(2) : undefined;
  return (machine) =>
    intoMatches(regex?.(machine) ?? machine.settings.regex(machine.textOf('FPAT')), machine.settings.alphabet);
}

export const SPLIT_FUNCTIONS = {
  split: (args) => splitting(args, () => separatorSplitter(args), false),
  patsplit: (args) => splitting(args, () => patternSplitter(args), true),
} satisfies Record<string, Builtin>;
