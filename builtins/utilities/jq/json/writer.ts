import { type Bytes, decode } from '../../../../grammar/bytes.ts';
import { type Lazy, meter, spendOnText, type Work } from '../values/meter.ts';
import { formatNumber, type Literal } from '../values/numbers.ts';
import { JqArray, JqObject, typeOf, type Value } from '../values/value.ts';

/** The escape sequence that starts each kind of token. */
export type Palette = Readonly<
  Record<'null' | 'false' | 'true' | 'number' | 'string' | 'array' | 'object' | 'key', Bytes>
>;

export interface Style {
  /** One level of indentation. Without any, everything is on one line. */
  readonly indent: Bytes;
  readonly sortsKeys?: boolean;
  readonly isAscii?: boolean;
  readonly palette?: Palette;
}

export const COMPACT: Style = { indent: '' };

const RESET = '\x1b[0m';
const PIECE = 16384;
const SPECIAL = /["\\\0-\x1f\x7f]/;
const EACH_SPECIAL = new RegExp(SPECIAL, 'g');
const ESCAPES: Readonly<Partial<Record<string, Bytes>>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function escapeUnit(unit: string): Bytes {
  return ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function escaped(text: Bytes, { isAscii }: Style): Bytes {
  const safe = SPECIAL.test(text) ? text.replace(EACH_SPECIAL, escapeUnit) : text;
  return isAscii ? decode(safe).replace(/[^\0-\x7f]/g, escapeUnit) : safe;
}

function scalarText(value: null | boolean | number | Literal): Bytes {
  if (typeof value === 'number') return formatNumber(value);
  return typeof value === 'boolean' || value === null ? String(value) : value.text;
}

function colourOf(value: Value, palette: Palette): Bytes {
  const type = Number.isNaN(value) ? 'null' : typeOf(value);
  return palette[type === 'boolean' ? (value ? 'true' : 'false') : type];
}

/** A container that is being written. */
interface Level {
  readonly container: JqArray | JqObject;
  readonly keys: readonly Bytes[] | undefined;
  readonly length: number;
  readonly colour: Bytes;
  /** What comes before each child, and before the closing bracket. */
  readonly inner: Bytes;
  readonly outer: Bytes;
  written: number;
}

function levelFor(container: JqArray | JqObject, outer: Bytes, colour: Bytes, style: Style): Level {
  const keys = container instanceof JqObject ? [...container.fields.keys()] : undefined;
  if (style.sortsKeys) keys?.sort();
  const { length } = keys ?? (container as JqArray).items;
  return { container, keys, length, colour, inner: outer + style.indent, outer, written: 0 };
}

/** The value as JSON, in pieces of about `size` bytes, so that a large one is never held whole. */
export function* jsonPieces(root: Value, style: Style, size: number = PIECE): Generator<Bytes, void, undefined> {
  const { palette, indent } = style;
  const reset = palette ? RESET : '';
  const levels: Level[] = [];
  let text = '';
  for (let value: Value | undefined = root; ;) {
    let level = levels.at(-1);
    if (value !== undefined) {
      const colour = palette ? colourOf(value, palette) : '';
      if (typeof value === 'string') {
        text += `${colour}"`;
        let start = 0;
        for (let end = PIECE; end < value.length; start = end, end += PIECE) {
          while ((value.charCodeAt(end) & 0xc0) === 0x80) end--;
          yield text + escaped(value.slice(start, end), style);
          text = '';
        }
        text += `${escaped(start === 0 ? value : value.slice(start), style)}"${reset}`;
      } else if (value instanceof JqArray || value instanceof JqObject) {
        levels.push((level = levelFor(value, level?.inner ?? (indent && '\n'), colour, style)));
        text += colour + (level.keys ? '{' : '[');
      } else text += colour + scalarText(value) + reset;
    }
    if (!level) return yield text;
    if (text.length >= size) {
      yield text;
      text = '';
    }
    const { container, keys, colour, length } = level;
    const index = level.written++;
    if (index > 0) text += colour;
    if (index === length) {
      text += (length > 0 ? level.outer + colour : '') + (keys ? '}' : ']') + reset;
      levels.pop();
      value = undefined;
      continue;
    }
    text += index > 0 ? `,${level.inner}` : level.inner;
    if (keys) {
      const key = `"${escaped(keys[index], style)}"`;
      const colon = indent ? ': ' : ':';
      text += palette ? RESET + palette.key + key + RESET + colour + colon + RESET : key + colon;
    }
    value = keys ? (container as JqObject).fields.get(keys[index]) : (container as JqArray).items[index];
  }
}

function* joinPieces(value: Value, style: Style): Work<Bytes> {
  let text = '';
  for (const piece of jsonPieces(value, style)) {
    // Until something reads it, a piece is a tree of its many small parts, which takes far more memory.
    if (piece.length >= PIECE) SPECIAL.test(piece);
    text += piece;
    meter.account.checkSize(text.length);
    if (spendOnText(8 * piece.length)) yield text;
  }
  return text;
}

export function toJson(value: Value, style: Style = COMPACT): Lazy<Bytes> {
  const isScalar = !(typeof value === 'string' || value instanceof JqArray || value instanceof JqObject);
  return isScalar && !style.palette ? scalarText(value) : joinPieces(value, style);
}

/** A string as it is, and anything else as JSON. */
export function toText(value: Value): Lazy<Bytes> {
  return typeof value === 'string' ? value : toJson(value);
}
