import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Source } from '../byte-reader.ts';
import { crc32 } from '../crc32.ts';
import { toLittleEndian } from '../decoding.ts';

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

/** Reads the data in one of the formats that gzip knows. Throws `DamagedData`. */
export interface Expander extends Source {
  /** The size of the first header and trailer. */
  readonly overhead: number;
  /** Something other than padding followed the data. */
  readonly hasGarbage: boolean;
  /** Of the last member. */
  readonly crc: number;
  /** Reads the first header. It comes before any `read`. */
  open(): Task<Origin>;
}

/** Adds up the trailer of a member. fflate writes one, but does not check it. */
export class Tally {
  crc = 0;
  private size = 0;

  get trailer(): Bytes {
    return toLittleEndian(this.crc) + toLittleEndian(this.size);
  }

  add(data: Uint8Array): void {
    this.crc = crc32(data, this.crc);
    this.size += data.length;
  }
}
