import { type Bytes, characterLength, codePointAt } from '../../grammar/bytes.ts';

export interface MatchOptions {
  /** Characters are UTF-8 sequences, not bytes. */
  readonly utf8: boolean;
  readonly ignoreCase: boolean;
}

/** The POSIX classes, as the inside of a JavaScript bracket with the `u` flag. */
const CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '\\p{Alphabetic}\\p{Nd}'],
  ['alpha', '\\p{Alphabetic}'],
  ['ascii', '\\0-\\x7f'],
  ['blank', ' \\t\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000'],
  ['cntrl', '\\p{Cc}'],
  ['digit', '0-9'],
  ['graph', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}'],
  ['lower', '\\p{Lowercase}'],
  ['print', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}'],
  ['punct', '\\p{P}\\p{S}'],
  ['space', ' \\t-\\r\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['upper', '\\p{Uppercase}'],
  ['word', '\\p{Alphabetic}\\p{Nd}_'],
  ['xdigit', '0-9a-fA-F'],
]);

export function escapePoint(point: number): string {
  return `\\u{${point.toString(16)}}`;
}

export function widthAt(text: Bytes, index: number, utf8: boolean): number {
  return utf8 ? characterLength(text, index) : 1;
}

/** A set of characters. JavaScript's engine answers for each character, and ASCII answers are remembered. */
export class CharacterSet {
  private expression: RegExp | undefined;
  private readonly known = new Int8Array(128);

  constructor(
    /** A JavaScript expression for one character, under the `u` flag. */
    readonly source: string,
    private readonly ignoreCase: boolean,
  ) {}

  has(point: number): boolean {
    if (point >= 128) return this.test(point);
    return (this.known[point] ||= this.test(point) ? 1 : -1) > 0;
  }

  private test(point: number): boolean {
    this.expression ??= new RegExp(this.source, this.ignoreCase ? 'iu' : 'u');
    return this.expression.test(String.fromCodePoint(point));
  }
}

export function namedSet(name: string, negated: boolean): CharacterSet {
  return new CharacterSet(`[${negated ? '^' : ''}${CLASSES.get(name)}]`, false);
}

export interface Bracket {
  set: CharacterSet;
  end: number;
  /** It has an unknown class or a backward range, which match nothing in a glob and are errors in a regex. */
  flawed: boolean;
}

/** Parses the bracket expression that opens at `start` (POSIX 9.3.5). Undefined where it is never closed. */
export function parseBracket(
  pattern: Bytes,
  start: number,
  syntax: 'glob' | 'regex',
  { utf8, ignoreCase }: MatchOptions,
): Bracket | undefined {
  let index = start + 1;
  const negated = pattern[index] === '^' || (syntax === 'glob' && pattern[index] === '!');
  if (negated) index++;
  const first = index;
  let members = '';
  let flawed = false;

  const delimited = (signs: string): Bytes | undefined => {
    if (pattern[index] !== '[' || !signs.includes(pattern[index + 1])) return undefined;
    const close = pattern.indexOf(`${pattern[index + 1]}]`, index + 2);
    if (close < 0) return undefined;
    const name = pattern.slice(index + 2, close);
    index = close + 2;
    return name;
  };
  const character = (): number => {
    const symbol = delimited('.=');
    if (symbol !== undefined) {
      const single = symbol.length === widthAt(symbol, 0, utf8);
      flawed ||= !single;
      return single ? codePointAt(symbol, 0, symbol.length) : 0;
    }
    if (syntax === 'glob' && pattern[index] === '\\' && index + 1 < pattern.length) index++;
    const width = widthAt(pattern, index, utf8);
    index += width;
    return codePointAt(pattern, index - width, width);
  };

  while (index < pattern.length) {
    if (pattern[index] === ']' && index > first) {
      return { set: new CharacterSet(`[${negated ? '^' : ''}${members}]`, ignoreCase), end: index + 1, flawed };
    }
    const name = delimited(':')?.replaceAll('\\', '');
    if (name !== undefined) {
      members += CLASSES.get(name) ?? '';
      flawed ||= !CLASSES.has(name);
      continue;
    }
    const low = character();
    const isRange = pattern[index] === '-' && index + 1 < pattern.length && pattern[index + 1] !== ']';
    if (isRange) index++;
    const high = isRange ? character() : low;
    if (low <= high) members += `${escapePoint(low)}-${escapePoint(high)}`;
    else flawed = true;
  }
  return undefined;
}
