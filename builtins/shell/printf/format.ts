import type { Bytes } from '../../../grammar/bytes.ts';
import { unescape } from '../../../grammar/escapes.ts';
import { matchesIn } from '../../../grammar/long-text.ts';
import { PatternCache } from '../../../src/pattern/cache.ts';
import { type Layout, makeLayout } from '../../formatting/conversions.ts';

export interface Directive {
  readonly flags: string;
  /** Digits, `*` or empty. */
  readonly width: string;
  readonly precision: string | undefined;
  /** The inside of `%(...)T`. */
  readonly timeFormat: Bytes | undefined;
  /** Empty where the format ends too soon. */
  readonly conversion: string;
  readonly source: Bytes;
  /** It is `%s`. */
  readonly isPlain: boolean;
  /** Present where no `*` leaves it to the arguments. */
  readonly layout: Layout | undefined;
}

const PIECE = /%%|%([-+ #0']*)(\*|\d*)(?:\.(\*|-?\d*))?(?:\(((?:[^()]|\([^()]*\))*)\)(?=T)|[hjlLtz]*)([^]?)|[^%]+/g;
const cache = new PatternCache<(Bytes | Directive)[]>();

function fixedLayout(flags: string, width: string, precision: string | undefined): Layout | undefined {
  return width === '*' || precision === '*' ? undefined : makeLayout(flags, Number(width), Number(precision ?? -1));
}

/** Splits a format into text, with its escapes read, and directives. */
export function parseFormat(format: Bytes, utf8: boolean): (Bytes | Directive)[] {
  const known = cache.get(Number(utf8), format);
  if (known) return known;
  const pieces = Array.from(matchesIn(format, PIECE), ([source, flags, width, precision, timeFormat, conversion]) => {
    if (source === '%%') return '%';
    return source[0] === '%'
      ? {
          flags,
          width,
          precision,
          timeFormat,
          conversion,
          source,
          isPlain: source === '%s',
          layout: fixedLayout(flags, width, precision),
        }
      : unescape(source, 'format', utf8).text;
  });
  return cache.add(Number(utf8), format, pieces);
}
