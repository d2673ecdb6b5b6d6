import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { crc32 } from '../crc32.ts';
import { DamagedData, fromLittleEndian, need } from '../decoding.ts';
import { decodeRecord, Flag, LOCAL, Method, Signature, sizeOf } from '../zip/format.ts';
import type { Expander, Origin } from './format.ts';
import { Inflater } from './inflater.ts';

/** gzip reads the first member of a zip archive, as a stream. */
export class FirstMember implements Expander {
  readonly overhead = 0;
  /** There is a second member. */
  hasGarbage = false;
  crc = 0;
  private header!: Record<keyof typeof LOCAL, number>;
  private inflater: Inflater | undefined;
  private size = 0;
  private hasEnded = false;

  constructor(
    private readonly context: Context,
    private readonly input: ByteReader,
  ) {}

  *open(): Task<Origin> {
    const header = (this.header = decodeRecord(Signature.local, LOCAL, yield* need(this.input, sizeOf(LOCAL)))!);
    yield* need(this.input, header.nameSize + header.extraSize);
    if (header.flags & Flag.encrypted) throw new DamagedData('encrypted file -- use unzip');
    if (header.method === Method.deflated) this.inflater = new Inflater(this.input);
    else if (header.method !== Method.stored || header.flags & Flag.descriptor)
      throw new DamagedData('first entry not deflated or stored -- use unzip');
    return { modified: 0 };
  }

  *read(): Task<Bytes> {
    const { inflater, input, header } = this;
    while (!this.hasEnded) {
      yield* settle(this.context.pace());
      const data = inflater ? !inflater.isDone && (yield* inflater.next()) : yield* input.read(header.size - this.size);
      if (!data) return yield* this.end();
      const bytes = typeof data === 'string' ? toByteArray(data) : data;
      [this.crc, this.size] = [crc32(bytes, this.crc), this.size + bytes.length];
      if (bytes.length > 0) return fromByteArray(bytes);
    }
    return '';
  }

  private *end(): Task<Bytes> {
    const { input, header } = this;
    this.hasEnded = true;
    // A descriptor has an optional signature, the checksum, and two sizes of four or eight bytes.
    const rest = yield* input.take(28);
    const descriptor = rest.startsWith(Signature.descriptor) ? rest.slice(4) : rest;
    const crc = header.flags & Flag.descriptor ? fromLittleEndian(descriptor.slice(0, 4)) : header.crc;
    if (crc !== this.crc) throw new DamagedData('invalid compressed data--crc error');
    this.hasGarbage = rest.includes(Signature.local);
    while (yield* input.read());
    return '';
  }
}
