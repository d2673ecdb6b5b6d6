import type { Bytes } from '../../grammar/bytes.ts';
import { parseOffset } from './posix-zone.ts';
import type { ZoneRules } from './time-zone.ts';

/** Intl has long names where the zone database has abbreviations. These are abbreviated to their initials. */
const INITIALS =
  /^(Atlantic|Eastern|Central|Mountain|Pacific|Newfoundland|Cuba|China|India|Irish|Israel|Japan|Korean|Philippine|Samoa|British|Greenwich|Hong Kong|New Zealand|South Africa|Australian \w+)( Standard| Daylight| Summer| Mean)? Time$|^\w+ European Summer|^\w+ Africa Time/;

/** The rest, by the start of the long name. */
const IRREGULAR: readonly (readonly [string, Bytes])[] = [
  ['Coordinated', 'UTC'],
  ['Central European', 'CET'],
  ['Eastern European', 'EET'],
  ['Western European', 'WET'],
  ['Alaska Standard', 'AKST'],
  ['Alaska Daylight', 'AKDT'],
  ['Hawaii-Aleutian Standard', 'HST'],
  ['Hawaii-Aleutian Daylight', 'HDT'],
  ['Mexican Pacific Standard', 'MST'],
  ['Yukon', 'MST'],
  ['Moscow Standard', 'MSK'],
  ['Moscow Summer', 'MSD'],
  ['Pakistan Standard', 'PKT'],
  ['Taipei Standard', 'CST'],
  ['Chamorro', 'ChST'],
  ['West Africa Standard', 'WAT'],
  ['Western Indonesia', 'WIB'],
  ['Central Indonesia', 'WITA'],
  ['Eastern Indonesia', 'WIT'],
];

function abbreviate(longName: string): Bytes | undefined {
  if (INITIALS.test(longName)) return longName.replace('Hong Kong Standard', 'HK').replace(/[^A-Z]/g, '');
  return IRREGULAR.find(([start]) => longName.startsWith(start))?.[1];
}

/** `+03` or `+0545`, which is what the database calls a zone that has no abbreviation in common use. */
function numericName(offset: number): Bytes {
  const digits = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16);
  return (offset < 0 ? '-' : '+') + digits.replace(/:(00)?/, '');
}

/** Gives the zone's name at some time. A formatter is costly, so it is made on first use. */
function namer(timeZone: string | undefined, timeZoneName: 'long' | 'longOffset'): (seconds: number) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (seconds) => {
    format ??= new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName });
    return format.formatToParts(seconds * 1000).find((part) => part.type === 'timeZoneName')!.value;
  };
}

function rules(offsetAt: (seconds: number) => number, longNameAt: (seconds: number) => string): ZoneRules {
  return (seconds) => ({
    offset: offsetAt(seconds),
    get abbreviation(): Bytes {
      return abbreviate(longNameAt(seconds)) ?? numericName(offsetAt(seconds));
    },
  });
}

/** The machine's zone. `Date` knows its offsets, and its name in an English locale, without the cost of a formatter. */
export function systemZone(): ZoneRules {
  const longNameAt = namer(undefined, 'long');
  return rules(
    (seconds) => 0 - Math.round(60 * new Date(seconds * 1000).getTimezoneOffset()),
    (seconds) => /\((.* Time)\)$/.exec(new Date(seconds * 1000).toString())?.[1] ?? longNameAt(seconds),
  );
}

/** A zone of the database, such as `Europe/Paris`. */
export function namedZone(name: Bytes): ZoneRules | undefined {
  const offsetNameAt = namer(name, 'longOffset');
  try {
    offsetNameAt(0);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return rules((seconds) => parseOffset(offsetNameAt(seconds).slice('GMT'.length)), namer(name, 'long'));
}
