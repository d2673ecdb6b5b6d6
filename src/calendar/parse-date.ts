import type { Bytes } from '../../grammar/bytes.ts';
import { type DateItems, readItems } from './date-items.ts';
import { nanosecondsIn, tokenize } from './date-tokens.ts';
import {
  clockSeconds,
  DAY,
  type Instant,
  isInRange,
  type LocalTime,
  NANOSECONDS,
  splitInstant,
  weekdayOf,
} from './instant.ts';
import { exactLocalToEpoch, localTimeAt, localToEpoch, zoneAt } from './time-zone.ts';

const OWN_ZONE = /^\s*TZ="((?:[^"\\]|\\["\\])*)"/;

/** The offset that goes with an abbreviation, if the zone uses it in some season of the coming year. */
function localOffset(name: Bytes, seconds: number, tz: Bytes | undefined): number | undefined {
  const seasons = [0, 1, 2, 3].map((quarter) => zoneAt(tz, seconds + 90 * quarter * DAY));
  return seasons.find((zone) => zone.abbreviation === name)?.offset;
}

/** "Next Monday" is the first after today, and a bare "Monday" may be today. */
function daysUntil({ day, ordinal }: NonNullable<DateItems['weekday']>, from: LocalTime): number {
  const ahead = (day - weekdayOf(clockSeconds(from)) + 7) % 7;
  return ahead + 7 * (ordinal > 0 && ahead > 0 ? ordinal - 1 : ordinal);
}

function resolve(items: DateItems, now: Instant, tz: Bytes | undefined): Instant | undefined {
  const { date, time, weekday, offset, shift } = items;
  const [nowSeconds, nowFraction] = splitInstant(now);
  const today = localTimeAt(nowSeconds, tz);
  // A shift alone moves the present. Anything else starts at midnight unless it has a time.
  const movesNow = shift !== undefined && !date && !time && !weekday;
  const [second, fraction] = movesNow ? [today.second, nowFraction] : splitInstant(time?.nanoseconds ?? 0n);
  const { hour = 0, minute = 0 } = movesNow ? today : (time ?? {});
  const start = { ...today, ...date, year: items.year ?? today.year, hour, minute, second };
  const fixedOffset = offset ?? (movesNow ? zoneAt(tz, nowSeconds).offset : undefined);
  if (exactLocalToEpoch(start, fixedOffset === undefined ? tz : 'UTC') === undefined) return undefined;
  const { month, day, year } =
    weekday && !date ? localTimeAt(clockSeconds(start) + daysUntil(weekday, start) * DAY, 'UTC') : start;
  const moved = { ...start, year, month: month + (shift?.months ?? 0), day: day + (shift?.days ?? 0) };
  const seconds = fixedOffset === undefined ? localToEpoch(moved, tz) : clockSeconds(moved) - fixedOffset;
  return isInRange(seconds) ? BigInt(seconds) * NANOSECONDS + BigInt(fraction) + (shift?.nanoseconds ?? 0n) : undefined;
}

/** The time that a text means to GNU's `date -d`, in the zone that a value of TZ names. Undefined where it is invalid. */
export function parseDate(text: Bytes, now: Instant, tz: Bytes | undefined): Instant | undefined {
  const own = OWN_ZONE.exec(text);
  const zone = own ? own[1].replace(/\\(.)/g, '$1') : tz;
  const tokens = tokenize(text.slice(own?.[0].length), (name) => localOffset(name, splitInstant(now)[0], zone));
  if (!tokens) return undefined;
  const isEpoch = tokens.length === 2 && tokens[0].kind === '@' && /\d/.test(tokens[1].text);
  const items = isEpoch ? undefined : readItems(tokens);
  const instant = isEpoch ? nanosecondsIn(tokens[1]) : items && resolve(items, now, zone);
  return instant !== undefined && isInRange(splitInstant(instant)[0]) ? instant : undefined;
}
