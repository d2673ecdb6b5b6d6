import type { Bytes } from '../../../grammar/bytes.ts';
import { NANOSECONDS as SECOND, splitInstant } from '../../../src/calendar/instant.ts';
import { parseDate } from '../../../src/calendar/parse-date.ts';
import { zoneAt } from '../../../src/calendar/time-zone.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { Failure } from '../shared/errors.ts';
import { onStatus, type Predicate, type Primaries, type Primary, type Words } from './primary.ts';
import type { Search } from './search.ts';

const MINUTE = 60n * SECOND;
const DAY = 86_400n * SECOND;

const TIMES = { a: 'accessed', B: 'born', c: 'changed', m: 'modified' } as const;

type Time = (typeof TIMES)[keyof typeof TIMES];

/** Where ages count from: the start of the search, or with `-daystart` the end of today. */
function origin({ context, startTime, countsFromMidnight }: Search): bigint {
  if (!countsFromMidnight) return startTime;
  const [seconds] = splitInstant(startTime);
  const sinceMidnight = (seconds + zoneAt(context.host.variable('TZ'), seconds).offset) % 86_400;
  return BigInt(seconds - sinceMidnight) * SECOND + DAY;
}

/** Reads `+N`, `-N` or `N` units, which may have a fraction. `N` is the one unit that leads up to that age. */
function ageTest(words: Words, unit: bigint): (age: bigint) => boolean {
  const [, sign, digits] = /^([-+]?)((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,2})?)$/i.exec(words.take()) ?? [];
  const span = Math.round(Number(digits) * Number(unit));
  if (!Number.isFinite(span)) throw words.invalid();
  const limit = Number.isInteger(Number(digits)) ? BigInt(Number(digits)) * unit : BigInt(span);
  if (sign === '+') return (age) => age > limit;
  return sign === '-' ? (age) => age < limit : (age) => age < limit && age >= limit - unit;
}

function minutes(time: Time): Primary {
  return (words, search) => {
    const [from, test] = [origin(search), ageTest(words, MINUTE)];
    return onStatus((status) => test(from - status[time]));
  };
}

/** A part of a day does not count, so `+1` needs two whole days. `-N` has a second of slack, as in GNU's. */
function days(time: Time): Primary {
  return (words, search) => {
    const from = origin(search) - (words.peek()?.[0] === '-' ? SECOND : DAY);
    const test = ageTest(words, DAY);
    return onStatus((status) => test(from - status[time]));
  };
}

function used(words: Words): Predicate {
  const test = ageTest(words, DAY);
  return onStatus(({ accessed, changed }) => accessed >= changed && test(accessed - changed));
}

function dateIn(text: Bytes, search: Search): bigint {
  const time = parseDate(text, search.startTime, search.context.host.variable('TZ'));
  if (time !== undefined) return time;
  throw new Failure(`I cannot figure out how to interpret ${search.quote(text)} as a date or time`);
}

function timeOf(status: FileStatus, time: Time): bigint {
  if (time === 'born' && status.born === 0n) throw new Failure('this file system does not keep birth times');
  return status[time];
}

/** Compares with a time of another file, or without `reference` with a date. */
function newer(time: Time, reference: Time | undefined): Primary {
  return (words, search) => {
    const limit = reference ? timeOf(search.reference(words.take()), reference) : dateIn(words.take(), search);
    return onStatus((status) => timeOf(status, time) > limit);
  };
}

export const TIME_TESTS: Primaries = {
  '-amin': minutes('accessed'),
  '-cmin': minutes('changed'),
  '-mmin': minutes('modified'),
  '-atime': days('accessed'),
  '-ctime': days('changed'),
  '-mtime': days('modified'),
  '-used': used,
  '-newer': newer('modified', 'modified'),
  '-anewer': newer('accessed', 'modified'),
  '-cnewer': newer('changed', 'modified'),
};

/** The `-newerXY` family. */
export function newerTest(word: Bytes): Primary | undefined {
  if (!/^-newer[aBcm][aBcmt]$/.test(word)) return undefined;
  const [time, reference] = [...word.slice(-2)].map((letter) => TIMES[letter as keyof typeof TIMES]);
  return newer(time, reference);
}
