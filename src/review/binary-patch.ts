import { sha1 } from '@noble/hashes/legacy';
import { bytesToHex } from '@noble/hashes/utils';
import { Zlib } from 'fflate/browser';
import { fromArray, toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';

// The parts of git's format for files that are not text. Each yields at every chunk, so that its caller can pause.

export interface Blob {
  readonly size: number;
  chunks(): Iterable<Bytes>;
}

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
/** The letter at the start of a line gives the number of its bytes. */
const LENGTHS = DIGITS.slice(10, 62);

/** The name that git gives to these contents. */
export function* objectId(blob: Blob | undefined): Generator<Bytes, string> {
  if (!blob) return '0'.repeat(40);
  const hash = sha1.create().update(toArray(`blob ${blob.size}\0`));
  for (const data of blob.chunks()) {
    hash.update(toArray(data));
    yield '';
  }
  return bytesToHex(hash.digest());
}

/** Four bytes make five digits in base 85. */
function encodedLine(data: Bytes): Bytes {
  let line = LENGTHS[data.length - 1];
  for (let start = 0; start < data.length; start += 4) {
    const value = [0, 1, 2, 3].reduce((sum, index) => sum * 256 + (data.charCodeAt(start + index) || 0), 0);
    for (let weight = 85 ** 4; weight >= 1; weight /= 85) line += DIGITS[Math.floor(value / weight) % 85];
  }
  return `${line}\n`;
}

/** The whole of the new contents. */
export function* binaryPatch(blob: Blob | undefined): Generator<Bytes> {
  let packed = '';
  const packer = new Zlib((data) => (packed += fromArray(data)));
  const takeLines = (fewest: number): Bytes => {
    const lines = [];
    for (; packed.length >= fewest; packed = packed.slice(LENGTHS.length))
      lines.push(encodedLine(packed.slice(0, LENGTHS.length)));
    return lines.join('');
  };
  yield `GIT binary patch\nliteral ${blob?.size ?? 0}\n`;
  for (const data of blob?.chunks() ?? []) {
    packer.push(toArray(data));
    yield takeLines(LENGTHS.length);
  }
  packer.push(new Uint8Array(0), true);
  yield `${takeLines(1)}\n`;
}
