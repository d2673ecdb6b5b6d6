import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle } from '../../../../src/runtime/step.ts';
import { convertFloat } from '../../../formatting/conversions.ts';
import { advance, parseFloatPrefix } from '../../../formatting/floats.ts';
import { parseDirectives } from '../../shared/c-format.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { requireOperands } from '../arguments.ts';
import { type Decimal, parseDecimal, scaledTo, showScaled } from './decimals.ts';

/** Gives the terms from one index up to another, joined. */
type Terms = (from: number, to: number, separator: Bytes) => Bytes;

/** How many terms are made between pauses. */
const BATCH = 1000;

function eachTerm(show: (index: number) => Bytes): Terms {
  return (from, to, separator) => {
    let text = show(from);
    for (let index = from + 1; index < to; index++) text += separator + show(index);
    return text;
  };
}

/** The steps are exact, so `seq 0 0.1 1` ends at 1. Undefined is no end. */
function countTerms(first: Decimal, step: Decimal, last: Decimal | undefined): number {
  if (!last) return Infinity;
  const places = Math.max(first.places, step.places, last.places);
  const distance = scaledTo(last, places) - scaledTo(first, places);
  return distance * step.digits < 0n ? 0 : Number(distance / scaledTo(step, places)) + 1;
}

function decimalTerms(first: Decimal, step: Decimal, count: number, wholeWidth: number): Terms {
  const places = Math.max(first.places, step.places);
  const width = wholeWidth + (places > 0 ? places + 1 : 0);
  const [start, stride] = [scaledTo(first, places), scaledTo(step, places)];
  const [a, b] = [Number(start), Number(stride)];
  // An endless run is taken to be stopped long before it has this many terms.
  const isSmall = Number.isSafeInteger(Math.abs(a) + Math.abs(b) * Math.min(count, 2 ** 50));
  if (start === 0n && /^\s*-/.test(first.text))
    return eachTerm((index) =>
      index === 0 ? `-${showScaled(0, places, width - 1)}` : showScaled(stride * BigInt(index), places, width),
    );
  if (!isSmall) return eachTerm((index) => showScaled(start + stride * BigInt(index), places, width));
  return eachTerm(width === 0 ? (index) => String(a + b * index) : (index) => showScaled(a + b * index, places, width));
}

/** With a format, the terms are long doubles as in GNU seq, which decides how a tie is rounded. */
function formattedTerms(first: Decimal, step: Decimal, format: Bytes): Terms {
  const pieces = parseDirectives(format);
  const [directive, extra] = pieces.filter((piece) => typeof piece !== 'string');
  if (!directive || extra)
    throw new Failure(`format '${format}' has ${extra ? 'too many % directives' : 'no % directive'}`);
  const { conversion, layout, source } = directive;
  if (!/^[^*hl]*[aefgAEFG]$/.test(source)) throw new Failure(`format '${format}' has unknown %${conversion} directive`);
  const at = pieces.indexOf(directive);
  const [before, after] = [pieces.slice(0, at), pieces.slice(at + 1)].map((texts) => (texts as Bytes[]).join(''));
  const [start, stride] = [first, step].map(({ text }) => parseFloatPrefix(text).value);
  return eachTerm(
    (index) => before + convertFloat(index ? advance(start, stride, BigInt(index)) : start, conversion, layout) + after,
  );
}

/** The term after the last still counts where the format shows it as LAST, and shows the one before it otherwise. */
function roundsToLast(first: Decimal, step: Decimal, last: Decimal, count: number, format: Bytes): boolean {
  if (!Number.isSafeInteger(count)) return false;
  const { source } = parseDirectives(format).find((piece) => typeof piece !== 'string')!;
  const [before, beyond] = formattedTerms(first, step, source)(count - 1, count + 1, '\n').split('\n');
  return beyond !== before && Number(beyond) === Number(last.text);
}

export const seq = utility({
  summary: 'print the numbers from FIRST, or 1, to LAST',
  operands: '[FIRST [STEP]] LAST',
  options: {
    format: {
      short: 'f',
      long: 'format',
      value: 'FORMAT',
      help: "a format of C's printf with one of %e, %f, %g and %a",
    },
    separator: { short: 's', long: 'separator', value: 'TEXT', help: 'put this between the numbers, not a newline' },
    equalWidth: { short: 'w', long: 'equal-width', help: 'pad with zeros to one width' },
  },
  stopsAtOperand: true,
  rewrite: (arg) => (/^-[\d.]/.test(arg) ? 'operand' : undefined),
  *run({ options: { format, separator = '\n', equalWidth }, operands }, context) {
    requireOperands(operands, 1, 3);
    if (format !== undefined && equalWidth) throw new Misuse('-f and -w cannot go together');
    const first = parseDecimal(operands.length > 1 ? operands[0] : '1');
    const step = parseDecimal(operands.length > 2 ? operands[1] : '1');
    if (step.digits === 0n) throw new Misuse(`invalid Zero increment value: '${step.text}'`);
    const [infinity, sign] = /^([+-]?)inf(?:inity)?$/i.exec(operands.at(-1)!) ?? [];
    if (infinity && (sign === '-') !== step.digits < 0n) return;
    const last = infinity ? undefined : parseDecimal(operands.at(-1)!);
    let count = countTerms(first, step, last);
    format ??= first.isBinary || step.isBinary || last?.isBinary ? '%g' : undefined;
    const wholeWidth = equalWidth ? Math.max(first.wholeWidth, last?.wholeWidth ?? 0) : 0;
    const terms =
      format === undefined ? decimalTerms(first, step, count, wholeWidth) : formattedTerms(first, step, format);
    if (format !== undefined && last && count > 0 && roundsToLast(first, step, last, count, format)) count++;
    for (let from = 0; from < count; from += BATCH) {
      const to = Math.min(count, from + BATCH);
      context.stdout.write(terms(from, to, separator) + (to < count ? separator : '\n'));
      yield* settle(context.pace());
    }
  },
});
