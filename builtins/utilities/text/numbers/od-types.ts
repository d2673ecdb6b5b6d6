import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { formatNumber, makeLayout } from '../../shared/c-format.ts';
import { Failure } from '../../shared/errors.ts';

/** One way to show the bytes, which gets a line of its own. */
export interface DumpType {
  /** How many bytes make a field. */
  readonly size: number;
  /** The length of the longest field. */
  readonly width: number;
  /** The line ends with the bytes as text. */
  readonly showsText: boolean;
  show(view: DataView, at: number, littleEndian: boolean): Bytes;
}

type Fields = Omit<DumpType, 'showsText'>;

const CONTROL_NAMES =
  'nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp'.split(
    ' ',
  );
const ESCAPES: Readonly<Record<number, string>> = {
  0: '0',
  7: 'a',
  8: 'b',
  9: 't',
  10: 'n',
  11: 'v',
  12: 'f',
  13: 'r',
};
const INTEGER_SIZES: Readonly<Record<string, number>> = { '': 4, C: 1, S: 2, I: 4, L: 8, 1: 1, 2: 2, 4: 4, 8: 8 };
const FLOAT_SIZES: Readonly<Record<string, number>> = { '': 8, F: 4, D: 8, L: 16, 4: 4, 8: 8, 16: 16 };
const RADIXES: Readonly<Record<string, number>> = { d: 10, u: 10, o: 8, x: 16 };

function byName(byte: number): Bytes {
  const low = byte & 0x7f;
  return CONTROL_NAMES[low] ?? (low === 0x7f ? 'del' : String.fromCharCode(low));
}

function asCharacter(byte: number): Bytes {
  if (byte >= 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  return byte in ESCAPES ? `\\${ESCAPES[byte]}` : byte.toString(8).padStart(3, '0');
}

function unsignedAt(view: DataView, at: number, size: number, littleEndian: boolean): number | bigint {
  if (size === 1) return view.getUint8(at);
  if (size === 2) return view.getUint16(at, littleEndian);
  return size === 4 ? view.getUint32(at, littleEndian) : view.getBigUint64(at, littleEndian);
}

function integers(letter: string, size: number): Fields {
  const [bits, radix] = [8 * size, RADIXES[letter]];
  const width = (letter === 'd' ? -(1n << BigInt(bits - 1)) : (1n << BigInt(bits)) - 1n).toString(radix).length;
  const show = (view: DataView, at: number, littleEndian: boolean): Bytes => {
    const value = unsignedAt(view, at, size, littleEndian);
    if (letter === 'd') return String(BigInt.asIntN(bits, BigInt(value)));
    return letter === 'u' ? String(value) : value.toString(radix).padStart(width, '0');
  };
  return { size, width, show };
}

/** Each has the fewest digits that read back as the same value. */
function floats(size: number): Fields {
  const isSingle = size === 4;
  const [sureDigits, leastNormal] = isSingle ? [6, 2 ** -126] : [15, 2 ** -1022];
  const show = (view: DataView, at: number, littleEndian: boolean): Bytes => {
    const value = isSingle ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian);
    if (Number.isNaN(value)) return view.getInt8(littleEndian ? at + size - 1 : at) < 0 ? '-nan' : 'nan';
    for (let digits = Math.abs(value) < leastNormal ? 1 : sureDigits; ; digits++) {
      const text = formatNumber(value, 'g', makeLayout('', 0, digits));
      if (!Number.isFinite(value) || (isSingle ? Math.fround(Number(text)) : Number(text)) === value) return text;
    }
  };
  return { size, width: isSingle ? 15 : 24, show };
}

function fieldsFor(letter: string, sizeName: string): Fields | undefined {
  if (letter === 'a' || letter === 'c') {
    const show = letter === 'a' ? byName : asCharacter;
    return sizeName === '' ? { size: 1, width: 3, show: (view, at) => show(view.getUint8(at)) } : undefined;
  }
  const size = (letter === 'f' ? FLOAT_SIZES : INTEGER_SIZES)[sizeName];
  if (size === undefined || (letter !== 'f' && !(letter in RADIXES))) return undefined;
  if (size === 16) throw new Unsupported('long doubles are not supported');
  return letter === 'f' ? floats(size) : integers(letter, size);
}

/** Reads the value of `-t`, such as `x1z` or `cu2`. */
export function parseTypes(text: Bytes): DumpType[] {
  return [...text.matchAll(/([^])(\d+|[CSILFD]?)(z?)/g)].map(([, letter, sizeName, z]) => {
    const fields = fieldsFor(letter, sizeName);
    if (!fields) throw new Failure(`invalid type string '${text}'`);
    return { ...fields, showsText: z !== '' };
  });
}
