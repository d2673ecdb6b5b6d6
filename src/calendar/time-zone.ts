import type { Bytes } from '../../grammar/bytes.ts';

export interface Zone {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly abbreviation: Bytes;
}

/** A POSIX zone without daylight saving, such as `JST-9`. */
const FIXED = /^([A-Za-z]{3,}|<[^>]+>)(?:([+-]?)(\d+)(?::(\d+))?)?$/;
/** Each of these locales knows the abbreviations of its own region. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'ja-JP'];

function zoneName(
  timeZone: string | undefined,
  seconds: number,
  locale: string,
  style: 'short' | 'longOffset',
): string {
  const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style }).formatToParts(seconds * 1000);
  return parts.find((part) => part.type === 'timeZoneName')!.value;
}

function offsetOf(sign: string, hours: string = '0', minutes: string = '0', seconds: string = '0'): number {
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function namedZone(name: string | undefined, seconds: number): Zone {
  const [, sign = '+', hours, minutes, rest] = /([+-])(\d+):(\d+)(?::(\d+))?|$/.exec(
    zoneName(name, seconds, 'en-US', 'longOffset'),
  )!;
  const offset = offsetOf(sign, hours, minutes, rest);
  return {
    offset,
    get abbreviation(): Bytes {
      const known = ABBREVIATING_LOCALES.map((locale) => zoneName(name, seconds, locale, 'short')).find((text) =>
        /^[A-Z]+$/.test(text),
      );
      return known ?? sign + hours + (minutes === '00' ? '' : minutes);
    },
  };
}

/** The zone that a value of TZ means at some time. Without one it is the system's, and an unknown one is UTC. */
export function zoneAt(tz: Bytes | undefined, seconds: number): Zone {
  const name = tz?.replace(/^:/, '');
  if (name === '' || name === 'UTC') return { offset: 0, abbreviation: 'UTC' };
  const fixed = FIXED.exec(name ?? '');
  if (fixed?.[3])
    return { offset: -offsetOf(fixed[2], fixed[3], fixed[4]) || 0, abbreviation: fixed[1].replace(/[<>]/g, '') };
  try {
    return namedZone(name, seconds);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { offset: 0, abbreviation: /^[A-Za-z]*/.exec(name ?? 'UTC')![0] };
  }
}
