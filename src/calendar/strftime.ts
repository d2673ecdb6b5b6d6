import type { Bytes } from '../../grammar/bytes.ts';
import { type Zone, zoneAt } from './time-zone.ts';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY = 86_400_000;

const COMPOSITES: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** `date` holds the local time in its UTC fields. */
type Field = (date: Date, zone: Zone) => string | [value: number, width: number, padding?: string];

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / DAY);
}

/** ISO 8601: a week belongs to the year of its Thursday. */
function thursday(date: Date): Date {
  return new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * DAY);
}

const FIELDS: Readonly<Record<string, Field | undefined>> = {
  a: (date) => DAYS[date.getUTCDay()].slice(0, 3),
  A: (date) => DAYS[date.getUTCDay()],
  b: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  B: (date) => MONTHS[date.getUTCMonth()],
  C: (date) => [Math.floor(date.getUTCFullYear() / 100), 2],
  d: (date) => [date.getUTCDate(), 2],
  e: (date) => [date.getUTCDate(), 2, ' '],
  g: (date) => [thursday(date).getUTCFullYear() % 100, 2],
  G: (date) => [thursday(date).getUTCFullYear(), 1],
  H: (date) => [date.getUTCHours(), 2],
  I: (date) => [date.getUTCHours() % 12 || 12, 2],
  j: (date) => [dayOfYear(date) + 1, 3],
  k: (date) => [date.getUTCHours(), 2, ' '],
  l: (date) => [date.getUTCHours() % 12 || 12, 2, ' '],
  m: (date) => [date.getUTCMonth() + 1, 2],
  M: (date) => [date.getUTCMinutes(), 2],
  n: () => '\n',
  p: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
  s: (date, zone) => [date.getTime() / 1000 - zone.offset, 1],
  S: (date) => [date.getUTCSeconds(), 2],
  t: () => '\t',
  u: (date) => [date.getUTCDay() || 7, 1],
  U: (date) => [Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7), 2],
  V: (date) => [Math.floor(dayOfYear(thursday(date)) / 7) + 1, 2],
  w: (date) => [date.getUTCDay(), 1],
  W: (date) => [Math.floor((dayOfYear(date) + 7 - ((date.getUTCDay() + 6) % 7)) / 7), 2],
  y: (date) => [date.getUTCFullYear() % 100, 2],
  Y: (date) => [date.getUTCFullYear(), 1],
  z: (_, { offset }) =>
    (offset < 0 ? '-' : '+') + new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16).replace(':', ''),
  Z: (_, zone) => zone.abbreviation,
  '%': () => '%',
};

function format(template: Bytes, date: Date, zone: Zone): Bytes {
  return template.replace(/%([-_0^]*)(\d*)[EO]?([^])/g, (whole, flags: string, width: string, letter: string) => {
    const field = COMPOSITES[letter] ? format(COMPOSITES[letter], date, zone) : (FIELDS[letter]?.(date, zone) ?? whole);
    const [value, usualWidth, usualPadding = '0'] = typeof field === 'string' ? [field, 0, ' '] : field;
    const padding = flags.includes('_') ? ' ' : flags.includes('0') ? '0' : usualPadding;
    const text = String(value).padStart(Number(width) || (flags.includes('-') ? 0 : usualWidth), padding);
    return flags.includes('^') ? text.toUpperCase() : text;
  });
}

/** strftime in the C locale, in the zone that a value of TZ names. A time that no calendar reaches counts as 0. */
export function formatTime(template: Bytes, seconds: number, tz: Bytes | undefined): Bytes {
  const time = Math.abs(seconds) < 8e12 ? seconds : 0;
  const zone = zoneAt(tz, time);
  return format(template, new Date((time + zone.offset) * 1000), zone);
}
