import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { fromByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { DamagedData, need } from '../decoding.ts';
import type { Expander, Origin } from './format.ts';

const [FIRST_WIDTH, LAST_WIDTH] = [9, 16];
const CLEAR = 256;
const [WIDTH_BITS, CAN_CLEAR] = [0x1f, 0x80];

/**
 * Reads the `.Z` format of compress. Each code names an earlier string, and adds the one before it, longer by a byte,
 * to the table. Codes come in groups of eight, and where their width changes the rest of the group is unused.
 */
export class LzwReader implements Expander {
  readonly overhead = 0;
  readonly hasGarbage = false;
  readonly crc = 0xffffffff;
  private readonly prefixes = new Uint16Array(1 << LAST_WIDTH);
  private readonly lastBytes = Uint8Array.from(this.prefixes, (_, code) => code);
  private readonly lengths = new Uint16Array(1 << LAST_WIDTH).fill(1);
  private readonly scratch = new Uint8Array(1 << LAST_WIDTH);
  private flags = 0;
  private width = FIRST_WIDTH;
  private nextCode = CLEAR;
  private previous = -1;

  constructor(
    private readonly context: Context,
    private readonly input: ByteReader,
  ) {
    context.budget.keep(this.scratch);
  }

  *open(): Task<Origin> {
    this.flags = (yield* need(this.input, 3)).charCodeAt(2);
    const widest = this.flags & WIDTH_BITS;
    if (widest < FIRST_WIDTH || widest > LAST_WIDTH) throw new DamagedData(`compressed with ${widest} bits`);
    this.nextCode = this.flags & CAN_CLEAR ? CLEAR + 1 : CLEAR;
    return { modified: 0 };
  }

  *read(): Task<Bytes> {
    yield* settle(this.context.pace());
    let output = '';
    for (let group; output.length < CHUNK && (group = yield* this.input.take(this.width));) {
      const { width } = this;
      for (let bit = 0; bit + width <= 8 * group.length && width === this.width; bit += width) {
        const at = bit >> 3;
        const bits = group.charCodeAt(at) | (group.charCodeAt(at + 1) << 8) | (group.charCodeAt(at + 2) << 16);
        const code = (bits >> (bit & 7)) & ((1 << width) - 1);
        if (code === CLEAR && this.flags & CAN_CLEAR) {
          [this.width, this.nextCode, this.previous] = [FIRST_WIDTH, CLEAR + 1, -1];
          break;
        }
        output += this.decode(code);
      }
    }
    return output;
  }

  private decode(code: number): Bytes {
    const { prefixes, lastBytes, lengths, scratch, previous, nextCode } = this;
    if (code > nextCode || (previous < 0 && code >= CLEAR)) throw new DamagedData('corrupt input');
    // A code may name the entry that it adds, which then ends as it starts.
    const isNew = code === nextCode;
    const known = isNew ? previous : code;
    const length = lengths[known];
    for (let at = length - 1, link = known; at >= 0; at--, link = prefixes[link]) scratch[at] = lastBytes[link];
    scratch[length] = scratch[0];
    const widest = this.flags & WIDTH_BITS;
    if (previous >= 0 && nextCode < 1 << widest) {
      [prefixes[nextCode], lastBytes[nextCode], lengths[nextCode]] = [previous, scratch[0], lengths[previous] + 1];
      if (++this.nextCode >= 1 << this.width && this.width < widest) this.width++;
    }
    this.previous = code;
    return fromByteArray(scratch.subarray(0, length + Number(isNew)));
  }
}
