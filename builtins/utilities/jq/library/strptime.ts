import type { Bytes } from '../../../../grammar/bytes.ts';
import { type LocalTime, MONTHS, WEEKDAYS } from '../../../../src/calendar/instant.ts';

/** What the conversions have found. */
export type Found = { -readonly [Field in keyof LocalTime]?: number } & {
  weekday?: number;
  /** From 1. */
  dayOfYear?: number;
  century?: number;
  shortYear?: number;
  halfDayHour?: number;
  afternoon?: number;
  epoch?: number;
  sundayWeek?: number;
  mondayWeek?: number;
  ignored?: number;
};

const COMPOSITES: Readonly<Partial<Record<string, string>>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
  n: ' ',
  t: ' ',
};

const NUMBERS: Readonly<Partial<Record<string, readonly [field: keyof Found, least: number, most: number]>>> = {
  C: ['century', 0, 99],
  d: ['day', 1, 31],
  e: ['day', 1, 31],
  G: ['ignored', 0, 9999],
  g: ['ignored', 0, 99],
  H: ['hour', 0, 23],
  k: ['hour', 0, 23],
  I: ['halfDayHour', 1, 12],
  l: ['halfDayHour', 1, 12],
  j: ['dayOfYear', 1, 366],
  m: ['month', 1, 12],
  M: ['minute', 0, 59],
  S: ['second', 0, 61],
  s: ['epoch', 0, 8e12],
  u: ['weekday', 1, 7],
  U: ['sundayWeek', 0, 53],
  V: ['ignored', 0, 53],
  w: ['weekday', 0, 6],
  W: ['mondayWeek', 0, 53],
  y: ['shortYear', 0, 99],
  Y: ['year', 0, 9999],
};

const NAMES: Readonly<Partial<Record<string, readonly [field: keyof Found, names: readonly string[], first: number]>>> =
  {
    a: ['weekday', WEEKDAYS, 0],
    A: ['weekday', WEEKDAYS, 0],
    b: ['month', MONTHS, 1],
    B: ['month', MONTHS, 1],
    h: ['month', MONTHS, 1],
    p: ['afternoon', ['AM', 'PM'], 0],
  };

/** A zone is read and then ignored, as jq does. */
const SKIPPED: Readonly<Partial<Record<string, RegExp>>> = {
  z: /^\s*(?:Z|[-+]\d\d(?::?[0-5]\d)?)/,
  Z: /^\s*\S*/,
  '%': /^%/,
};

/** Reads one conversion from the start of the text, and gives its length. */
function convert(letter: string, text: Bytes, found: Found): number | undefined {
  const [number, names] = [NUMBERS[letter], NAMES[letter]];
  if (number) {
    const [field, least, most] = number;
    const start = /^\s*/.exec(text)![0].length;
    let [value, end] = [0, start];
    while (end - start < String(most).length && /\d/.test(text[end] ?? '') && (end === start || 10 * value <= most))
      value = 10 * value + Number(text[end++]);
    found[field] = value;
    return end > start && value >= least && value <= most ? end : undefined;
  }
  if (!names) return SKIPPED[letter]?.exec(text)?.[0].length;
  const [field, words, first] = names;
  const lower = text.slice(0, 9).toLowerCase();
  const index = words.findIndex((word) => lower.startsWith(word.slice(0, 3).toLowerCase()));
  if (index < 0) return undefined;
  found[field] = first + index;
  return lower.startsWith(words[index].toLowerCase()) ? words[index].length : 3;
}

/** C's strptime in the C locale. It gives the text that is left, or undefined where the format does not match. */
export function strptime(text: Bytes, format: Bytes, found: Found): Bytes | undefined {
  let rest: Bytes | undefined = text;
  for (const [token, letter] of format.matchAll(/%[-_0^#]*\d*[EO]?([^]?)|[^]/g)) {
    if (letter === undefined) {
      if (/[\t-\r ]/.test(token)) rest = rest.replace(/^[\t-\r ]+/, '');
      else rest = rest.startsWith(token) ? rest.slice(1) : undefined;
    } else if (COMPOSITES[letter]) rest = strptime(rest, COMPOSITES[letter], found);
    else {
      const length: number | undefined = convert(letter, rest, found);
      rest = length === undefined ? undefined : rest.slice(length);
    }
    if (rest === undefined) break;
  }
  return rest;
}
