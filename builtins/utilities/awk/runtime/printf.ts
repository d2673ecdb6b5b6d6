import { type Bytes, encodeCodePoint } from '../../../../grammar/bytes.ts';
import { PatternCache } from '../../../../src/pattern/cache.ts';
import { formatNumber, formatString, type Layout, makeLayout } from '../../shared/c-format.ts';
import { Failure } from '../../shared/errors.ts';
import type { Alphabet } from './alphabet.ts';
import { isNumeric, toNumber, type Value } from './values.ts';

export interface Conversions {
  readonly alphabet: Alphabet;
  text(value: Value): Bytes;
}

/** Says which arguments it takes, by their indexes. */
interface Directive {
  readonly conversion: string;
  readonly argument: number;
  readonly layout: Layout | ((argument: (index: number) => Value) => Layout);
}

type Template = readonly (Bytes | Directive)[];

const PIECE =
  /%(\d+\$)?([-+ #0']*)(?!0)(\*(?:\d+\$)?|\d*)(-?)(?:\.(\*(?:\d+\$)?|-?\d*))?[hlLjzt]?([diouxXeEfFgGaAcs%])|%?[^%]*/g;
const templates = new PatternCache<Template>();

function parseTemplate(format: Bytes): Template {
  let count = 0;
  const indexOf = (position: string | undefined): number => (position ? parseInt(position) - 1 : count++);
  const pieces = [...format.matchAll(PIECE)].filter(([source]) => source !== '');
  const directives = pieces.filter(([, , , , , , conversion]) => conversion && conversion !== '%');
  if (new Set(directives.map(([, position]) => position === undefined)).size > 1)
    throw new Failure("must use `count$' on all formats or none");
  return pieces.map(([source, position, flags, width, lateFlag, precision = '-1', conversion]): Bytes | Directive => {
    if (!conversion || conversion === '%') return conversion ?? source;
    const sizes = [width, precision];
    const stars = sizes.map((size) => (size[0] === '*' ? indexOf(size.slice(1)) : undefined));
    const layout = (argument: (index: number) => Value): Layout => {
      const [columns, digits] = stars.map((star, which) =>
        toNumber(star === undefined ? sizes[which] : argument(star)),
      );
      return makeLayout(flags + lateFlag, Math.trunc(columns), Math.trunc(digits));
    };
    return { conversion, argument: indexOf(position), layout: source.includes('*') ? layout : layout(Number) };
  });
}

export function notFinite(value: number): Bytes {
  // The processor gives the NaN of an invalid operation a minus sign.
  return Number.isNaN(value) ? '-nan' : value < 0 ? '-inf' : '+inf';
}

function characterOf(value: Value, conversions: Conversions): Bytes {
  const { alphabet } = conversions;
  if (!isNumeric(value)) {
    const text = conversions.text(value);
    return text.slice(0, alphabet.step(text, 0)) || '\0';
  }
  const code = toNumber(value) | 0;
  const isEncoded = alphabet.utf8 && code >= 0 && (code < 0xd800 || code > 0xdfff);
  return isEncoded ? encodeCodePoint(code) : String.fromCharCode(code & 0xff);
}

function convert(value: Value, conversion: string, layout: Layout, conversions: Conversions): Bytes {
  const { utf8 } = conversions.alphabet;
  if (conversion === 's') return formatString(conversions.text(value), layout, utf8);
  if (conversion === 'c')
    return formatString(characterOf(value, conversions), { ...layout, precision: undefined }, utf8);
  const number = toNumber(value);
  if (!Number.isFinite(number)) return conversion < 'a' ? notFinite(number).toUpperCase() : notFinite(number);
  // Unlike C, gawk prints no sign beside the digits that a zero lacks, and keeps a zero after `#`.
  if (layout.precision === 0 && Math.trunc(number) === 0 && 'diouxX'.includes(conversion))
    return formatString(layout.flags.includes('#') && !'di'.includes(conversion) ? '0' : '', {
      ...layout,
      precision: undefined,
    });
  const overflows = (number >= 2 ** 64 || number < -(2 ** 63)) && 'ouxX'.includes(conversion);
  return formatNumber(number, overflows ? 'g' : conversion, layout);
}

export function sprintf(format: Bytes, args: readonly Value[], conversions: Conversions): Bytes {
  const argument = (index: number): Value => {
    if (index >= 0 && index < args.length) return args[index];
    throw new Failure(`not enough arguments to satisfy format string \`${format}'`);
  };
  let text = '';
  for (const piece of templates.get(0, format) ?? templates.add(0, format, parseTemplate(format))) {
    if (typeof piece === 'string') text += piece;
    else {
      const layout = typeof piece.layout === 'function' ? piece.layout(argument) : piece.layout;
      text += convert(argument(piece.argument), piece.conversion, layout, conversions);
    }
  }
  return text;
}
