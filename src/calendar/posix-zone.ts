import type { Bytes } from '../../grammar/bytes.ts';
import { clockTime, DAY, startOfDay, weekdayOf } from './instant.ts';
import type { Zone, ZoneRules } from './time-zone.ts';

const NAME = '([A-Za-z]{3,}|<[\\w+-]{3,}>)';
const TIME = '([+-]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${TIME})?`;
const SPECIFICATION = new RegExp(`^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?$`);

/** The seconds in `[+-]hh[:mm[:ss]]`. */
export function parseOffset(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(':').map((part) => Math.abs(Number(part)));
  return (text[0] === '-' ? -1 : 1) * (3600 * hours + 60 * minutes + seconds);
}

/** `Mm.w.d` is weekday d of week w of month m, where week 5 is the last. `Jn` skips leap days, and `n` counts from 0. */
function dayOfChange(rule: string, year: number): number {
  if (rule[0] === 'J') {
    const day = Number(rule.slice(1));
    return day < 60 ? startOfDay(year, 1, day) : startOfDay(year, 3, day - 59);
  }
  if (rule[0] !== 'M') return startOfDay(year, 1, Number(rule) + 1);
  const [month, week, weekday] = rule.slice(1).split('.').map(Number);
  const first = startOfDay(year, month, 1);
  const day = first + (((weekday - weekdayOf(first) + 7) % 7) + 7 * (week - 1)) * DAY;
  return day < startOfDay(year, month + 1, 1) ? day : day - 7 * DAY;
}

function zone(name: Bytes, offset: number): Zone {
  return { offset, abbreviation: name.replace(/[<>]/g, '') };
}

/** A zone that TZ spells out, such as `JST-9` or `CET-1CEST,M3.5.0,M10.5.0/3`. Its offsets count westwards. */
export function posixZone(tz: Bytes): ZoneRules | undefined {
  const match = SPECIFICATION.exec(tz);
  if (!match) return undefined;
  const [, name, west, summerName, summerWest, start = 'M3.2.0', startTime = '2', end = 'M11.1.0', endTime = '2'] =
    match;
  const standard = zone(name, 0 - parseOffset(west));
  if (!summerName) return () => standard;
  const summer = zone(summerName, summerWest ? 0 - parseOffset(summerWest) : standard.offset + 3600);
  return (seconds) => {
    const { year } = clockTime(seconds);
    const from = dayOfChange(start, year) + parseOffset(startTime) - standard.offset;
    const to = dayOfChange(end, year) + parseOffset(endTime) - summer.offset;
    const isSummer = from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to;
    return isSummer ? summer : standard;
  };
}
