import { type Bytes, characterLength, encodeCodePoint } from '../../grammar/bytes.ts';

export interface MatchOptions {
  /** Characters are UTF-8 sequences, not bytes. */
  readonly utf8: boolean;
  readonly ignoreCase: boolean;
}

/** What a set lists. */
export interface Members {
  /** The first and last code point of each range. */
  readonly ranges: (readonly [number, number])[];
  /** Members beyond ASCII, as the inside of a JavaScript bracket with the `u` flag. */
  properties: string;
}

const BLANKS = '\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}';

/** The POSIX classes: the ends of their ASCII ranges, and their other members. */
const CLASSES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['alnum', ['09AZaz', '\\p{Alphabetic}\\p{Nd}']],
  ['alpha', ['AZaz', '\\p{Alphabetic}']],
  ['ascii', ['\0\x7f', '']],
  ['blank', ['\t\t  ', BLANKS]],
  ['cntrl', ['\0\x1f\x7f\x7f', '\\p{Cc}']],
  ['digit', ['09', '']],
  ['graph', ['!~', VISIBLE]],
  ['lower', ['az', '\\p{Lowercase}']],
  ['print', [' ~', `${VISIBLE}\\p{Zs}`]],
  ['punct', ['!/:@[`{~', '\\p{P}\\p{S}']],
  ['space', ['\t\r  ', `${BLANKS}\\u2028\\u2029`]],
  ['upper', ['AZ', '\\p{Uppercase}']],
  ['word', ['09AZ__az', '\\p{Alphabetic}\\p{Nd}']],
  ['xdigit', ['09AFaf', '']],
]);

const CASE_BIT = 0x20;

export function classMembers(name: string): Members | undefined {
  const [ends, properties = ''] = CLASSES.get(name) ?? [];
  if (ends === undefined) return undefined;
  const ranges: Members['ranges'] = [];
  for (let index = 0; index < ends.length; index += 2)
    ranges.push([ends.charCodeAt(index), ends.charCodeAt(index + 1)]);
  return { ranges, properties };
}

export function addMembers(members: Members, more: Members): void {
  members.ranges.push(...more.ranges);
  members.properties += more.properties;
}

export function widthAt(text: Bytes, index: number, utf8: boolean): number {
  return utf8 ? characterLength(text, index) : 1;
}

/** Whether the code point stands for a byte that is not part of a character. */
export function isStray(point: number): boolean {
  return point >= 0xdc80 && point <= 0xdcff;
}

/** A set of characters. A table answers for ASCII, and JavaScript's engine for the rest. */
export class CharacterSet {
  readonly ascii = new Uint8Array(128);
  /** It has no member beyond ASCII. */
  readonly isNarrow: boolean;
  private expression: RegExp | undefined;

  constructor(
    private readonly members: Members,
    readonly negated: boolean,
    private readonly ignoreCase: boolean,
    /** More members, whose case always counts. */
    private readonly exact?: CharacterSet,
  ) {
    const { ascii } = this;
    this.isNarrow = !negated && !exact && members.properties === '' && members.ranges.every(([, high]) => high < 128);
    for (const [low, high] of members.ranges) ascii.fill(1, low, high + 1);
    for (let upper = 0x41; ignoreCase && upper <= 0x5a; upper++) ascii[upper] = ascii[upper | CASE_BIT] |= ascii[upper];
    for (let point = 0; exact && point < 128; point++) ascii[point] |= exact.ascii[point];
    for (let point = 0; negated && point < 128; point++) ascii[point] ^= 1;
  }

  /** The bytes of its member, where it has just one. */
  get literal(): Bytes | undefined {
    const { ranges, properties } = this.members;
    if (this.negated || this.exact || properties !== '' || ranges.length !== 1 || ranges[0][0] !== ranges[0][1])
      return undefined;
    const [[point]] = ranges;
    if (isStray(point)) return String.fromCharCode(point & 0xff);
    const character = String.fromCodePoint(point);
    return this.ignoreCase && character.toLowerCase() !== character.toUpperCase() ? undefined : encodeCodePoint(point);
  }

  has(point: number): boolean {
    if (point < 128) return this.ascii[point] === 1;
    this.expression ??= this.beyondAscii();
    return (this.expression.test(String.fromCodePoint(point)) || !!this.exact?.has(point)) !== this.negated;
  }

  private beyondAscii(): RegExp {
    const ranges = this.members.ranges
      .filter(([, high]) => high >= 128)
      .map(([low, high]) => `\\u{${Math.max(low, 128).toString(16)}}-\\u{${high.toString(16)}}`);
    return new RegExp(`[${ranges.join('')}${this.members.properties}]`, this.ignoreCase ? 'iu' : 'u');
  }
}

const asciiSingles: (CharacterSet | undefined)[] = new Array<undefined>(256);

export function singleSet(point: number, ignoreCase: boolean): CharacterSet {
  const make = (): CharacterSet => new CharacterSet({ ranges: [[point, point]], properties: '' }, false, ignoreCase);
  return point < 128 ? (asciiSingles[2 * point + Number(ignoreCase)] ??= make()) : make();
}

export function namedSet(name: string, negated: boolean): CharacterSet {
  return new CharacterSet(classMembers(name)!, negated, false);
}

/** Every character, or all but one. */
export function anySet(except?: Bytes): CharacterSet {
  const point = except?.charCodeAt(0);
  return new CharacterSet({ ranges: point === undefined ? [] : [[point, point]], properties: '' }, true, false);
}
