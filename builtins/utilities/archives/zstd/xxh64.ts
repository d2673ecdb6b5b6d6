// XXH64 with the seed 0. V8 turns arithmetic on a BigUint64Array's elements, cut to 64 bits, into machine words.

const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const STRIPE = 32;

function word(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotated(value: bigint, count: bigint): bigint {
  return word(word(value) << count) | (word(value) >> (64n - count));
}

function round(sum: bigint, lane: bigint): bigint {
  const mixed = BigInt.asUintN(64, sum + BigInt.asUintN(64, lane * 0xc2b2ae3d27d4eb4fn));
  return BigInt.asUintN(64, BigInt.asUintN(64, (mixed << 31n) | (mixed >> 33n)) * 0x9e3779b185ebca87n);
}

/** The checksum at the end of a Zstandard frame, which the library does not look at. */
export class Xxh64 {
  private readonly sums = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  private rest = new Uint8Array(0);
  private size = 0;

  add(data: Uint8Array): void {
    const { sums, rest } = this;
    const bytes = new Uint8Array(rest.length + data.length);
    bytes.set(rest);
    bytes.set(data, rest.length);
    const end = bytes.length - (bytes.length % STRIPE);
    const lanes = new DataView(bytes.buffer);
    for (let index = 0; index < end / 8; index++)
      sums[index & 3] = round(sums[index & 3], lanes.getBigUint64(8 * index, true));
    this.rest = bytes.slice(end);
    this.size += data.length;
  }

  /** The low 32 bits. */
  result(): number {
    const { sums, rest, size } = this;
    let hash = P5;
    if (size >= STRIPE) {
      hash = [1n, 7n, 12n, 18n].reduce((total, count, index) => total + rotated(sums[index], count), 0n);
      for (const sum of sums) hash = (hash ^ round(0n, sum)) * P1 + P4;
    }
    hash += BigInt(size);
    const view = new DataView(rest.buffer);
    let at = 0;
    for (; at + 8 <= rest.length; at += 8) hash = rotated(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
    for (; at + 4 <= rest.length; at += 4)
      hash = rotated(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
    for (; at < rest.length; at++) hash = rotated(hash ^ (BigInt(rest[at]) * P5), 11n) * P1;
    for (const [shift, factor] of [
      [33n, P2],
      [29n, P3],
      [32n, 1n],
    ])
      hash = (hash ^ (word(hash) >> shift)) * factor;
    return Number(BigInt.asUintN(32, hash));
  }
}
