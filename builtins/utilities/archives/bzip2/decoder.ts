import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import type { Task } from '../../../../src/runtime/step.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { CUT_SHORT, DamagedData, type Emit } from '../decoding.ts';

const START = /^BZh[1-9]/;
const UNIT = 100_000;
const PIECE = 65536;

/** The library cannot wait for input, so a whole block is at hand before it starts on one. */
class BitSupply {
  private data: Uint8Array = new Uint8Array(0);
  private at = 0;
  private bits = 0;
  private count = 0;

  constructor(private readonly input: ByteReader) {}

  readonly take = (wanted: number | null): number => {
    if (wanted === null) return (this.count = 0);
    if (wanted > 24) return this.take(wanted - 16) * 0x10000 + this.take(16);
    for (; this.count < wanted; this.count += 8) {
      if (this.at === this.data.length) throw new DamagedData(CUT_SHORT);
      this.bits = (this.bits << 8) | this.data[this.at++];
    }
    return (this.bits >>> (this.count -= wanted)) & ((1 << wanted) - 1);
  };

  /** The next bytes, between two streams. */
  get start(): string {
    return String.fromCharCode(...this.data.subarray(this.at, this.at + 4));
  }

  *fill(size: number): Task<void> {
    const rest = this.data.subarray(this.at);
    const more = yield* this.input.take(size - rest.length);
    if (more === '') return;
    this.data = new Uint8Array(rest.length + more.length);
    this.data.set(rest);
    toByteArray(more, this.data.subarray(rest.length));
    this.at = 0;
  }
}

function* decodeStream({ budget }: Context, supply: BitSupply, emit: Emit): Task<void> {
  const size = UNIT * bzip2.header(supply.take);
  // Compression can enlarge data, but no encoder adds as much as this.
  const longestBlock = 1.25 * size + 32768;
  budget.charge(4 * size + longestBlock);
  const room = new Int32Array(size);
  for (let checksum: number | null = 0; checksum !== null;) {
    yield* supply.fill(longestBlock);
    const pieces: Uint8Array[] = [];
    let [piece, used] = [new Uint8Array(0), 0];
    const write = (byte: number): void => {
      if (used === piece.length) {
        budget.charge(PIECE);
        pieces.push((piece = new Uint8Array(PIECE)));
        used = 0;
      }
      piece[used++] = byte;
    };
    try {
      checksum = bzip2.decompress(supply.take, write, room, size, checksum);
    } catch (error) {
      throw error instanceof Error && error.name === 'Bzip2Error' ? new DamagedData('data integrity error') : error;
    }
    for (const filled of pieces) yield* emit(filled === piece ? piece.subarray(0, used) : filled);
    budget.charge(-PIECE * pieces.length);
  }
  budget.charge(-4 * size - longestBlock);
}

export function* decodeBzip2(context: Context, input: ByteReader, emit: Emit): Task<void> {
  const supply = new BitSupply(input);
  yield* supply.fill(4);
  do {
    yield* decodeStream(context, supply, emit);
    yield* supply.fill(4);
  } while (START.test(supply.start));
  if (supply.start !== '') context.warn('trailing garbage after EOF ignored');
}
