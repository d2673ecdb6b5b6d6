import type { Bytes } from '../../grammar/bytes.ts';
import { DAY, type Instant, isInRange, MONTHS, splitInstant, startOfDay, WEEKDAYS } from './instant.ts';
import { type Zone, zoneAt } from './time-zone.ts';

interface Moment {
  /** Holds the local time in its UTC fields. */
  readonly date: Date;
  readonly zone: Zone;
  /** Undefined for the C library's strftime, which lacks GNU's `%N`, `%q`, `%:z` and `+` flag. */
  readonly nanoseconds: number | undefined;
}

interface Layout {
  /** The last of the flags `-`, `_`, `0` and `+`. */
  readonly padding: string | undefined;
  readonly width: number | undefined;
}

type Field = (date: Date, zone: Zone) => Bytes | [value: number, width: number, padding?: '_'];

const DIRECTIVE = /%([-_0^#+]*)(\d*)([EO]?)(:{1,3}(?=z)|)([^]?)/g;
/** The conversions that take each modifier. In the C locale neither changes anything. */
const MODIFIED: Readonly<Record<string, RegExp>> = { '': /^/, E: /[cCnpPqrRstTuxXyYzZ%]/, O: /[^aAcDFxXY]/ };
const YEARS = 'CgGyY';
const WIDEST = 1 << 20;

const COMPOSITES: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %e %H:%M:%S %Y',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() / 1000 - startOfDay(date.getUTCFullYear(), 1, 1)) / DAY);
}

/** ISO 8601: a week belongs to the year of its Thursday. */
function thursday(date: Date): Date {
  return new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * DAY * 1000);
}

const FIELDS: Readonly<Record<string, Field | undefined>> = {
  a: (date) => WEEKDAYS[date.getUTCDay()].slice(0, 3),
  A: (date) => WEEKDAYS[date.getUTCDay()],
  b: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  B: (date) => MONTHS[date.getUTCMonth()],
  C: (date) => [Math.trunc(date.getUTCFullYear() / 100), 2],
  d: (date) => [date.getUTCDate(), 2],
  e: (date) => [date.getUTCDate(), 2, '_'],
  g: (date) => [Math.abs(thursday(date).getUTCFullYear() % 100), 2],
  G: (date) => [thursday(date).getUTCFullYear(), 4],
  h: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  H: (date) => [date.getUTCHours(), 2],
  I: (date) => [date.getUTCHours() % 12 || 12, 2],
  j: (date) => [dayOfYear(date) + 1, 3],
  k: (date) => [date.getUTCHours(), 2, '_'],
  l: (date) => [date.getUTCHours() % 12 || 12, 2, '_'],
  m: (date) => [date.getUTCMonth() + 1, 2],
  M: (date) => [date.getUTCMinutes(), 2],
  n: () => '\n',
  p: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
  q: (date) => [Math.floor(date.getUTCMonth() / 3) + 1, 1],
  s: (date, zone) => [date.getTime() / 1000 - zone.offset, 1],
  S: (date) => [date.getUTCSeconds(), 2],
  t: () => '\t',
  u: (date) => [date.getUTCDay() || 7, 1],
  U: (date) => [Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7), 2],
  V: (date) => [Math.floor(dayOfYear(thursday(date)) / 7) + 1, 2],
  w: (date) => [date.getUTCDay(), 1],
  W: (date) => [Math.floor((dayOfYear(date) + 7 - ((date.getUTCDay() + 6) % 7)) / 7), 2],
  y: (date) => [Math.abs(date.getUTCFullYear() % 100), 2],
  Y: (date) => [date.getUTCFullYear(), 4],
  Z: (_, zone) => zone.abbreviation,
  '%': () => '%',
};

function padText(text: Bytes, { padding, width = 0 }: Layout): Bytes {
  return padding === '-' ? text : text.padStart(width, padding === '0' || padding === '+' ? '0' : ' ');
}

function padNumber(sign: string, digits: string, width: number, padding: string = '0'): Bytes {
  if (padding === '-') return sign + digits;
  return padding === '_' ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, '0');
}

function formatOffset(offset: number, colons: number, { padding, width }: Layout): Bytes {
  const size = Math.abs(offset);
  const [hours, minutes, seconds] = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  const shown = colons < 3 ? colons : seconds ? 2 : minutes ? 1 : 0;
  const rest = [minutes, seconds].slice(0, shown).map((part) => `:${String(part).padStart(2, '0')}`);
  const digits = colons === 0 ? String(100 * hours + minutes) : hours + rest.join('');
  return padNumber(offset < 0 ? '-' : '+', digits, width ?? (colons === 0 ? 5 : 3 + 3 * shown), padding);
}

/** The width is a number of digits, and padding goes on the right. */
function formatFraction(nanoseconds: number, { padding, width = 9 }: Layout): Bytes {
  const digits = String(nanoseconds).padStart(9, '0').slice(0, width);
  return digits.replace(/(?<=.)0+$/, '').padEnd(padding === '-' ? 0 : width, padding === '_' ? ' ' : '0');
}

function formatField(letter: string, { padding, width }: Layout, moment: Moment): Bytes | undefined {
  const field = FIELDS[letter]?.(moment.date, moment.zone);
  if (typeof field !== 'object') return field === undefined ? undefined : padText(field, { padding, width });
  const [value, usualWidth, usualPadding] = field;
  const digits = String(Math.abs(value));
  const isLongYear = padding === '+' && YEARS.includes(letter) && Math.max(digits.length, width ?? 0) > usualWidth;
  return padNumber(value < 0 ? '-' : isLongYear ? '+' : '', digits, width ?? usualWidth, padding ?? usualPadding);
}

function convert(letter: string, colons: number, layout: Layout, moment: Moment): Bytes | undefined {
  const { padding, width } = layout;
  switch (letter) {
    case 'z':
      return formatOffset(moment.zone.offset, colons, layout);
    case 'N':
      return formatFraction(moment.nanoseconds ?? 0, layout);
    case 'D':
      return padText(format(`%m/%d/%${padding ?? ''}y`, moment), layout);
    case 'F': {
      const year = padding || width ? { padding, width: Math.max(0, (width ?? 0) - 6) } : { padding: '+', width: 4 };
      return formatField('Y', year, moment) + format('-%m-%d', moment);
    }
    default: {
      const composite = COMPOSITES[letter];
      return composite ? padText(format(composite, moment), layout) : formatField(letter, layout, moment);
    }
  }
}

function changeCase(text: Bytes, letter: string, flags: string): Bytes {
  const swaps = flags.includes('#');
  if (letter === 'P' || (swaps && 'pZ'.includes(letter))) return text.toLowerCase();
  return flags.includes('^') || (swaps && 'aAbBh'.includes(letter)) ? text.toUpperCase() : text;
}

function format(template: Bytes, moment: Moment): Bytes {
  return template.replace(
    DIRECTIVE,
    (whole, flags: string, digits: string, modifier: string, colons: string, letter: string) => {
      if (moment.nanoseconds === undefined && /[+:Nq]/.test(whole)) return whole;
      const width = digits ? Math.min(Number(digits), WIDEST) : undefined;
      const layout = { padding: flags.replace(/[#^]/g, '').at(-1), width };
      const text = MODIFIED[modifier].test(letter) ? convert(letter, colons.length, layout, moment) : undefined;
      return text === undefined ? padText(whole, layout) : changeCase(text, letter, flags);
    },
  );
}

/**
 * strftime in the C locale, in the zone that a value of TZ names. With `nanoseconds` it has the conversions that GNU's
 * utilities add. A time that no calendar reaches counts as 0.
 */
export function formatTime(template: Bytes, seconds: number, tz: Bytes | undefined, nanoseconds?: number): Bytes {
  const time = isInRange(seconds) ? seconds : 0;
  const zone = zoneAt(tz, time);
  return format(template, { date: new Date((time + zone.offset) * 1000), zone, nanoseconds });
}

/** `formatTime` as GNU's utilities have it. */
export function formatInstant(template: Bytes, instant: Instant, tz: Bytes | undefined): Bytes {
  const [seconds, nanoseconds] = splitInstant(instant);
  return formatTime(template, seconds, tz, nanoseconds);
}
