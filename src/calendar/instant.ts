/** Nanoseconds since the epoch, as in a file's status. */
export type Instant = bigint;

export const NANOSECONDS = 1_000_000_000n;
/** Seconds in a day. */
export const DAY = 86_400;

export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** What a calendar and a clock show. Months and days count from 1. */
export interface LocalTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export function currentInstant(): Instant {
  // The fine clock stands still while the machine sleeps, so it counts only where it agrees with the coarse one.
  const [coarse, fine] = [Date.now(), performance.timeOrigin + performance.now()];
  return BigInt(Math.floor(1000 * (Math.abs(fine - coarse) < 2 ? fine : coarse))) * 1000n;
}

/** Whole seconds, rounded down, and the nanoseconds past them. */
export function splitInstant(instant: Instant): [seconds: number, nanoseconds: number] {
  const rest = ((instant % NANOSECONDS) + NANOSECONDS) % NANOSECONDS;
  return [Number((instant - rest) / NANOSECONDS), Number(rest)];
}

/** Whether the calendar reaches that many seconds from the epoch. It spans about 250,000 years each way. */
export function isInRange(seconds: number): boolean {
  return Math.abs(seconds) < 8e12;
}

/** The seconds since the epoch at which a clock in UTC shows midnight of that day. Fields may overflow into the next. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / 1000;
}

/** The seconds since the epoch at which a clock in UTC shows that time. */
export function clockSeconds({ year, month, day, hour, minute, second }: LocalTime): number {
  return startOfDay(year, month, day) + 3600 * hour + 60 * minute + second;
}

/** The inverse of `clockSeconds`. */
export function clockTime(seconds: number): LocalTime {
  const date = new Date(seconds * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** 0 for Sunday. */
export function weekdayOf(seconds: number): number {
  return new Date(seconds * 1000).getUTCDay();
}
