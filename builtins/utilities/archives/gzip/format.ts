import type { Bytes } from '../../../../grammar/bytes.ts';

// RFC 1952: a file is a row of members, each a header, deflated data, and a trailer that checks the data.
export const MAGIC = '\x1f\x8b';
export const DEFLATE = '\x08';
export const Flag = { HeaderCheck: 2, Extra: 4, Name: 8, Comment: 16, Reserved: 0xe0 } as const;
export const TRAILER_SIZE = 8;

/** What a header tells of the file that was compressed. */
export interface Origin {
  readonly name?: Bytes;
  /** Seconds since the epoch, or 0 for none. */
  readonly modified: number;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

export function fromLittleEndian(bytes: Bytes): number {
  return [...bytes].reduceRight((value, byte) => 256 * value + byte.charCodeAt(0), 0);
}

/** The low 32 bits. */
export function toLittleEndian(value: number): Bytes {
  return String.fromCharCode(value & 0xff, (value >>> 8) & 0xff, (value >>> 16) & 0xff, value >>> 24);
}

/** Adds up the trailer of a member. fflate writes one, but does not check it. */
export class Tally {
  private crc = -1;
  private size = 0;

  get trailer(): Bytes {
    return toLittleEndian(~this.crc) + toLittleEndian(this.size);
  }

  add(data: Uint8Array): void {
    let { crc } = this;
    for (let index = 0; index < data.length; index++) crc = CRC_TABLE[(crc ^ data[index]) & 0xff] ^ (crc >>> 8);
    this.crc = crc;
    this.size += data.length;
  }
}
