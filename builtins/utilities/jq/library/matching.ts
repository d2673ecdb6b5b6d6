// The functions that take a regular expression.
import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Offsets } from '../../../../src/pattern/regex.ts';
import { EACH, index } from '../compile/access.ts';
import type { Native } from '../compile/calls.ts';
import { binary, type Code, computed, constant, IDENTITY } from '../compile/code.ts';
import { collect, pipe } from '../compile/control.ts';
import { raise, refuse } from '../values/errors.ts';
import { type Lazy, mapSlowly, spend, type Work } from '../values/meter.ts';
import { add } from '../values/operators.ts';
import { countCharacters } from '../values/text.ts';
import { JqArray, JqObject, typeOf, type Value } from '../values/value.ts';
import type { Builtins } from './define.ts';
import { map } from './generators.ts';
import { Pattern } from './pattern.ts';

type Matching = (text: Bytes, pattern: Pattern) => Lazy<Value>;

function apply(compute: Matching, text: Value, source: Value, flags: Value): Lazy<Value> {
  if (typeof text !== 'string') refuse(text, 'cannot be matched, as it is not a string');
  return compute(text, Pattern.for(source, flags));
}

function withPattern(compute: Matching, source: Code, flags: Code = constant(null)): Code {
  return computed([source, flags], (values, text) => apply(compute, text, values[0], values[1]));
}

/** A lone argument may be an array of the expression and its flags. */
function withPatternOrPair(compute: Matching, source: Code, flags?: Code): Code {
  if (flags) return withPattern(compute, source, flags);
  return computed([source], ([given], text) => {
    if (typeof given === 'string') return apply(compute, text, given, null);
    if (!(given instanceof JqArray) || given.items.length === 0) raise(`${typeOf(given)} not a string or array`);
    return apply(compute, text, given.items[0], given.items[1] ?? null);
  });
}

/** In jq 1.7 every group of an empty match is an empty string, whether or not it took part. */
function groupText(text: Bytes, match: Offsets, group: number): Bytes | null {
  if (match[0] === match[1]) return '';
  return match[2 * group + 1] < 0 ? null : text.slice(match[2 * group], match[2 * group + 1]);
}

function* matchObjects(text: Bytes, pattern: Pattern): Work<Value> {
  let [bytes, characters] = [0, 0];
  const offsetOf = (index: number): number => {
    characters +=
      index < bytes ? -countCharacters(text.slice(index, bytes)) : countCharacters(text.slice(bytes, index));
    bytes = index;
    return characters;
  };
  const capture = (match: Offsets, group: number, name: Value): Value => {
    const string = groupText(text, match, group);
    const offset = string === null ? -1 : offsetOf(match[0] === match[1] ? match[0] : match[2 * group]);
    return JqObject.of(
      string ? { offset, length: countCharacters(string), string, name } : { offset, string, length: 0, name },
    );
  };
  const describe = (match: Offsets): Value => {
    const string = text.slice(match[0], match[1]);
    const captures = new JqArray(pattern.names.map((name, at) => capture(match, at + 1, name)));
    spend(8 * match.length);
    return JqObject.of({ offset: offsetOf(match[0]), length: countCharacters(string), string, captures });
  };
  return new JqArray(yield* mapSlowly(yield* pattern.search(text), describe));
}

function namedGroups(text: Bytes, match: Offsets, { names }: Pattern): Value {
  const fields = new Map<Bytes, Value>();
  names.forEach((name, at) => name !== null && fields.set(name, groupText(text, match, at + 1)));
  spend(match.length);
  return new JqObject(fields);
}

function* captures(text: Bytes, pattern: Pattern): Work<Value> {
  return new JqArray(yield* mapSlowly(yield* pattern.search(text), (match) => namedGroups(text, match, pattern)));
}

function* scan(text: Bytes, pattern: Pattern): Work<Value> {
  const { names } = pattern;
  const found = (match: Offsets): Value =>
    names.length === 0
      ? text.slice(match[0], match[1])
      : new JqArray(names.map((_, at) => groupText(text, match, at + 1)));
  return new JqArray(yield* mapSlowly(yield* pattern.search(text, true), found));
}

/** The texts before, between and after the matches. */
function gapsAround(text: Bytes, matches: readonly Offsets[]): JqArray {
  const gaps = matches.map(([start], at) => text.slice(at > 0 ? matches[at - 1][1] : 0, start));
  spend(gaps.length);
  gaps.push(text.slice(matches.at(-1)?.[1] ?? 0));
  return new JqArray(gaps);
}

function* split(text: Bytes, pattern: Pattern): Work<Value> {
  return gapsAround(text, yield* pattern.search(text, true));
}

/** The first result has the first replacement for each match, the second has the second, and so on. */
function* splice(cutUp: Value, replacements: Value): Work<Value> {
  const [text, gaps] = (cutUp as JqArray).items as [Bytes, JqArray];
  const results: Value[] = [];
  for (const [at, choices] of (replacements as JqArray).items.entries()) {
    for (const [rank, choice] of (choices as JqArray).items.entries())
      results[rank] = add(results[rank] ?? null, add(gaps.items[at], choice));
    if (spend()) yield results;
  }
  return new JqArray(results.length === 0 ? [text] : results.map((result) => add(result, gaps.items.at(-1)!)));
}

function substitute(isGlobal: true | undefined): Native {
  function* cutUp(text: Bytes, pattern: Pattern): Work<Value> {
    const matches = yield* pattern.search(text, isGlobal);
    const groups = yield* mapSlowly(matches, (match) => namedGroups(text, match, pattern));
    return new JqArray([text, gapsAround(text, matches), new JqArray(groups)]);
  }
  return (source, replacement, flags) => {
    const replacements = pipe(index(IDENTITY, constant(2), false), map(collect(replacement)));
    return pipe(withPattern(cutUp, source, flags), pipe(binary(IDENTITY, replacements, splice), EACH));
  };
}

/** A function that has a form with flags and one without. */
function optionalFlags(name: string, arity: number, native: Native): Builtins {
  return { [`${name}/${arity}`]: native, [`${name}/${arity + 1}`]: native };
}

export const MATCHING: Builtins = {
  ...optionalFlags('test', 1, (source, flags) =>
    withPatternOrPair((text, pattern) => pattern.test(text), source, flags),
  ),
  ...optionalFlags('match', 1, (source, flags) => pipe(withPatternOrPair(matchObjects, source, flags), EACH)),
  ...optionalFlags('capture', 1, (source, flags) => pipe(withPatternOrPair(captures, source, flags), EACH)),
  ...optionalFlags('scan', 1, (source, flags) => pipe(withPattern(scan, source, flags), EACH)),
  ...optionalFlags('splits', 1, (source, flags) => pipe(withPattern(split, source, flags), EACH)),
  ...optionalFlags('sub', 2, substitute(undefined)),
  ...optionalFlags('gsub', 2, substitute(true)),
  'split/2': (source, flags) => withPattern(split, source, flags),
};
