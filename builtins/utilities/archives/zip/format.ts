import type { Bytes } from '../../../../grammar/bytes.ts';
import { localTimeAt, localToEpoch } from '../../../../src/calendar/time-zone.ts';
import { fromLittleEndian, toLittleEndian } from '../decoding.ts';

// PKWARE's APPNOTE: each member has a local header before its data, and a directory at the end lists them all again.

export const Signature = {
  local: 'PK\x03\x04',
  central: 'PK\x01\x02',
  descriptor: 'PK\x07\x08',
  end: 'PK\x05\x06',
  end64: 'PK\x06\x06',
  locator64: 'PK\x06\x07',
} as const;
export const Flag = { encrypted: 1, best: 2, fast: 4, descriptor: 8, utf8: 0x800 } as const;
export const Method = { stored: 0, deflated: 8, bzip2: 12 } as const;
export const Extra = { zip64: 1, times: 0x5455, owner: 0x7875, unicodeName: 0x7075 } as const;
/** The systems that an archive may be made on. */
export const [DOS, UNIX] = [0, 3];
export const DosBits = { readOnly: 0x01, folder: 0x10, archive: 0x20 } as const;
/** In a field of four bytes, this says that the value is in the zip64 field. */
export const TOO_LARGE = 0xffffffff;
export const KindBits = { mask: 0o170000, file: 0o100000, directory: 0o40000, symlink: 0o120000 } as const;

/** The numbers of a record in order, each with its width. */
export type Layout<Field extends string> = Readonly<Record<Field, number>>;

const SHARED = {
  version: 2,
  flags: 2,
  method: 2,
  dosTime: 4,
  crc: 4,
  packedSize: 4,
  size: 4,
  nameSize: 2,
  extraSize: 2,
};
export const LOCAL = SHARED;
export const CENTRAL = { madeBy: 2, ...SHARED, commentSize: 2, disk: 2, isText: 2, attributes: 4, offset: 4 };
export const END = { disk: 2, firstDisk: 2, countHere: 2, count: 2, size: 4, offset: 4, commentSize: 2 };
export const END64 = {
  rest: 8,
  madeBy: 2,
  version: 2,
  disk: 4,
  firstDisk: 4,
  countHere: 8,
  count: 8,
  size: 8,
  offset: 8,
};
export const LOCATOR64 = { disk: 4, offset: 8, disks: 4 };

export interface Member extends Readonly<
  Record<Exclude<keyof typeof CENTRAL, `${'name' | 'extra' | 'comment'}Size` | 'disk'>, number>
> {
  readonly name: Bytes;
  /** Without the zip64 field, whose values are in their own places. */
  readonly extra: Bytes;
  readonly comment: Bytes;
}

/** With its signature. */
export function sizeOf(layout: Layout<string>): number {
  return Object.values(layout).reduce((sum, width) => sum + width, 4);
}

export function encodeRecord<Field extends string>(
  signature: Bytes,
  layout: Layout<Field>,
  values: Readonly<Record<NoInfer<Field>, number>>,
): Bytes {
  const fields = Object.entries<number>(layout).map(([field, width]) =>
    toLittleEndian(Math.min(values[field as Field], 256 ** width - 1), width),
  );
  return signature + fields.join('');
}

/** Undefined where the data is not such a record. */
export function decodeRecord<Field extends string>(
  signature: Bytes,
  layout: Layout<Field>,
  data: Bytes,
): Record<Field, number> | undefined {
  if (!data.startsWith(signature) || data.length < sizeOf(layout)) return undefined;
  let at = signature.length;
  const fields = Object.entries<number>(layout).map(([field, width]) => [
    field,
    fromLittleEndian(data.slice(at, (at += width))),
  ]);
  return Object.fromEntries(fields) as Record<Field, number>;
}

export function encodeExtra(id: number, data: Bytes): Bytes {
  return toLittleEndian(id, 2) + toLittleEndian(data.length, 2) + data;
}

/** The data of one extra field, and all the others. */
export function splitExtra(extra: Bytes, id: number): [data: Bytes | undefined, others: Bytes] {
  for (let at = 0, end; at + 4 <= extra.length; at = end) {
    end = at + 4 + fromLittleEndian(extra.slice(at + 2, at + 4));
    if (fromLittleEndian(extra.slice(at, at + 2)) === id)
      return [extra.slice(at + 4, end), extra.slice(0, at) + extra.slice(end)];
  }
  return [undefined, extra];
}

/** MS-DOS counts local time from 1980, in steps of two seconds. */
export function toDosTime(seconds: number, zone: Bytes | undefined): number {
  const { year, month, day, hour, minute, second } = localTimeAt(2 * Math.ceil(seconds / 2), zone);
  if (year < 1980) return 0x210000;
  return (
    ((Math.min(year - 1980, 127) << 25) |
      (month << 21) |
      (day << 16) |
      (hour << 11) |
      (minute << 5) |
      (second >> 1)) >>>
    0
  );
}

/** In seconds since the epoch. */
export function modifiedTime({ extra, dosTime }: Member, zone: Bytes | undefined): number {
  const [times = ''] = splitExtra(extra, Extra.times);
  if (times.length >= 5 && times.charCodeAt(0) & 1) return fromLittleEndian(times.slice(1, 5));
  const bits = (shift: number, count: number): number => (dosTime >>> shift) & ((1 << count) - 1);
  const date = { year: 1980 + bits(25, 7), month: bits(21, 4) || 1, day: bits(16, 5) || 1 };
  return localToEpoch({ ...date, hour: bits(11, 5), minute: bits(5, 6), second: 2 * bits(0, 5) }, zone);
}

/** The field has a version, and then each id after its width. */
export function ownerOf({ extra }: Member): [uid: number, gid: number] | undefined {
  const [field = ''] = splitExtra(extra, Extra.owner);
  const groupAt = 2 + field.charCodeAt(1);
  if (field[0] !== '\x01' || field.length !== groupAt + 1 + field.charCodeAt(groupAt)) return undefined;
  const [uid, gid] = [field.slice(2, groupAt), field.slice(groupAt + 1)].map(fromLittleEndian);
  return Math.max(uid, gid) < TOO_LARGE ? [uid, gid] : undefined;
}

/** With the bits of its kind. Archives from MS-DOS may have one too, which counts where it agrees with their own attributes. */
export function unixMode({ madeBy, attributes }: Member): number | undefined {
  const mode = attributes >>> 16;
  const ownRights = 0o400 | (attributes & DosBits.readOnly ? 0 : 0o200) | (attributes & DosBits.folder ? 0o100 : 0);
  return ((madeBy >> 8 === UNIX || (madeBy >> 8 === DOS && (mode & 0o700) === ownRights)) && mode) || undefined;
}
