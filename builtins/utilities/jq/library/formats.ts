// `@csv`, `@base64` and the other formats.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { toJson, toText } from '../json/writer.ts';
import { raise, refuse } from '../values/errors.ts';
import { finish, type Lazy, spend, spendOnText, type Work } from '../values/meter.ts';
import { checkLength } from '../values/operators.ts';
import { wellFormed } from '../values/text.ts';
import { JqArray, JqObject, type Value } from '../values/value.ts';

/** Whole groups of base 64 fit in it, in both directions. */
const PIECE = 12 * 1024;

const HTML = { '<': '&lt;', '>': '&gt;', '&': '&amp;', "'": '&apos;', '"': '&quot;' };
const TSV = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

function* rewritePieces(text: Bytes, change: (piece: Bytes) => Bytes): Work<Bytes> {
  let result = '';
  for (let start = 0; start < text.length; start += PIECE) {
    result += change(text.slice(start, start + PIECE));
    checkLength(result.length);
    if (spend(PIECE >> 2)) yield result;
  }
  return result;
}

/** Changes a text byte by byte, and a long one a piece at a time. */
export function rewrite(text: Bytes, change: (piece: Bytes) => Bytes): Lazy<Bytes> {
  spendOnText(text.length);
  return text.length > PIECE ? rewritePieces(text, change) : change(text);
}

function escaping(escapes: Readonly<Record<string, Bytes>>): (text: Bytes) => Bytes {
  const special = new RegExp(`[\\0${Object.keys(escapes).join('').replace('\\', '\\\\')}]`, 'g');
  return (text) => text.replace(special, (byte) => escapes[byte] ?? '\\0');
}

function ofText(change: (piece: Bytes) => Bytes): (value: Value) => Work<Bytes> {
  return function* (value) {
    return yield* finish(rewrite(yield* finish(toText(value)), change));
  };
}

interface Row {
  readonly separator: Bytes;
  readonly quote: Bytes;
  readonly escape: (text: Bytes) => Bytes;
  /** For null and NaN. */
  readonly nothing: Bytes;
  readonly complaint: Bytes;
}

const NOT_A_CELL = 'is not valid in a csv row';
const CSV_ROW: Row = {
  separator: ',',
  quote: '"',
  escape: escaping({ '"': '""' }),
  nothing: '',
  complaint: NOT_A_CELL,
};
const TSV_ROW: Row = { separator: '\t', quote: '', escape: escaping(TSV), nothing: '', complaint: NOT_A_CELL };
const WORDS: Row = {
  separator: ' ',
  quote: "'",
  escape: escaping({ "'": "'\\''" }),
  nothing: 'null',
  complaint: 'can not be escaped for shell',
};

function* row(cells: readonly Value[], { separator, quote, escape, nothing, complaint }: Row): Work<Bytes> {
  let text = '';
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell instanceof JqArray || cell instanceof JqObject) refuse(cell, complaint);
    if (index > 0) text += separator;
    if (typeof cell === 'string') text += quote + (yield* finish(rewrite(cell, escape))) + quote;
    else text += cell === null || Number.isNaN(cell) ? nothing : (toJson(cell) as Bytes);
    checkLength(text.length);
    if (spend()) yield text;
  }
  return text;
}

function cellsOf(value: Value, name: Bytes): readonly Value[] {
  return value instanceof JqArray ? value.items : refuse(value, `cannot be ${name}-formatted, only array`);
}

function* decodeBase64(value: Value): Work<Bytes> {
  const text = yield* finish(toText(value));
  const [digits] = text.split('=', 1);
  if (/[^A-Za-z\d+/]/.test(digits)) refuse(text, 'is not valid base64 data');
  if (digits.length % 4 === 1) refuse(text, 'trailing base64 byte found');
  return wellFormed(yield* finish(rewrite(digits, (piece) => atob(piece))));
}

function percentEncoded(byte: Bytes): Bytes {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

const FORMATS = new Map<Bytes, (value: Value) => Lazy<Bytes>>([
  ['text', toText],
  ['json', toJson],
  ['html', ofText(escaping(HTML))],
  ['uri', ofText((piece) => piece.replace(/[^\w.~-]/g, percentEncoded))],
  ['csv', (value) => row(cellsOf(value, 'csv'), CSV_ROW)],
  ['tsv', (value) => row(cellsOf(value, 'tsv'), TSV_ROW)],
  ['sh', (value) => row(value instanceof JqArray ? value.items : [value], WORDS)],
  ['base64', ofText((piece) => btoa(piece))],
  ['base64d', decodeBase64],
]);

export function formatted(name: Bytes, value: Value): Lazy<Bytes> {
  return (FORMATS.get(name) ?? raise(`${name} is not a valid format`))(value);
}
