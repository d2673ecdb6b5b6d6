import type { Bytes } from '../../../../grammar/bytes.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import { formatNumber, formatString, type Layout, makeLayout } from '../../shared/c-format.ts';
import { Failure } from '../../shared/errors.ts';
import { dotted } from '../rows.ts';

const LARGEST = 1 << 16;
const ESCAPES: Readonly<Record<string, Bytes>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const CONTROLS =
  'nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us'.split(
    ' ',
  );

/** A conversion with the text before it, or the text that ends a unit. */
interface Piece {
  readonly text: Bytes;
  /** How many bytes it takes. */
  readonly size: number;
  readonly width: number;
  readonly show?: (data: Bytes, address: number) => Bytes;
}

/** `COUNT/SIZE "FORMAT"`. */
interface Unit {
  count: number;
  readonly hasCount: boolean;
  readonly pieces: readonly Piece[];
  /** It has `%_A`, and is printed only once all input is done. */
  readonly isFinal: boolean;
}

function unitSize({ pieces }: Unit): number {
  return pieces.reduce((sum, { size }) => sum + size, 0);
}

function formatSize(units: readonly Unit[]): number {
  return units.reduce((sum, unit) => sum + unit.count * unitSize(unit), 0);
}

function escaped(byte: Bytes): Bytes {
  const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === byte);
  return letter ? `\\${letter}` : /[ -~]/.test(byte) ? byte : byte.charCodeAt(0).toString(8).padStart(3, '0');
}

function named(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0);
  return CONTROLS[code] ?? (code < 127 ? byte : code === 127 ? 'del' : code.toString(16));
}

const CHARACTERS: Readonly<Record<string, (byte: Bytes) => Bytes>> = {
  c: (byte) => byte,
  _c: escaped,
  _p: dotted,
  _u: named,
};

function integerOf(data: Bytes, isSigned: boolean): number | bigint {
  if (data.length === 8)
    return new DataView(toByteArray(data).buffer)[isSigned ? 'getBigInt64' : 'getBigUint64'](0, true);
  let value = 0;
  for (let at = data.length - 1; at >= 0; at--) value = 256 * value + data.charCodeAt(at);
  return isSigned && data.charCodeAt(data.length - 1) > 127 ? value - 256 ** data.length : value;
}

function conversionOf(name: string, layout: Layout, asked: number | undefined): Pick<Piece, 'size' | 'show'> {
  const sized = (...allowed: number[]): number => {
    if (asked !== undefined && !allowed.includes(asked))
      throw new Failure(`bad byte count for conversion character ${name}`);
    return asked ?? allowed[0];
  };
  if (/^_[aA][dox]$/.test(name)) return { size: 0, show: (_, address) => formatNumber(address, name[2], layout) };
  if (Object.hasOwn(CHARACTERS, name))
    return { size: sized(1), show: (byte) => formatString(CHARACTERS[name](byte), layout) };
  if (/^[diouxX]$/.test(name))
    return {
      size: sized(4, 1, 2, 8),
      show: (data) => formatNumber(integerOf(data, name === 'd' || name === 'i'), name, layout),
    };
  if (/^[eEfgG]$/.test(name)) {
    const floatOf = (data: Bytes): number =>
      new DataView(toByteArray(data).buffer)[data.length === 4 ? 'getFloat32' : 'getFloat64'](0, true);
    return { size: sized(8, 4), show: (data) => formatNumber(floatOf(data), name, layout) };
  }
  const size = asked ?? layout.precision;
  if (name !== 's') throw new Failure(`bad conversion character %${name}`);
  if (size === undefined) throw new Failure('%s requires a precision or a byte count');
  return { size, show: (data) => formatString(data.split('\0')[0], layout) };
}

function parsePieces(format: Bytes, asked: number | undefined): Piece[] {
  const pieces = [...format.matchAll(/([^%]*)%([-+ #0]*)(\d*)(?:\.(\d*))?(_[aA].|_.|.?)|[^%]+/gs)].map(
    ([whole, text, flags, width, precision, name]): Piece => {
      if (name === undefined) return { text: whole, size: 0, width: 0 };
      if (Math.max(Number(width), Number(precision ?? 0)) > LARGEST) throw new Failure(`bad format {${format}}`);
      const layout = makeLayout(flags, Number(width), Number(precision ?? -1));
      return { text, width: Number(width), ...conversionOf(name, layout, asked) };
    },
  );
  if (asked !== undefined && pieces.filter(({ size }) => size > 0).length > 1)
    throw new Failure('byte count with multiple conversion characters');
  return pieces;
}

function parseUnits(source: Bytes): Unit[] {
  const units: Unit[] = [];
  const unit = /\s*(?:(\d+)(?=[\s/])\s*)?(?:\/\s*(\d+)\s+)?"((?:[^"\\]|\\.)*)"\s*/sy;
  while (unit.lastIndex < source.length) {
    const [, count, size, format] = unit.exec(source) ?? [];
    if (format === undefined || Number(count) > LARGEST) throw new Failure(`bad format {${source}}`);
    const text = format.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
    const pieces = parsePieces(text, size === undefined ? undefined : Number(size));
    units.push({ count: Number(count ?? 1), hasCount: count !== undefined, pieces, isFinal: /%[^%]*?_A/.test(text) });
  }
  return units;
}

/** Some format strings, each of which shows the same block of input. */
export class Formats {
  readonly blockSize: number;
  private readonly formats: Unit[][];

  constructor(sources: readonly Bytes[]) {
    this.formats = sources.map(parseUnits);
    this.blockSize = Math.max(...this.formats.map(formatSize));
    if (this.blockSize > LARGEST) throw new Failure('the formats take too many bytes at once');
    for (const units of this.formats) {
      // The last unit of a short format is repeated to fill the block, unless it has a count.
      const last = units.at(-1);
      if (last && !last.hasCount && unitSize(last) > 0)
        last.count += Math.floor((this.blockSize - formatSize(units)) / unitSize(last));
    }
  }

  /** Past the end of a short block, conversions give only blanks. */
  block(data: Bytes, address: number): Bytes {
    const padded = data.padEnd(this.blockSize, '\0');
    let result = '';
    for (const units of this.formats) {
      let at = 0;
      for (const { count, pieces, isFinal } of units) {
        if (isFinal) break;
        for (let round = 1; round <= count; round++) {
          for (const piece of pieces) {
            const { text, size, width, show } = piece;
            // The last round of a repeated unit drops one blank at its end.
            if (!show) result += round === count && count > 1 ? text.replace(/\s$/, '') : text;
            else
              result += text + (at < data.length ? show(padded.slice(at, at + size), address + at) : ' '.repeat(width));
            at += size;
          }
        }
      }
    }
    return result;
  }

  end(address: number): Bytes {
    const { pieces = [] } = this.formats.flat().findLast(({ isFinal }) => isFinal) ?? {};
    return pieces.map(({ text, size, show }) => (size > 0 ? '' : text + (show?.('', address) ?? ''))).join('');
  }
}
