import type { Bytes } from '../../../../grammar/bytes.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import { crc32 } from '../crc32.ts';
import { Flag, type Member } from './format.ts';

/** So many bytes come before encrypted data. The last of them tells most wrong passwords. */
export const SALT_SIZE = 12;

export function checkByte({ flags, dosTime, crc }: Member): Bytes {
  return String.fromCharCode((flags & Flag.descriptor ? dosTime >> 8 : crc >> 24) & 0xff);
}

/** The traditional cipher of zip files. It is weak, but it is the one that `zip -P` has. */
export class Cipher {
  private readonly keys = Int32Array.of(0x12345678, 0x23456789, 0x34567890);
  private readonly byte = new Uint8Array(1);

  constructor(password: Bytes) {
    this.encrypt(password);
  }

  encrypt(data: Bytes): Bytes {
    return fromByteArray(toByteArray(data).map((plain) => this.mask() ^ this.absorb(plain)));
  }

  decrypt(data: Bytes): Bytes {
    return fromByteArray(toByteArray(data).map((masked) => this.absorb(masked ^ this.mask())));
  }

  private mask(): number {
    const key = (this.keys[2] & 0xffff) | 2;
    return (Math.imul(key, key ^ 1) >> 8) & 0xff;
  }

  private absorb(plain: number): number {
    const { keys, byte } = this;
    keys[0] = ~crc32(byte.fill(plain), ~keys[0]);
    keys[1] = Math.imul(keys[1] + (keys[0] & 0xff), 134775813) + 1;
    keys[2] = ~crc32(byte.fill(keys[1] >>> 24), ~keys[2]);
    return plain;
  }
}
