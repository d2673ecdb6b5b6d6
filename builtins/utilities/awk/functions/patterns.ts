import type { Bytes } from '../../../../grammar/bytes.ts';
import { answerTo, effort, resumable } from '../../../../grammar/effort.ts';
import { TextBuilder } from '../../../../grammar/long-text.ts';
import { PatternCache } from '../../../../src/pattern/cache.ts';
import type { Offsets, Regex } from '../../../../src/pattern/regex.ts';
import { numeric, textual } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import { compilePlace, type Place } from '../compile/places.ts';
import { invalid } from '../compile/scope.ts';
import type { AwkArray } from '../runtime/array.ts';
import type { Machine } from '../runtime/machine.ts';
import type { Settings } from '../runtime/settings.ts';
import { SLOTS } from '../runtime/special-variables.ts';
import { eachMatch } from '../runtime/splitters.ts';
import { Datum, parseNumber, TypedRegex } from '../runtime/values.ts';
import { isLvalue, WHOLE_RECORD } from '../syntax/ast.ts';
import type { Builtin } from './table.ts';

/** Texts, and the numbers of the groups that go between them. */
type Replacement = readonly (Bytes | number)[];

const replacements = new PatternCache<Replacement>();

/** In `sub` and `gsub`, backslashes are special only in these few runs. */
const RUNS: ReadonlyMap<Bytes, Replacement> = new Map([
  ['\\\\\\&', ['\\&']],
  ['\\\\\\\\', ['\\\\']],
  ['\\\\&', ['\\', 0]],
  ['\\&', ['&']],
  ['&', [0]],
]);

function parseReplacement(text: Bytes, hasGroups: boolean): Replacement {
  if (!hasGroups) return text.split(/(\\{4}|\\{0,3}&)/).flatMap((piece) => RUNS.get(piece) ?? (piece || []));
  return (text.match(/\\[^]|[^\\&]+|[^]/g) ?? []).map((piece) => {
    if (piece === '&') return 0;
    return /^\\\d/.test(piece) ? Number(piece[1]) : piece[0] === '\\' ? piece.slice(-1) : piece;
  });
}

function replacementOf(text: Bytes, hasGroups: boolean): Replacement {
  const variant = Number(hasGroups);
  return replacements.get(variant, text) ?? replacements.add(variant, text, parseReplacement(text, hasGroups));
}

interface Replaced {
  readonly text: Bytes;
  readonly count: number;
}

/** Replaces the match with that number, or all of them. */
function replace(
  settings: Settings,
  regex: Regex,
  replacement: Replacement,
  which: number | 'all',
  text: Bytes,
): Replaced {
  const known = effort.answers && answerTo<Replaced>(regex, replacement, which, text);
  if (known) return known.value;
  const result = new TextBuilder(settings.budget);
  const place = { from: 0, previousEnd: -1 };
  let [copied, count] = [0, 0];
  const visit = (match: Offsets): boolean => {
    if (++count !== which && which !== 'all') return true;
    result.add(text.slice(copied, match[0]));
    copied = match[1];
    for (const piece of replacement) {
      if (typeof piece === 'string') result.add(piece);
      else if (match[2 * piece] >= 0) result.add(text.slice(match[2 * piece], match[2 * piece + 1]));
    }
    return which === 'all';
  };
  const proceed = (): Replaced => {
    try {
      eachMatch(regex, text, settings.alphabet, visit, place);
    } catch (error) {
      throw resumable(error, [regex, replacement, which, text], proceed);
    }
    return { text: settings.checked(result.toString() + text.slice(copied)), count };
  };
  return proceed();
}

function substitutionTarget(args: Operands): Place['update'] {
  const target = args.expressions[2] ?? WHOLE_RECORD;
  if (isLvalue(target)) return compilePlace(target, args.scope).update;
  if (target.type !== 'constant') throw invalid('the third argument of sub or gsub is not a changeable object');
  return (_, change, operand) => change(target.value, operand) ?? target.value;
}

function substitution(which: 1 | 'all'): Builtin {
  return (args) => {
    const [pattern, template, update] = [args.regex(0), args.text(1), substitutionTarget(args)];
    return numeric((machine) => {
      const regex = pattern(machine);
      const replacement = replacementOf(template(machine), false);
      let count = 0;
      update(
        machine,
        (old, settings) => {
          const result = replace(settings, regex, replacement, which, settings.text(old));
          if ((count = result.count) === 0) return undefined;
          return old instanceof TypedRegex ? new TypedRegex(result.text) : result.text;
        },
        machine.settings,
      );
      return count;
    });
  };
}

function occurrence(machine: Machine, how: Bytes): number | 'all' {
  if (how[0] === 'g' || how[0] === 'G') return 'all';
  const number = Math.trunc(parseNumber(how));
  if (!(number >= 1)) machine.warn(`gensub: third argument \`${how}' treated as 1`);
  return number >= 1 ? number : 1;
}

function storeGroups(groups: AwkArray, text: Bytes, match: Offsets, settings: Settings): void {
  const { alphabet, subscriptSeparator } = settings;
  for (let group = 0; 2 * group < match.length; group++) {
    const [start, end] = [match[2 * group], match[2 * group + 1]];
    if (start < 0) continue;
    const position = alphabet.position(text, start);
    groups.set(group, new Datum(text.slice(start, end)));
    groups.set(`${group}${subscriptSeparator}start`, position + 1);
    groups.set(`${group}${subscriptSeparator}length`, alphabet.position(text, end) - position);
  }
}

export const PATTERN_FUNCTIONS = {
  sub: substitution(1),
  gsub: substitution('all'),
  gensub(args) {
    const [pattern, template, how] = [args.regex(0), args.text(1), args.text(2)];
    const target = args.has(3) ? args.text(3) : args.scope.compile(WHOLE_RECORD).text;
    return textual((machine) => {
      const regex = pattern(machine);
      const replacement = replacementOf(template(machine), true);
      return replace(machine.settings, regex, replacement, occurrence(machine, how(machine)), target(machine)).text;
    });
  },
  match(args) {
    const [subject, pattern] = [args.text(0), args.regex(1)];
    const target = args.has(2) ? args.array(2) : undefined;
    return numeric((machine) => {
      const { globals, settings } = machine;
      const text = subject(machine);
      const match = pattern(machine).search(text, 0);
      const groups = target?.(machine);
      groups?.clear();
      if (groups && match) storeGroups(groups, text, match, settings);
      const start = match ? settings.alphabet.position(text, match[0]) : -1;
      globals[SLOTS.RLENGTH] = match ? settings.alphabet.position(text, match[1]) - start : -1;
      return (globals[SLOTS.RSTART] = start + 1);
    });
  },
} satisfies Record<string, Builtin>;
