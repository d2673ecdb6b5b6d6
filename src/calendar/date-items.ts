import { digitCount, nanosecondsIn, type Token, type TokenKind, type Unit } from './date-tokens.ts';
import { NANOSECONDS } from './instant.ts';

/** What a date string says. Each part but the shift may be given once. */
export interface DateItems {
  year?: number;
  date?: { readonly month: number; readonly day: number };
  time?: { readonly hour: number; readonly minute: number; readonly nanoseconds: bigint };
  /** Seconds east of UTC. */
  offset?: number;
  /** The ordinal is 1 for "next", and -1 for "last". */
  weekday?: { readonly day: number; readonly ordinal: number };
  shift?: { readonly months: number; readonly days: number; readonly nanoseconds: bigint };
}

/** One kind of token, or a choice. */
type Expected = TokenKind | readonly TokenKind[];

const UNIT: readonly Unit[] = ['months', 'days', 'seconds'];

/** POSIX: a year of two digits lies between 1969 and 2068. */
function fullYear(year: number, digits: number): number {
  return digits === 2 ? year + (year < 69 ? 2000 : 1900) : year;
}

/** Reads the items of "Date input formats" in the manual of GNU coreutils. Where two could match, the longer wins. */
class ItemReader {
  private readonly items: DateItems = {};
  private at = 0;
  private isValid = true;

  constructor(private readonly tokens: readonly Token[]) {}

  read(): DateItems | undefined {
    while (this.isValid && this.at < this.tokens.length) {
      this.isValid =
        (this.date() || this.time() || this.zone() || this.weekday() || this.shift() || this.number()) && this.isValid;
    }
    return this.isValid ? this.items : undefined;
  }

  private sees(...expected: Expected[]): boolean {
    return expected.every((kinds, index) => [kinds].flat().includes(this.tokens[this.at + index]?.kind));
  }

  private take(...expected: Expected[]): Token[] | undefined {
    return this.sees(...expected) ? this.tokens.slice(this.at, (this.at += expected.length)) : undefined;
  }

  private set<Key extends keyof DateItems>(key: Key, value: DateItems[Key]): true {
    if (this.items[key] !== undefined) this.isValid = false;
    this.items[key] = value;
    return true;
  }

  /** The hyphens in a date are read as signs. */
  private setDate(year: Token | undefined, month: Token, day: Token): true {
    if ([year, month, day].some((part) => part?.text[0] === '+')) this.isValid = false;
    if (year) this.set('year', fullYear(Math.abs(year.value), digitCount(year)));
    return this.set('date', { month: Math.abs(month.value), day: Math.abs(day.value) });
  }

  private date(): boolean {
    let parts;
    if ((parts = this.take('number', 'signed', 'signed'))) {
      this.setDate(parts[0], parts[1], parts[2]);
      return !this.take('T') || this.time();
    }
    if ((parts = this.take('number', '/', 'number', '/', 'number'))) {
      const [first, , second, , third] = parts;
      return digitCount(first) >= 4 ? this.setDate(first, second, third) : this.setDate(third, first, second);
    }
    if ((parts = this.take('number', '/', 'number'))) return this.setDate(undefined, parts[0], parts[2]);
    if ((parts = this.take('number', 'month')))
      return this.setDate(this.take(['number', 'signed'])?.[0], parts[1], parts[0]);
    if ((parts = this.take('month', 'signed', 'signed'))) return this.setDate(parts[2], parts[0], parts[1]);
    if ((parts = this.take('month', 'number'))) return this.setDate(this.take(',', 'number')?.[1], parts[0], parts[1]);
    return false;
  }

  private time(): boolean {
    const isHourAlone = this.sees('number', ['meridian', 'signed']) && !this.sees('number', 'signed', UNIT);
    const parts =
      this.take('number', ':', 'number', ':', ['number', 'decimal']) ??
      this.take('number', ':', 'number') ??
      (isHourAlone ? this.take('number') : undefined);
    if (!parts) return false;
    let hour = parts[0].value;
    const meridian = this.take('meridian')?.[0];
    if (meridian) {
      if (hour < 1 || hour > 12) this.isValid = false;
      hour = (hour % 12) + meridian.value;
    } else if (this.sees('signed')) this.set('offset', this.correction());
    return this.set('time', {
      hour,
      minute: parts[2]?.value ?? 0,
      nanoseconds: parts[4] ? nanosecondsIn(parts[4]) : 0n,
    });
  }

  /** `+hh`, `+hhmm` or `+hh:mm`, in seconds. */
  private correction(): number {
    const [first] = this.take('signed')!;
    const afterColon = this.take(':', 'number')?.[1].value;
    const size = Math.abs(first.value);
    const isPacked = afterColon === undefined && digitCount(first) > 2;
    const minutes = isPacked ? 60 * Math.floor(size / 100) + (size % 100) : 60 * size + (afterColon ?? 0);
    if (minutes > 24 * 60) this.isValid = false;
    return (first.text[0] === '-' ? -60 : 60) * minutes;
  }

  private zone(): boolean {
    const zone = this.take(['zone', 'summerZone', 'T'])?.[0];
    if (zone?.kind !== 'zone') return zone !== undefined && this.set('offset', zone.value);
    const isCorrected = this.sees('signed') && !this.sees('signed', UNIT);
    return this.set('offset', zone.value + (isCorrected ? this.correction() : (this.take('DST')?.[0].value ?? 0)));
  }

  private weekday(): boolean {
    const counted = this.take(['ordinal', 'number'], 'weekday');
    if (counted) return this.set('weekday', { day: counted[1].value, ordinal: counted[0].value });
    const plain = this.take('weekday', ',') ?? this.take('weekday');
    return plain !== undefined && this.set('weekday', { day: plain[0].value, ordinal: 0 });
  }

  private shift(): boolean {
    const word = this.take('dayShift')?.[0];
    if (word) return this.addShift('days', word.value);
    const parts =
      this.take(['ordinal', 'number', 'signed'], UNIT) ??
      this.take(['decimal', 'signedDecimal'], 'seconds') ??
      this.take(UNIT);
    if (!parts) return false;
    const [count, unit] = parts.length === 2 ? parts : [undefined, parts[0]];
    const direction = this.take('direction')?.[0].value ?? 1;
    if (count?.text.includes('.'))
      return unit.value === 1 && this.addShift('seconds', 0, BigInt(direction) * nanosecondsIn(count));
    return this.addShift(unit.kind as Unit, direction * (count?.value ?? 1) * unit.value);
  }

  private addShift(unit: Unit, amount: number, fraction: bigint = 0n): boolean {
    if (!Number.isSafeInteger(amount)) return false;
    const { months = 0, days = 0, nanoseconds = 0n } = this.items.shift ?? {};
    this.items.shift = {
      months: months + (unit === 'months' ? amount : 0),
      days: days + (unit === 'days' ? amount : 0),
      nanoseconds: nanoseconds + (unit === 'seconds' ? BigInt(amount) * NANOSECONDS + fraction : 0n),
    };
    return true;
  }

  /** A bare number is the year that a date lacks, or else `yyyymmdd`, `hhmm` or `hh`. */
  private number(): boolean {
    const token = this.take('number')?.[0];
    if (!token) return false;
    const { date, year, time, shift } = this.items;
    const [{ value }, digits] = [token, digitCount(token)];
    if (date && year === undefined && !shift && (time || digits > 2)) return this.set('year', fullYear(value, digits));
    const [high, low] = [Math.floor(value / 100), value % 100];
    if (digits <= 2) return this.set('time', { hour: value, minute: 0, nanoseconds: 0n });
    if (digits <= 4) return this.set('time', { hour: high, minute: low, nanoseconds: 0n });
    this.set('year', fullYear(Math.floor(high / 100), digits - 4));
    return this.set('date', { month: high % 100, day: low });
  }
}

export function readItems(tokens: readonly Token[]): DateItems | undefined {
  return new ItemReader(tokens).read();
}
