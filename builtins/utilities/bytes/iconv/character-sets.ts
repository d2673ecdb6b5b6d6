import generatedTables from 'iconv-lite/encodings/sbcs-data-generated.js';
import writtenTables from 'iconv-lite/encodings/sbcs-data.js';
import { type Bytes, characterLength, codePointAt, encodeCodePoint } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';

export const [INVALID, INCOMPLETE, NOTHING] = [-1, -2, -3];
const BYTE_ORDER_MARK = 0xfeff;
const UNMAPPED = 0xfffd;

/** One stream's way of writing characters. iconv must know where each one starts, which whole-text decoders hide. */
export interface CharacterSet {
  /** ASCII bytes stand for themselves, where a character starts. */
  readonly extendsAscii: boolean;
  /** The character at `at`, or one of the three marks, and how many bytes it takes. */
  read(data: Bytes, at: number): [point: number, length: number];
  /** Undefined where the set lacks the character. */
  write(point: number): Bytes | undefined;
}

const UTF8: CharacterSet = {
  extendsAscii: true,
  read(data, at) {
    const length = characterLength(data, at);
    if (length > 1 || data[at] < '\x80') return [codePointAt(data, at, length), length];
    const isCutShort =
      data.length - at < 4 && /^(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.test(data.slice(at));
    return [isCutShort ? INCOMPLETE : INVALID, 1];
  },
  write: encodeCodePoint,
};

/** UTF-16, UTF-32 and UCS. Where the name gives no byte order, a mark at the start does. */
function wide(size: 2 | 4, order: 'le' | 'be' | 'marked', highest: number): CharacterSet {
  let [isBigEndian, isAtStart] = [order === 'be', order === 'marked'];
  const shifts = (): number[] =>
    (size === 2 ? [0, 8] : [0, 8, 16, 24]).map((shift) => (isBigEndian ? 8 * size - 8 - shift : shift));
  const unitAt = (data: Bytes, at: number): number =>
    shifts().reduce((unit, shift, index) => unit + data.charCodeAt(at + index) * 2 ** shift, 0);
  const unit = (value: number): Bytes => String.fromCharCode(...shifts().map((shift) => (value >> shift) & 0xff));
  return {
    extendsAscii: false,
    read(data, at) {
      if (at + size > data.length) return [INCOMPLETE, 1];
      const [point, mayBeMark] = [unitAt(data, at), isAtStart];
      isAtStart = false;
      if (mayBeMark && point === 0xfffe * 256 ** (size - 2)) isBigEndian = true;
      if (mayBeMark && unitAt(data, at) === BYTE_ORDER_MARK) return [NOTHING, size];
      if (point < 0xd800 || point > 0xdfff) return [point > highest ? INVALID : point, size];
      if (size === 4 || highest < 0x10000 || point >= 0xdc00) return [INVALID, size];
      if (at + 4 > data.length) return [INCOMPLETE, 1];
      const low = unitAt(data, at + 2) - 0xdc00;
      return low >= 0 && low < 0x400 ? [0x10000 + ((point - 0xd800) << 10) + low, 4] : [INVALID, 2];
    },
    write(point) {
      if (point > highest) return undefined;
      const mark = isAtStart ? unit(BYTE_ORDER_MARK) : '';
      isAtStart = false;
      return (
        mark +
        (size === 4 || point < 0x10000 ? unit(point) : unit(0xd7c0 + (point >> 10)) + unit(0xdc00 + (point & 0x3ff)))
      );
    },
  };
}

function singleByte(characters: string): CharacterSet {
  const offset = 256 - characters.length;
  const points = Array.from({ length: 256 }, (_, byte) =>
    byte < offset ? byte : characters.charCodeAt(byte - offset),
  );
  const bytes = new Map(points.map((point, byte) => [point, String.fromCharCode(byte)]));
  bytes.delete(UNMAPPED);
  return {
    extendsAscii: offset > 0,
    read: (data, at) => [points[data.charCodeAt(at)] === UNMAPPED ? INVALID : points[data.charCodeAt(at)], 1],
    write: (point) => bytes.get(point),
  };
}

/** An East Asian set, whose tables the platform has. It has no encoders, so one is made by decoding every pair. */
function multiByte(label: string): CharacterSet {
  const decoder = new TextDecoder(label);
  const known = new Map<Bytes, number>();
  const pointOf = (bytes: Bytes): number => {
    const [first, second] = decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
    return first === undefined || second !== undefined || first === '\ufffd' ? INVALID : first.codePointAt(0)!;
  };
  let encodings: Map<number, Bytes> | undefined;
  const invert = (): Map<number, Bytes> => {
    const table = new Map<number, Bytes>();
    for (let lead = 0xfe; lead > 0x80; lead--) {
      const first = String.fromCharCode(lead);
      const trails =
        pointOf(first) === INVALID
          ? Array.from({ length: 0xbf }, (_, index) => String.fromCharCode(0xfe - index))
          : [''];
      for (const trail of trails) table.set(pointOf(first + trail), first + trail);
      spend(10_000);
    }
    return table;
  };
  return {
    extendsAscii: true,
    read(data, at) {
      const longest = label === 'gb18030' ? 4 : label === 'euc-jp' ? 3 : 2;
      for (let length = 1; length <= longest; length++) {
        if (at + length > data.length) return [INCOMPLETE, 1];
        const bytes = data.slice(at, at + length);
        const point = known.get(bytes) ?? pointOf(bytes);
        if (length < 3) known.set(bytes, point);
        if (point !== INVALID) return [point, length];
      }
      return [INVALID, 1];
    },
    write: (point) => (point < 0x80 ? String.fromCharCode(point) : (encodings ??= invert()).get(point)),
  };
}

const TABLES = { ...generatedTables, ...writtenTables };
const UNICODE = /^(?:utf(16|32)|ucs([24]))(le|be)?$/;
const EAST_ASIAN: Readonly<Record<string, RegExp>> = {
  shift_jis: /^(?:shiftjis|sjis|cp932|ms932|windows31j)$/,
  'euc-jp': /^eucjp$/,
  gbk: /^(?:gbk|gb2312|euccn|cp936)$/,
  gb18030: /^gb18030$/,
  big5: /^(?:big5|cp950)$/,
  'euc-kr': /^euckr$/,
};

export function listNames(): string[] {
  const unicode = ['UTF-16', 'UTF-32', 'UCS-2', 'UCS-4'].flatMap((name) => [name, `${name}LE`, `${name}BE`]);
  const single = Object.keys(TABLES).map((name) =>
    name.replace(/^iso8859/, 'iso-8859-').replace(/^(windows|koi8)/, '$1-'),
  );
  return ['UTF-8', ...unicode, ...Object.keys(EAST_ASIAN), ...single].map((name) => name.toUpperCase()).sort();
}

/** Undefined where the name is not known. Case and punctuation do not count. */
export function characterSetNamed(spelled: Bytes): CharacterSet | undefined {
  let name = spelled.toLowerCase().replace(/:\d{4}$|[^a-z\d]/g, '');
  if (name === 'utf8') return UTF8;
  const [isUnicode, bits, bytes, order] = UNICODE.exec(name) ?? [];
  const usual = bits ? 'marked' : bytes === '2' ? 'le' : 'be';
  if (isUnicode)
    return wide(
      bits === '16' || bytes === '2' ? 2 : 4,
      (order as 'le' | 'be' | undefined) ?? usual,
      bytes === '2' ? 0xffff : 0x10ffff,
    );
  while (Object.hasOwn(TABLES, name)) {
    const table = TABLES[name];
    if (typeof table !== 'string') return singleByte(table.chars);
    name = table;
  }
  const label = Object.keys(EAST_ASIAN).find((candidate) => EAST_ASIAN[candidate].test(name));
  try {
    return label === undefined ? undefined : multiByte(label);
  } catch {
    // The runtime was built without that table.
    return undefined;
  }
}
