// A broken-down time is `[year, month from 0, day, hour, minute, second, weekday, day of the year from 0]`.
import type { Bytes } from '../../../../grammar/bytes.ts';
import {
  clockSeconds,
  clockTime,
  currentInstant,
  DAY,
  isInRange,
  type LocalTime,
  startOfDay,
  weekdayOf,
} from '../../../../src/calendar/instant.ts';
import { formatTime } from '../../../../src/calendar/strftime.ts';
import { localTimeAt, localToEpoch } from '../../../../src/calendar/time-zone.ts';
import { current } from '../machine/machine.ts';
import { raise } from '../values/errors.ts';
import { spend } from '../values/meter.ts';
import { JqArray, numberIn, type Value } from '../values/value.ts';
import { type Builtins, pure } from './define.ts';
import { type Found, strptime } from './strptime.ts';

const ISO_8601 = '%Y-%m-%dT%H:%M:%SZ';
const UTC = 'UTC';

function localZone(): Bytes | undefined {
  return current().world.context.host.variable('TZ');
}

function fieldsOf(time: LocalTime): number[] {
  const { year, month, day, hour, minute, second } = time;
  const midnight = startOfDay(year, month, day);
  return [year, month - 1, day, hour, minute, second, weekdayOf(midnight), (midnight - startOfDay(year, 1, 1)) / DAY];
}

function breakDown(value: Value, zone: Bytes | undefined, name: Bytes): JqArray {
  const seconds = numberIn(value) ?? raise(`${name}() requires numeric inputs`);
  if (!isInRange(seconds)) raise('error converting number of seconds since epoch to datetime');
  const fields = fieldsOf(localTimeAt(Math.trunc(seconds), zone));
  fields[5] += seconds - Math.floor(seconds);
  spend(20);
  return new JqArray(fields);
}

function timeIn(value: Value, name: Bytes): LocalTime {
  const fields = value instanceof JqArray ? value.items.slice(0, 8).map(numberIn) : [];
  if (fields.length < 8 || fields.includes(undefined)) raise(`${name} requires parsed datetime inputs`);
  const [year, month, day, hour, minute, second] = fields.map((field) => Math.trunc(field!));
  const time = { year, month: month + 1, day, hour, minute, second };
  return isInRange(clockSeconds(time)) ? time : raise('invalid gmtime representation');
}

function format(value: Value, template: Value, zone: Bytes | undefined, name: Bytes): Value {
  const given = numberIn(value);
  if (given !== undefined && !isInRange(given)) raise('error converting number of seconds since epoch to datetime');
  const seconds = given === undefined ? localToEpoch(timeIn(value, name), zone) : Math.trunc(given);
  if (typeof template !== 'string') raise(`${name} requires a string format`);
  spend(8 * template.length);
  return formatTime(template, seconds, zone);
}

/** The month and day, where the text gave them as a day or a week of the year. */
function dateFromCounts({ dayOfYear, sundayWeek, mondayWeek, weekday }: Found, year: number): LocalTime | undefined {
  const newYear = startOfDay(year, 1, 1);
  if (dayOfYear !== undefined) return clockTime(newYear + (dayOfYear - 1) * DAY);
  const [week, firstDay] = sundayWeek === undefined ? [mondayWeek, 1] : [sundayWeek, 0];
  if (week === undefined || weekday === undefined) return undefined;
  const days = ((7 + firstDay - weekdayOf(newYear)) % 7) + 7 * (week - 1) + ((7 + weekday - firstDay) % 7);
  return clockTime(newYear + days * DAY);
}

function parseTime(text: Value, template: Value): JqArray {
  if (typeof text !== 'string' || typeof template !== 'string')
    raise('strptime/1 requires string inputs and arguments');
  const found: Found = {};
  const rest = strptime(text, template, found);
  spend(8 * template.length);
  if (rest === undefined || /^\S/.test(rest)) raise(`date "${text}" does not match format "${template}"`);
  if (found.epoch !== undefined) Object.assign(found, localTimeAt(found.epoch, localZone()));
  const { shortYear, century, halfDayHour, afternoon = 0, minute = 0, second = 0 } = found;
  const year = found.year ?? 100 * (century ?? ((shortYear ?? 99) < 69 ? 20 : 19)) + (shortYear ?? 0);
  const { month = 1, day = 0 } = { ...dateFromCounts(found, year), ...found };
  const hour = halfDayHour === undefined ? (found.hour ?? 0) : (halfDayHour % 12) + 12 * afternoon;
  const fields = fieldsOf({ year, month, day, hour, minute, second });
  // Without any part of a date, jq shows the marks that it uses for "not set".
  if (day === 0 && [found.year, shortYear, century, found.month].every((part) => part === undefined))
    fields.splice(6, 2, 8, 367);
  if (found.weekday !== undefined) fields[6] = found.weekday % 7;
  return new JqArray(rest === '' ? fields : [...fields, rest]);
}

function toEpoch(value: Value): Value {
  return value instanceof JqArray ? clockSeconds(timeIn(value, 'mktime')) : raise('mktime requires array inputs');
}

const toDate = pure((value) => format(value, ISO_8601, UTC, 'strftime/1'));
const fromDate = pure((text) => toEpoch(parseTime(text, ISO_8601)));

export const TIME: Builtins = {
  'now/0': pure(() => Number(currentInstant() / 1000n) / 1e6),
  'gmtime/0': pure((value) => breakDown(value, UTC, 'gmtime')),
  'localtime/0': pure((value) => breakDown(value, localZone(), 'localtime')),
  'mktime/0': pure(toEpoch),
  'strftime/1': pure((value, template) => format(value, template, UTC, 'strftime/1')),
  'strflocaltime/1': pure((value, template) => format(value, template, localZone(), 'strflocaltime/1')),
  'strptime/1': pure(parseTime),
  'todate/0': toDate,
  'todateiso8601/0': toDate,
  'fromdate/0': fromDate,
  'fromdateiso8601/0': fromDate,
};
