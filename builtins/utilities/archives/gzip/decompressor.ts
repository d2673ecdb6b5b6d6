import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { fromByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { DamagedData, fromLittleEndian, need } from '../decoding.ts';
import { DEFLATE, type Expander, Flag, MAGIC, type Origin, Tally, TRAILER_SIZE } from './format.ts';
import { Inflater } from './inflater.ts';

const LONGEST_NAME = 4096;

/** Reads the data in a gzip stream, and checks it. Throws `DamagedData`. */
export class Decompressor implements Expander {
  overhead = 0;
  hasGarbage = false;
  crc = 0;
  /** Undefined between members. */
  private member: { inflater: Inflater; tally: Tally } | undefined;
  private output: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly context: Context,
    private readonly input: ByteReader,
    /** What follows the last member is left in the input. */
    private readonly leavesRest: boolean = false,
  ) {}

  *open(): Task<Origin> {
    const origin = yield* this.readHeader();
    this.overhead = this.input.position + TRAILER_SIZE;
    return origin;
  }

  *read(): Task<Bytes> {
    while (this.output.length === 0) {
      if (!this.member) return '';
      if (this.member.inflater.isDone) yield* this.endMember(this.member.tally);
      else this.output = yield* this.member.inflater.next();
    }
    const pause = this.context.pace();
    if (pause) yield* pause;
    const data = this.output.subarray(0, CHUNK);
    this.output = this.output.subarray(CHUNK);
    this.member?.tally.add(data);
    return fromByteArray(data);
  }

  private *endMember({ trailer, crc }: Tally): Task<void> {
    this.crc = crc;
    const found = yield* need(this.input, TRAILER_SIZE);
    if (found !== trailer)
      throw new DamagedData(
        `invalid compressed data--${found.startsWith(trailer.slice(0, 4)) ? 'length' : 'crc'} error`,
      );
    this.member = undefined;
    const next = yield* this.input.peek(MAGIC.length);
    if (next !== '' && MAGIC.startsWith(next)) yield* this.readHeader();
    else if (!this.leavesRest)
      for (let data; !this.hasGarbage && (data = yield* this.input.read());) this.hasGarbage = /[^\0]/.test(data);
  }

  private *readHeader(): Task<Origin> {
    if ((yield* need(this.input, MAGIC.length)) !== MAGIC) throw new DamagedData('not in gzip format');
    const fixed = yield* need(this.input, 8);
    const flags = fixed.charCodeAt(1);
    if (fixed[0] !== DEFLATE || flags & Flag.Reserved)
      throw new DamagedData('unknown method or flags -- not supported');
    if (flags & Flag.Extra) yield* need(this.input, fromLittleEndian(yield* need(this.input, 2)));
    const name = flags & Flag.Name ? yield* this.readText() : undefined;
    if (flags & Flag.Comment) yield* this.readText();
    if (flags & Flag.HeaderCheck) yield* need(this.input, 2);
    this.member = { inflater: new Inflater(this.input), tally: new Tally() };
    return { name, modified: fromLittleEndian(fixed.slice(2, 6)) };
  }

  private *readText(): Task<Bytes> {
    let text = '';
    for (let byte; (byte = yield* need(this.input, 1)) !== '\0';) if (text.length < LONGEST_NAME) text += byte;
    return text;
  }
}
