import type { Bytes } from '../../grammar/bytes.ts';
import { foresee, spend } from '../../grammar/effort.ts';
import { MONTHS, NANOSECONDS, WEEKDAYS } from './instant.ts';

export type Unit = 'months' | 'days' | 'seconds';

export type TokenKind =
  | 'number'
  | 'signed'
  | 'decimal'
  | 'signedDecimal'
  | 'month'
  | 'weekday'
  | 'meridian'
  | 'ordinal'
  | 'direction'
  | 'dayShift'
  | 'zone'
  | 'summerZone'
  | 'DST'
  | 'T'
  | Unit
  | ':'
  | '/'
  | ','
  | '@';

export interface Token {
  readonly kind: TokenKind;
  /** For a zone its offset in seconds, for a unit its size, and for a meridian the hours that it adds. */
  readonly value: number;
  /** A number as it was written, with a point for a decimal comma. */
  readonly text: Bytes;
}

const TOKEN = /\s*(?:(?:([+-])\s*)?(\d+(?:[.,]\d+)?)|([a-z][a-z.]*)|([:/,@])|[+-]|$)/iy;
const HOUR = 3600;

function words(kind: TokenKind, values: Readonly<Record<string, number>>, scale: number = 1): [string, Token][] {
  return Object.entries(values).map(([word, value]) => [
    word.toUpperCase(),
    { kind, value: value * scale, text: word },
  ]);
}

function numbered(names: readonly string[], first: number): Record<string, number> {
  return Object.fromEntries(names.map((name, index) => [name, first + index]));
}

function withShortNames(names: readonly string[], first: number): Record<string, number> {
  const short = names.map((name) => name.slice(0, 3));
  return { ...numbered(names, first), ...numbered(short, first) };
}

const UNITS = new Map([
  ...words('months', { year: 12, month: 1 }),
  ...words('days', { fortnight: 14, week: 7, day: 1 }),
  ...words('seconds', { hour: HOUR, minute: 60, min: 60, second: 1, sec: 1 }),
]);

// prettier-ignore
const ZONES = new Map([
  ...words('zone', {
    GMT: 0, UT: 0, UTC: 0, WET: 0, ART: -3, BRT: -3, NST: -3.5, AST: -4, CLT: -4, EST: -5, CST: -6, MST: -7, PST: -8,
    AKST: -9, HST: -10, HAST: -10, SST: -12, WAT: 1, CET: 1, MET: 1, MEZ: 1, EET: 2, CAT: 2, SAST: 2, EAT: 3, MSK: 3,
    IST: 5.5, SGT: 8, KST: 9, JST: 9, GST: 10, NZST: 12,
  }, HOUR),
  ...words('summerZone', {
    WEST: 1, BST: 1, BRST: -2, NDT: -2.5, ADT: -3, CLST: -3, EDT: -4, CDT: -5, MDT: -6, PDT: -7, AKDT: -8, HADT: -9,
    CEST: 2, MEST: 2, MESZ: 2, EEST: 3, MSD: 4, NZDT: 13,
  }, HOUR),
]);

const WORDS = new Map([
  // The military zones. `T` also joins a date to a time.
  ...words('zone', numbered([...'YXWVUTSRQPONZABCDEFGHIKLM'], -12), HOUR),
  ...words('T', { T: -7 }, HOUR),
  ...words('DST', { DST: 1 }, HOUR),
  ...words('month', { ...withShortNames(MONTHS, 1), sept: 9 }),
  ...words('weekday', { ...withShortNames(WEEKDAYS, 0), tues: 2, wednes: 3, thur: 4, thurs: 4 }),
  ...words('meridian', { am: 0, 'a.m.': 0, pm: 12, 'p.m.': 12 }),
  ...words('ordinal', { last: -1, this: 0, next: 1, first: 1 }),
  ...words('ordinal', numbered('third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' '), 3)),
  ...words('direction', { ago: -1, hence: 1 }),
  ...words('dayShift', { yesterday: -1, today: 0, now: 0, tomorrow: 1 }),
]);

function wordToken(word: Bytes, localOffset: (name: Bytes) => number | undefined): Token | undefined {
  const known = WORDS.get(word) ?? UNITS.get(word.replace(/S$/, '')) ?? WORDS.get(word.replace(/^(...)\.$/, '$1'));
  if (known) return known;
  const name = word.replaceAll('.', '');
  const zone = ZONES.get(name);
  const offset = zone?.value === 0 ? undefined : localOffset(name);
  return offset === undefined ? zone : { kind: zone?.kind ?? 'zone', value: offset, text: name };
}

function numberToken(sign: string, digits: string): Token {
  const text = sign + digits.replace(',', '.');
  const kind = text.includes('.') ? (sign ? 'signedDecimal' : 'decimal') : sign ? 'signed' : 'number';
  return { kind, value: Number(text), text };
}

/** Parentheses nest, and one that is left open runs to the end. */
function withoutComments(text: Bytes): Bytes {
  let depth = 0;
  return text.replace(/[()]|[^()]+/g, (part) => {
    if (part === '(') depth++;
    else if (depth === 0) return part;
    else if (part === ')') depth--;
    return ' ';
  });
}

/** Undefined where there is an unknown word. `localOffset` knows the local zone's abbreviations, which come first. */
export function tokenize(text: Bytes, localOffset: (name: Bytes) => number | undefined): Token[] | undefined {
  foresee(20 * text.length);
  const source = withoutComments(text);
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) return undefined;
    const [whole, sign = '', digits, word, mark] = match;
    at += whole.length;
    spend(50);
    if (digits) tokens.push(numberToken(sign, digits));
    else if (mark) tokens.push({ kind: mark as TokenKind, value: 0, text: mark });
    else if (word) {
      const token = wordToken(word.toUpperCase(), localOffset);
      if (!token) return undefined;
      tokens.push(token);
    }
  }
  return tokens;
}

export function digitCount({ text }: Token): number {
  return text.replace(/^[+-]/, '').length;
}

/** A number of seconds in nanoseconds, rounded down. */
export function nanosecondsIn({ text }: Token): bigint {
  const [whole, fraction = ''] = text.replace(/^[+-]/, '').split('.');
  const size = BigInt(whole) * NANOSECONDS + BigInt(fraction.padEnd(9, '0').slice(0, 9));
  return text[0] === '-' ? -size - (/[1-9]/.test(fraction.slice(9)) ? 1n : 0n) : size;
}
