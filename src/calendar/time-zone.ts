import type { Bytes } from '../../grammar/bytes.ts';
import { clockSeconds, clockTime, DAY, isInRange, type LocalTime } from './instant.ts';
import { namedZone, systemZone } from './named-zone.ts';
import { posixZone } from './posix-zone.ts';

export interface Zone {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly abbreviation: Bytes;
}

/** What holds at some number of seconds since the epoch. */
export type ZoneRules = (seconds: number) => Zone;

/** Intl takes words such as `PST` and `IST` for zones. The database has only these few. */
const ABBREVIATED_ZONES = /^(CET|EET|MET|WET|EST|MST|HST|PRC|ROC|ROK|UCT)$/;
const CACHE_SIZE = 64;
/** Entries depend on nothing but their key, so all shells can share them. */
const known = new Map<Bytes | undefined, ZoneRules>();

function findRules(tz: Bytes | undefined): ZoneRules {
  if (tz === undefined || /^:?\/etc\/localtime$/.test(tz)) return systemZone();
  const name = tz.replace(/^:?(\/.*\/zoneinfo\/)?/, '').replace(/^(Etc\/UTC)?$/, 'UTC');
  const isWord = /^[A-Z]{3}$/i.test(name) && !ABBREVIATED_ZONES.test(name);
  const unknown: Zone = { offset: 0, abbreviation: /^[A-Za-z]{3,}|/.exec(name)![0] };
  // `EST5EDT` and its like are both, and the database knows their history.
  const spelled = /^(EST5EDT|CST6CDT|MST7MDT|PST8PDT)$/.test(name) ? undefined : posixZone(name);
  return spelled ?? (isWord ? undefined : namedZone(name)) ?? (() => unknown);
}

/** The zone that a value of TZ means at some time. Without one it is the system's, and an unknown one is UTC. */
export function zoneAt(tz: Bytes | undefined, seconds: number): Zone {
  let rules = known.get(tz);
  if (!rules) {
    if (known.size >= CACHE_SIZE) known.clear();
    known.set(tz, (rules = findRules(tz)));
  }
  return rules(isInRange(seconds) ? seconds : 0);
}

export function localTimeAt(seconds: number, tz: Bytes | undefined): LocalTime {
  return clockTime(seconds + zoneAt(tz, seconds).offset);
}

/**
 * As `mktime`: seconds since the epoch. Fields may overflow into the next, and a time that the clocks skip is read
 * with the offset from before the change.
 */
export function localToEpoch(time: LocalTime, tz: Bytes | undefined): number {
  const clock = clockSeconds(time);
  const [near, before, after] = [0, -DAY, DAY].map((shift) => zoneAt(tz, clock + shift).offset);
  return clock - ([near, before, after].find((offset) => zoneAt(tz, clock - offset).offset === offset) ?? before);
}

/** Like `localToEpoch`, but undefined for a time that no clock there shows, such as 30 February. */
export function exactLocalToEpoch(time: LocalTime, tz: Bytes | undefined): number | undefined {
  const seconds = localToEpoch(time, tz);
  const shown = localTimeAt(seconds, tz);
  return (Object.keys(shown) as (keyof LocalTime)[]).every((field) => shown[field] === time[field])
    ? seconds
    : undefined;
}
