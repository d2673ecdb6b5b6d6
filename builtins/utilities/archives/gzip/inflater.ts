import { Inflate } from 'fflate/browser';
import type { Task } from '../../../../src/runtime/step.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { ByteReader } from '../byte-reader.ts';
import { CUT_SHORT, DamagedData } from '../decoding.ts';

/** Data can grow a thousandfold, so this bounds both the memory and the time of one step. */
const STEP = 8192;

/** fflate has no public way to tell where deflated data ends, so this much of its state is read. */
interface InflateState {
  /** Input that has not been used up. */
  readonly p: Uint8Array;
  /** `f`: the last block has begun. `l`: a block is under way. `p`: how many bits of the input are used. */
  readonly s: { readonly f?: number; readonly l?: unknown; readonly p?: number };
}

/** Reads one stream of deflated data, and leaves what follows it in the input. */
export class Inflater {
  isDone = false;
  private output: Uint8Array = new Uint8Array(0);
  private readonly inflate = new Inflate((data) => (this.output = data));

  constructor(private readonly input: ByteReader) {}

  /** The next piece, which may be empty. Throws `DamagedData`. */
  *next(): Task<Uint8Array> {
    const data = yield* this.input.read(STEP);
    if (data === '') throw new DamagedData(CUT_SHORT);
    this.output = new Uint8Array(0);
    try {
      this.inflate.push(toByteArray(data));
    } catch {
      throw new DamagedData('invalid compressed data--format violated');
    }
    const { p: rest, s: state } = this.inflate as unknown as InflateState;
    this.isDone = Boolean(state.f && !state.l);
    if (this.isDone) this.input.unread(fromByteArray(rest.subarray(state.p ? 1 : 0)));
    return this.output;
  }
}
