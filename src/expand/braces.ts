import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { NESTING_LIMIT } from '../../grammar/cursor.ts';
import { foresee, spend } from '../../grammar/effort.ts';
import { parseInteger } from '../state/integer.ts';
import { checkCount, LimitError, type Quota } from '../state/limits.ts';

/** One literal character, or the source of a whole quote or expansion, which is never a single brace or comma. */
type Unit = Bytes;

/** A list of texts that are made when they are asked for, since there may be millions. */
export interface Expansion {
  readonly length: number;
  at(index: number): Bytes;
}

const SEQUENCE = /^(?:([+-]?\d+)\.\.([+-]?\d+)|([A-Za-z])\.\.([A-Za-z]))(?:\.\.([+-]?\d+))?$/;

function expandSequence(text: Bytes, quota: Quota): Expansion | undefined {
  const match = SEQUENCE.exec(text);
  if (!match) return undefined;
  const [, low, high, firstLetter, lastLetter, increment = '1'] = match;
  const bounds = low ? [low, high].map(parseInteger) : [firstLetter.charCodeAt(0), lastLetter.charCodeAt(0)];
  const stride = parseInteger(increment);
  if (bounds.includes(undefined) || stride === undefined) return undefined;
  const [first, last] = bounds.map((bound) => BigInt(bound!));
  const size = BigInt(stride < 0 ? -stride : stride) || 1n;
  const step = first <= last ? size : -size;
  const count = Number((last - first) / step) + 1;
  checkCount(count, 'brace expansion', quota);
  const width = /^-?0\d/.test(low) || /^-?0\d/.test(high) ? Math.max(low.length, high.length) : 0;
  const isSmall = [first, last].every((bound) => bound > -(2n ** 50n) && bound < 2n ** 50n);
  const [origin, distance] = [Number(first), Number(step)];
  const at = (index: number): Bytes => {
    const value = isSmall ? origin + index * distance : first + BigInt(index) * step;
    if (!low) return String.fromCharCode(Number(value)).replace('\\', "''").replace('`', '\\`');
    return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
  };
  return { length: count, at };
}

function inTurn(choices: readonly Expansion[]): Expansion {
  let length = 0;
  const starts = choices.map((choice) => (length += choice.length) - choice.length);
  const at = (index: number): Bytes => {
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= index) low = middle;
      else high = middle;
    }
    return choices[low].at(index - starts[low]);
  };
  return { length, at };
}

/** Splits the braces that open at `open` at their own commas. They close at the first `}` after a comma or `..`. */
function splitBraces(units: readonly Unit[], open: number): { choices: Unit[][]; close: number } | undefined {
  const choices: Unit[][] = [[]];
  let depth = 0;
  let mayClose = false;
  for (let index = open + 1; index < units.length; index++) {
    const unit = units[index];
    spend(4);
    if (depth === 0 && unit === '}' && mayClose) return { choices, close: index };
    mayClose ||=
      depth === 0 && (unit === ',' || (unit === '.' && units[index + 1] === '.' && units[index + 2] !== '}'));
    if (unit === '{') depth++;
    else if (unit === '}' && depth > 0) depth--;
    if (depth === 0 && unit === ',') choices.push([]);
    else choices.at(-1)!.push(unit);
  }
  return undefined;
}

function expand(units: readonly Unit[], depth: number, quota: Quota): Expansion {
  if (depth > NESTING_LIMIT) throw new LimitError('nesting', `${NESTING_LIMIT} levels`);
  const factors: { between: Bytes; middles: Expansion }[] = [];
  let count = 1;
  let from = 0;
  for (let open = units.indexOf('{'); open >= 0; open = units.indexOf('{', Math.max(open + 1, from))) {
    const braces = open === from && units[open + 1] === '}' ? undefined : splitBraces(units, open);
    if (!braces) continue;
    const { choices, close } = braces;
    const inside = units.slice(open + 1, close);
    const middles = inside.includes(',')
      ? inTurn(choices.map((choice) => expand(choice, depth + 1, quota)))
      : (expandSequence(inside.join(''), quota) ?? { length: 1, at: () => `{${inside.join('')}}` });
    checkCount((count *= middles.length), 'brace expansion', quota);
    factors.push({ between: units.slice(from, open).join(''), middles });
    from = close + 1;
  }
  const rest = units.slice(from).join('');
  const at = (index: number): Bytes => {
    let text = rest;
    for (let place = factors.length - 1, left = index; place >= 0; place--) {
      const { between, middles } = factors[place];
      text = between + middles.at(left % middles.length) + text;
      left = Math.floor(left / middles.length);
    }
    return text;
  };
  return { length: count, at };
}

/** The source texts of the words that a word's braces make. This comes before every other expansion. */
export function expandBraces(word: Word, quota: Quota): Expansion {
  foresee(10 * word.text.length);
  const units = word.parts.flatMap((part) =>
    part.type === 'Literal' ? [...part.value] : word.text.slice(part.start - word.start, part.end - word.start),
  );
  return expand(units, 0, quota);
}
