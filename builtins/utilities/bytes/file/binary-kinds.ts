import { filetypeinfo } from 'magic-bytes.js';
import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';
import { formatInstant } from '../../../../src/calendar/strftime.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import { classOrUniversalKind, elfKind, machKind, numberAt, windowsKind } from './executables.ts';
import type { Kind } from './kind.ts';

/** The start of a file, and a way to the rest. */
export interface Contents {
  readonly data: Bytes;
  readonly size: number;
  readAt(this: void, position: number, size: number): Bytes;
}

function gzip({ data, size, readAt }: Contents): Bytes {
  const [flags, time] = [data.charCodeAt(3), numberAt(data, 4, 4)];
  const facts = [
    'gzip compressed data',
    (flags & 12) === 8 && `was "${untilNul(data.slice(10, 266))}"`,
    time > 0 && `last modified: ${formatInstant('%a %b %e %T %Y', BigInt(time) * 1_000_000_000n, 'UTC')}`,
    data[8] === '\x02' ? 'max compression' : data[8] === '\x04' && 'max speed',
    data[9] === '\x03' && 'from Unix',
    size >= 18 && `original size modulo 2^32 ${numberAt(readAt(size - 4, 4), 0, 4)}`,
  ];
  return facts.filter(Boolean).join(', ');
}

function png({ data }: Contents): Bytes {
  const colours =
    [' grayscale', '', '/color RGB', ' colormap', ' gray+alpha', '', '/color RGBA'][data.charCodeAt(25)] ?? '';
  const size = `${numberAt(data, 16, 4, true)} x ${numberAt(data, 20, 4, true)}`;
  return `PNG image data, ${size}, ${numberAt(data, 24, 1)}-bit${colours}, ${data[28] === '\0' ? 'non-' : ''}interlaced`;
}

function jpeg({ data }: Contents): Bytes {
  const standard = data.startsWith('JFIF', 6)
    ? `, JFIF standard ${numberAt(data, 11, 1)}.${String(numberAt(data, 12, 1)).padStart(2, '0')}`
    : '';
  for (let at = 2; data[at] === '\xff'; at += 2 + numberAt(data, at + 2, 2, true)) {
    const method = ['baseline', 'extended sequential', 'progressive'][data.charCodeAt(at + 1) - 0xc0];
    const field = (offset: number, size: number): number => numberAt(data, at + offset, size, true);
    if (method)
      return `JPEG image data${standard}, ${method}, precision ${field(4, 1)}, ${field(7, 2)}x${field(5, 2)}, components ${field(9, 1)}`;
  }
  return `JPEG image data${standard}`;
}

function zip({ data }: Contents): Bytes {
  const method = { 0: 'store', 8: 'deflate', 12: 'bzip2', 14: 'lzma' }[numberAt(data, 8, 2)] ?? 'unknown';
  return `Zip archive data, at least v${(numberAt(data, 4, 1) / 10).toFixed(1)} to extract, compression method=${method}`;
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** The formats whose descriptions scripts read, in the words of file(1). */
const FORMATS: readonly (readonly [
  start: RegExp,
  mime: string,
  description: Bytes | ((contents: Contents) => Bytes),
])[] = [
  [/^\x1f\x8b/, 'application/gzip', gzip],
  [
    /^BZh[1-9]1AY|^BZh[1-9]\x17r/,
    'application/x-bzip2',
    ({ data }) => `bzip2 compressed data, block size = ${data[3]}00k`,
  ],
  [
    /^\xfd7zXZ\0/,
    'application/x-xz',
    ({ data }) =>
      `XZ compressed data, checksum ${{ 0: 'NONE', 1: 'CRC32', 4: 'CRC64', 10: 'SHA-256' }[numberAt(data, 7, 1)]}`,
  ],
  [
    /^\x28\xb5\x2f\xfd/,
    'application/zstd',
    ({ data }) => `Zstandard compressed data (v0.8+)${numberAt(data, 4, 1) & 3 ? '' : ', Dictionary ID: None'}`,
  ],
  [
    /^7z\xbc\xaf\x27\x1c/,
    'application/x-7z-compressed',
    ({ data }) => `7-zip archive data, version ${numberAt(data, 6, 1)}.${numberAt(data, 7, 1)}`,
  ],
  [/^Rar!\x1a\x07/, 'application/x-rar', 'RAR archive data'],
  [
    /^PK\x03\x04.{26}(?:\[Content_Types]|_rels).*word\//s,
    `${OFFICE}.wordprocessingml.document`,
    'Microsoft Word 2007+',
  ],
  [
    /^PK\x03\x04.{26}(?:\[Content_Types]|_rels).*ppt\//s,
    `${OFFICE}.presentationml.presentation`,
    'Microsoft PowerPoint 2007+',
  ],
  [/^PK\x03\x04.{26}(?:\[Content_Types]|_rels).*xl\//s, `${OFFICE}.spreadsheetml.sheet`, 'Microsoft Excel 2007+'],
  [/^PK\x03\x04.{26}META-INF\/\xfe\xca/s, 'application/java-archive', 'Java archive data (JAR)'],
  [/^PK\x03\x04/, 'application/zip', zip],
  [/^PK\x05\x06/, 'application/zip', 'Zip archive data (empty)'],
  [/^.{257}ustar {2}\0/s, 'application/x-tar', 'POSIX tar archive (GNU)'],
  [/^.{257}ustar\0/s, 'application/x-tar', 'POSIX tar archive'],
  [/^!<arch>\ndebian/, 'application/vnd.debian.binary-package', 'Debian binary package (format 2.0)'],
  [/^!<arch>\n/, 'application/x-archive', 'current ar archive'],
  [/^\x89PNG\r\n\x1a\n\0\0\0\rIHDR/, 'image/png', png],
  [/^\xff\xd8\xff/, 'image/jpeg', jpeg],
  [
    /^GIF8[79]a/,
    'image/gif',
    ({ data }) => `GIF image data, version ${data.slice(3, 6)}, ${numberAt(data, 6, 2)} x ${numberAt(data, 8, 2)}`,
  ],
  [/^RIFF.{4}WEBP/s, 'image/webp', 'RIFF (little-endian) data, Web/P image'],
  [/^RIFF.{4}WAVE/s, 'audio/x-wav', 'RIFF (little-endian) data, WAVE audio'],
  [/^%PDF-\d\.\d/, 'application/pdf', ({ data }) => `PDF document, version ${data.slice(5, 8)}`],
  [/^SQLite format 3\0/, 'application/vnd.sqlite3', 'SQLite 3.x database'],
  [/^\0asm\x01\0\0\0/, 'application/wasm', 'WebAssembly (wasm) binary module version 0x1 (MVP)'],
];

/** A format that is known by its start, even where the rest looks like text. */
export function markedKind(contents: Contents): Kind | undefined {
  const { data } = contents;
  if (data.startsWith('\x7fELF')) return elfKind(data, contents.readAt);
  if (data.startsWith('MZ') && data.slice(0, 64).includes('\0')) return windowsKind(data);
  if (/^[\xce\xcf]\xfa\xed\xfe/.test(data)) return machKind(data);
  if (data.startsWith('\xca\xfe\xba\xbe')) return classOrUniversalKind(data);
  const format = FORMATS.find(([start]) => start.test(data));
  return format && { mime: format[1], description: typeof format[2] === 'string' ? format[2] : format[2](contents) };
}

/** Sound, video, fonts and other images come from a library. Its other signatures are too short to trust. */
export function otherKind(data: Bytes): Kind {
  const guesses = /^\0{4}|^\xff/.test(data) ? [] : filetypeinfo(toByteArray(data.slice(0, 512)));
  const guess = guesses.find(({ mime }) => /^(?:image|audio|video|font)\//.test(mime ?? ''));
  if (!guess?.mime) return { description: 'data', mime: 'application/octet-stream' };
  return { description: `${guess.typename.toUpperCase()} ${guess.mime.split('/')[0]} data`, mime: guess.mime };
}
