import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';
import { type Instant, NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';

export const BLOCK = 512;

/** The type flags of POSIX and GNU. */
export const Type = {
  file: '0',
  link: '1',
  symlink: '2',
  character: '3',
  block: '4',
  directory: '5',
  fifo: '6',
  contiguous: '7',
  longName: 'L',
  longTarget: 'K',
  sparse: 'S',
  /** A folder in an incremental archive, whose data lists its names. */
  listedDirectory: 'D',
  label: 'V',
  extended: 'x',
  global: 'g',
} as const;

/** A part of a sparse file that is not a hole. */
export type Region = readonly [offset: number, length: number];

/** A file in an archive. */
export interface Member {
  readonly name: Bytes;
  /** One of `Type`, or a flag that is not known. */
  readonly type: string;
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly user: Bytes;
  readonly group: Bytes;
  readonly size: number;
  /** Present where it is sparse. Its data is then only these parts, and `size` is that of the whole file. */
  readonly regions?: readonly Region[];
  readonly modified: Instant;
  readonly accessed?: Instant;
  readonly changed?: Instant;
  /** What a hard or symbolic link leads to. */
  readonly target: Bytes;
  readonly device?: readonly [major: number, minor: number];
}

/** The fields of a header in order, with their widths. */
export const WIDTHS = {
  name: 100,
  mode: 8,
  uid: 8,
  gid: 8,
  size: 12,
  modified: 12,
  checksum: 8,
  type: 1,
  target: 100,
  magic: 8,
  user: 32,
  group: 32,
  major: 8,
  minor: 8,
  prefix: 155,
} as const;

type Field = keyof typeof WIDTHS;

const FIELDS = Object.keys(WIDTHS) as Field[];
const CHECKSUM_AT = 148;
const TAIL_AT = 386;
export const GNU_MAGIC = 'ustar  \0';
export const POSIX_MAGIC = 'ustar\x0000';

/** The zeros that fill the last unit after so many bytes. */
export function padding(size: number, unit: number = BLOCK): Bytes {
  return '\0'.repeat((unit - (size % unit)) % unit);
}

/** Octal, or GNU's base 256 for what does not fit. */
export function encodeNumber(value: number, width: number): Bytes {
  if (value >= 0 && value < 8 ** (width - 1)) return value.toString(8).padStart(width - 1, '0');
  const bytes = Array.from({ length: width }, (_, index) =>
    Number((BigInt(value) >> BigInt(8 * (width - 1 - index))) & 0xffn),
  );
  return String.fromCharCode(bytes[0] | 0x80, ...bytes.slice(1));
}

/** NaN where the field is damaged. */
export function decodeNumber(field: Bytes): number {
  if (field[0] === '\x80' || field[0] === '\xff')
    return [...field.slice(1)].reduce((value, byte) => 256 * value + byte.charCodeAt(0), field[0] === '\xff' ? -1 : 0);
  const digits = /^ *([0-7]*)(?:[ \0]|$)/.exec(field)?.[1];
  return digits === undefined ? NaN : parseInt(digits || '0', 8);
}

/** The checksum's own field counts as spaces. */
function checksumOf(block: Bytes): number {
  let sum = 0x20 * WIDTHS.checksum;
  for (let index = 0; index < BLOCK; index++)
    if (index < CHECKSUM_AT || index >= CHECKSUM_AT + WIDTHS.checksum) sum += block.charCodeAt(index);
  return sum;
}

/** POSIX has the `prefix` of a long name where GNU has, in the `tail` of the block, the map of a sparse file. */
export function encodeBlock(
  member: Member,
  magic: Bytes,
  { prefix, tail = '' }: { prefix?: Bytes; tail?: Bytes } = {},
): Bytes {
  const values: Partial<Record<Field, Bytes | number>> = {
    ...member,
    modified: splitInstant(member.modified)[0],
    magic,
    prefix,
    major: member.device?.[0],
    minor: member.device?.[1],
  };
  const fields = FIELDS.map((field) => {
    const [value = '', width] = [values[field], WIDTHS[field]];
    return (typeof value === 'number' ? encodeNumber(value, width) : value.slice(0, width)).padEnd(width, '\0');
  });
  const block = (tail ? fields.join('').slice(0, TAIL_AT) + tail : fields.join('')).padEnd(BLOCK, '\0');
  return `${block.slice(0, CHECKSUM_AT)}${encodeNumber(checksumOf(block), 7)}\0 ${block.slice(CHECKSUM_AT + WIDTHS.checksum)}`;
}

/** Undefined where the block is not a header. */
export function decodeHeader(block: Bytes): Member | undefined {
  const raw = {} as Record<Field, Bytes>;
  let offset = 0;
  for (const field of FIELDS) raw[field] = block.slice(offset, (offset += WIDTHS[field]));
  const [mode, uid, gid, size, seconds] = [raw.mode, raw.uid, raw.gid, raw.size, raw.modified].map(decodeNumber);
  const isSound = [mode, uid, gid, size, seconds].every(Number.isSafeInteger) && size >= 0;
  if (!isSound || decodeNumber(raw.checksum) !== checksumOf(block)) return undefined;
  const prefix = raw.magic.startsWith('ustar\0') ? untilNul(raw.prefix) : '';
  return {
    name: (prefix && `${prefix}/`) + untilNul(raw.name),
    type: raw.type,
    mode: mode & 0o7777,
    uid,
    gid,
    user: untilNul(raw.user),
    group: untilNul(raw.group),
    size,
    modified: BigInt(seconds) * NANOSECONDS,
    target: untilNul(raw.target),
    device:
      raw.type === Type.character || raw.type === Type.block
        ? [decodeNumber(raw.major), decodeNumber(raw.minor)]
        : undefined,
  };
}
