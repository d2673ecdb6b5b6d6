import { type Bytes, codePointAt } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import type * as CharacterNames from './character-names.ts';
import { addMembers, CharacterSet, classMembers, type MatchOptions, type Members, widthAt } from './character-set.ts';

export interface BracketSyntax {
  /** The characters that negate the set when they come first. */
  readonly negators: string;
  /** A backslash quotes the next character. */
  readonly escapes: boolean;
  /** `[:name:]` is a class. */
  readonly classes: boolean;
  /** `[:upper:]` and `[:lower:]` keep their meaning where case is ignored. */
  readonly exactClasses?: boolean;
  /** `[.hyphen.]` and the like name characters. */
  readonly names?: boolean;
  /** A character that negated sets leave out. */
  readonly unmatched?: Bytes;
}

export interface Bracket {
  set: CharacterSet;
  end: number;
  /** Describes an unknown class or a backward range, which match nothing in a glob and are errors in a regex. */
  flaw: string | undefined;
}

export const GLOB_BRACKETS: BracketSyntax = {
  negators: '^!',
  escapes: true,
  classes: true,
  exactClasses: true,
  names: true,
};

/** Parses the bracket expression that opens at `start` (POSIX 9.3.5). Undefined where it is never closed. */
export function parseBracket(
  pattern: Bytes,
  start: number,
  syntax: BracketSyntax,
  { utf8, ignoreCase }: MatchOptions,
): Bracket | undefined {
  let index = start + 1;
  const negated = syntax.negators.includes(pattern[index]);
  if (negated) index++;
  const first = index;
  const members: Members = { ranges: [], properties: '' };
  const classes: Members = ignoreCase && syntax.exactClasses ? { ranges: [], properties: '' } : members;
  const unmatched = syntax.unmatched?.charCodeAt(0);
  if (negated && unmatched !== undefined) members.ranges.push([unmatched, unmatched]);
  let flaw: string | undefined;

  const delimited = (signs: string): Bytes | undefined => {
    if (pattern[index] !== '[' || !signs.includes(pattern[index + 1])) return undefined;
    spend((pattern.length - index) >> 4);
    const close = pattern.indexOf(`${pattern[index + 1]}]`, index + 2);
    if (close < 0) return undefined;
    const name = pattern.slice(index + 2, close);
    index = close + 2;
    return name;
  };
  const character = (): number => {
    const mayBeName = syntax.names && pattern[index + 1] === '.';
    const symbol = delimited('.=');
    if (symbol !== undefined) {
      if (symbol.length === widthAt(symbol, 0, utf8)) return codePointAt(symbol, 0, symbol.length);
      const named = mayBeName
        ? (require('./character-names.ts') as typeof CharacterNames).CHARACTER_NAMES.get(symbol)
        : undefined;
      if (named !== undefined) return named;
      flaw ??= 'Invalid collation character';
      return 0;
    }
    if (syntax.escapes && pattern[index] === '\\' && index + 1 < pattern.length) index++;
    const width = widthAt(pattern, index, utf8);
    index += width;
    return codePointAt(pattern, index - width, width);
  };
  const atRange = (): boolean => pattern[index] === '-' && index + 1 < pattern.length && pattern[index + 1] !== ']';

  while (index < pattern.length) {
    spend(8);
    if (pattern[index] === ']' && index > first) {
      const exact = classes === members ? undefined : new CharacterSet(classes, false, false);
      return { set: new CharacterSet(members, negated, ignoreCase, exact), end: index + 1, flaw };
    }
    const name = syntax.classes ? delimited(':')?.replaceAll('\\', '') : undefined;
    if (name === undefined) {
      const low = character();
      const isRange = atRange();
      if (isRange) index++;
      const high = isRange ? character() : low;
      if (low <= high) members.ranges.push([low, high]);
      else flaw ??= 'Invalid range end';
    } else {
      const named = classMembers(name);
      if (named) addMembers(classes, named);
      else flaw ??= 'Invalid character class name';
    }
    // Neither a class nor a range can begin a range.
    if (atRange()) flaw ??= 'Invalid range end';
  }
  return undefined;
}
