import { sha256 } from '@noble/hashes/sha2';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { fromByteArray } from '../../shared/byte-arrays.ts';
import { crc32 } from '../crc32.ts';
import { DamagedData, toLittleEndian } from '../decoding.ts';

export interface Check {
  add(data: Uint8Array): void;
  /** As it is stored. */
  result(): Bytes;
}

const CRC64 = Array.from({ length: 256 }, (_, byte) => {
  let value = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) value = value & 1n ? 0xc96c5795d7870f42n ^ (value >> 1n) : value >> 1n;
  return value;
});
const LOW = Int32Array.from(CRC64, (value) => Number(value & 0xffffffffn));
const HIGH = Int32Array.from(CRC64, (value) => Number(value >> 32n));

function crc64(): Check {
  const halves = Int32Array.of(-1, -1);
  return {
    add(data) {
      let [low, high] = halves;
      for (let at = 0; at < data.length; at++) {
        const index = (low ^ data[at]) & 0xff;
        low = LOW[index] ^ ((low >>> 8) | (high << 24));
        high = HIGH[index] ^ (high >>> 8);
      }
      halves.set([low, high]);
    },
    result: () => toLittleEndian(~halves[0]) + toLittleEndian(~halves[1]),
  };
}

/** By the number in a stream's header. */
export function startCheck(kind: number): Check {
  if (kind === 0) return { add() {}, result: () => '' };
  if (kind === 4) return crc64();
  let crc = 0;
  if (kind === 1) return { add: (data) => void (crc = crc32(data, crc)), result: () => toLittleEndian(crc) };
  if (kind !== 10) throw new DamagedData('Unsupported type of integrity check');
  const hash = sha256.create();
  return { add: (data) => void hash.update(data), result: () => fromByteArray(hash.digest()) };
}
