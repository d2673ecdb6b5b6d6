import { Inflate } from 'fflate/browser';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { ByteReader, Source } from '../byte-reader.ts';
import { DEFLATE, Flag, fromLittleEndian, MAGIC, type Origin, Tally, TRAILER_SIZE } from './format.ts';

/** Data can grow a thousandfold, so this bounds both the memory and the time of one step. */
const STEP = 8192;
const LONGEST_NAME = 4096;
const CUT_SHORT = 'unexpected end of file';

export class DamagedData extends Failure {}

/** fflate has no public way to tell where deflated data ends, so this much of its state is read. */
interface InflateState {
  /** Input that has not been used up. */
  readonly p: Uint8Array;
  /** `f`: the last block has begun. `l`: a block is under way. `p`: how many bits of the input are used. */
  readonly s: { readonly f?: number; readonly l?: unknown; readonly p?: number };
}

/** The bytes that followed the deflated data, or undefined while that goes on. */
function leftOver(inflate: Inflate): Bytes | undefined {
  const { p: input, s: state } = inflate as unknown as InflateState;
  return state.f && !state.l ? fromByteArray(input.subarray(state.p ? 1 : 0)) : undefined;
}

/** Reads the data in a gzip stream, and checks it. Throws `DamagedData`. */
export class Decompressor implements Source {
  /** The size of the first header and trailer. */
  overhead = 0;
  /** Something other than padding followed the last member. */
  hasGarbage = false;
  /** Undefined between members. */
  private member: { inflate: Inflate; tally: Tally } | undefined;
  private output: Uint8Array = new Uint8Array(0);
  /** Only the trailer of the current member is left to read. */
  private isDrained = false;

  constructor(
    private readonly context: Context,
    private readonly input: ByteReader,
  ) {}

  /** Reads the first header. It comes before any `read`. */
  *open(): Task<Origin> {
    const origin = yield* this.readHeader();
    this.overhead = this.input.position + TRAILER_SIZE;
    return origin;
  }

  *read(): Task<Bytes> {
    while (this.output.length === 0) {
      if (!this.member) return '';
      if (this.isDrained) yield* this.endMember(this.member.tally);
      else yield* this.inflateSome(this.member.inflate);
    }
    const pause = this.context.pace();
    if (pause) yield* pause;
    const data = this.output.subarray(0, CHUNK);
    this.output = this.output.subarray(CHUNK);
    this.member?.tally.add(data);
    return fromByteArray(data);
  }

  private *inflateSome(inflate: Inflate): Task<void> {
    const data = yield* this.input.read(STEP);
    if (data === '') throw new DamagedData(CUT_SHORT);
    try {
      inflate.push(toByteArray(data));
    } catch {
      throw new DamagedData('invalid compressed data--format violated');
    }
    const rest = leftOver(inflate);
    this.isDrained = rest !== undefined;
    this.input.unread(rest ?? '');
  }

  private *endMember({ trailer }: Tally): Task<void> {
    const found = yield* this.need(TRAILER_SIZE);
    if (found !== trailer)
      throw new DamagedData(
        `invalid compressed data--${found.startsWith(trailer.slice(0, 4)) ? 'length' : 'crc'} error`,
      );
    this.member = undefined;
    const next = yield* this.input.peek(MAGIC.length);
    if (next !== '' && MAGIC.startsWith(next)) yield* this.readHeader();
    else for (let data; !this.hasGarbage && (data = yield* this.input.read());) this.hasGarbage = /[^\0]/.test(data);
  }

  private *readHeader(): Task<Origin> {
    if ((yield* this.need(MAGIC.length)) !== MAGIC) throw new DamagedData('not in gzip format');
    const fixed = yield* this.need(8);
    const flags = fixed.charCodeAt(1);
    if (fixed[0] !== DEFLATE || flags & Flag.Reserved)
      throw new DamagedData('unknown method or flags -- not supported');
    if (flags & Flag.Extra) yield* this.need(fromLittleEndian(yield* this.need(2)));
    const name = flags & Flag.Name ? yield* this.readText() : undefined;
    if (flags & Flag.Comment) yield* this.readText();
    if (flags & Flag.HeaderCheck) yield* this.need(2);
    this.member = { inflate: new Inflate((data) => (this.output = data)), tally: new Tally() };
    this.isDrained = false;
    return { name, modified: fromLittleEndian(fixed.slice(2, 6)) };
  }

  private *readText(): Task<Bytes> {
    let text = '';
    for (let byte; (byte = yield* this.need(1)) !== '\0';) if (text.length < LONGEST_NAME) text += byte;
    return text;
  }

  private *need(count: number): Task<Bytes> {
    const data = yield* this.input.take(count);
    if (data.length < count) throw new DamagedData(CUT_SHORT);
    return data;
  }
}
