import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { crc32 } from '../crc32.ts';
import { DamagedData, type Emit, emitter, fromLittleEndian, need } from '../decoding.ts';
import { Inflater } from '../gzip/inflater.ts';
import { checkByte, Cipher, SALT_SIZE } from './cipher.ts';
import {
  CENTRAL,
  decodeRecord,
  END,
  END64,
  Extra,
  Flag,
  LOCAL,
  LOCATOR64,
  type Member,
  Method,
  Signature,
  sizeOf,
  splitExtra,
  TOO_LARGE,
} from './format.ts';

export const LONGEST_COMMENT = 65535;

export class NotAnArchive extends DamagedData {}

function damaged(part: string): never {
  throw new DamagedData(`bad zipfile: ${part} is damaged`);
}

/** An archive in a regular file. Its methods throw `DamagedData`. */
export class ZipReader {
  readonly members: Member[];
  comment: Bytes = '';
  /** How many bytes stand before the archive that its offsets do not count, as in a self-extracting one. */
  shift = 0;
  readonly size: number;

  private constructor(
    private readonly context: Context,
    private readonly channel: Channel,
  ) {
    this.members = context.budget.keep([]);
    this.size = channel.status().size;
  }

  static *open(context: Context, channel: Channel): Task<ZipReader> {
    const reader = new ZipReader(context, channel);
    yield* reader.readDirectory();
    return reader;
  }

  /** A member's data as it is stored, and the extra fields of its local header. */
  *raw(member: Member): Task<{ data: Source; extra: Bytes }> {
    const input = new ByteReader(this.range(member.offset, sizeOf(LOCAL)));
    const { nameSize, extraSize } =
      decodeRecord(Signature.local, LOCAL, yield* need(input, sizeOf(LOCAL))) ?? damaged('a local header');
    const extraAt = member.offset + sizeOf(LOCAL) + nameSize;
    if (extraAt + extraSize + member.packedSize > this.size) damaged("a member's size");
    const [, extra] = splitExtra(yield* this.slice(extraAt, extraSize), Extra.zip64);
    return { data: this.range(extraAt + extraSize, member.packedSize), extra };
  }

  /** The member's compressed data, or undefined where the password is wrong. */
  *unlock(member: Member, password: Bytes): Task<ByteReader | undefined> {
    const { data } = yield* this.raw(member);
    if (!(member.flags & Flag.encrypted)) return new ByteReader(data);
    const cipher = new Cipher(password);
    const input = new ByteReader({
      *read() {
        return cipher.decrypt(yield* data.read());
      },
    });
    return (yield* need(input, SALT_SIZE)).endsWith(checkByte(member)) ? input : undefined;
  }

  /** Passes on no more than the directory has promised. */
  *expand(member: Member, input: ByteReader, write: (data: Bytes) => Step<void>): Task<void> {
    const pass = emitter(this.context, (data) => settle(write(data)));
    let [crc, size] = [0, 0];
    const emit: Emit = (data) => {
      if ((size += data.length) > member.size)
        throw new DamagedData('invalid compressed data: longer than its stated size');
      crc = crc32(data, crc);
      return pass(data);
    };
    if (member.method === Method.stored || member.packedSize === 0)
      for (let data; (data = yield* input.read());) yield* emit(toByteArray(data));
    else if (member.method === Method.deflated)
      for (const inflater = new Inflater(input); !inflater.isDone;) yield* emit(yield* inflater.next());
    else if (member.method === Method.bzip2)
      yield* (require('../bzip2/decoder.ts') as typeof import('../bzip2/decoder.ts')).decodeBzip2(
        this.context,
        input,
        emit,
      );
    else throw new DamagedData(`unsupported compression method ${member.method}`);
    const hex = (value: number): Bytes => value.toString(16).padStart(8, '0');
    if (crc !== member.crc || size !== member.size)
      throw new DamagedData(`bad CRC ${hex(crc)}  (should be ${hex(member.crc)})`);
  }

  private range(start: number, size: number): Source {
    const { channel, context } = this;
    const end = Math.min(start + size, this.size);
    let at = start;
    return {
      *read() {
        yield* settle(context.pace());
        const data = at >= 0 && at < end ? channel.readAt(at, Math.min(CHUNK, end - at)) : '';
        at += data.length;
        return data;
      },
    };
  }

  private slice(start: number, size: number): Task<Bytes> {
    return new ByteReader(this.range(start, size)).take(size);
  }

  private *readDirectory(): Task<void> {
    const tailAt = Math.max(0, this.size - sizeOf(END) - LONGEST_COMMENT);
    const tail = yield* this.slice(tailAt, this.size - tailAt);
    const found = tail.lastIndexOf(Signature.end, tail.length - sizeOf(END));
    const end = found < 0 ? undefined : decodeRecord(Signature.end, END, tail.slice(found));
    if (!end)
      throw new NotAnArchive(
        'End-of-central-directory signature not found. This is not a zipfile, or not a whole one.',
      );
    this.comment = tail.slice(found + sizeOf(END)).slice(0, end.commentSize);
    const at64 = tailAt + found - sizeOf(LOCATOR64) - sizeOf(END64);
    const end64 = decodeRecord(Signature.end64, END64, yield* this.slice(at64, sizeOf(END64)));
    const { disk, size, offset } = end64 ?? end;
    if (disk !== 0) throw new NotAnArchive('Archives in several parts are not supported.');
    this.shift = (end64 ? at64 : tailAt + found) - size - offset;
    if (this.shift < 0) damaged('the central directory');
    const input = new ByteReader(this.range(offset + this.shift, size));
    while (input.position < size) this.members.push(yield* this.readMember(input));
    // Members that share their data could make a small archive stand for any amount of it.
    const placed = this.members.toSorted((a, b) => a.offset - b.offset);
    if (
      placed.some(
        (member, index) =>
          member.offset + sizeOf(LOCAL) + member.packedSize > (placed.at(index + 1)?.offset ?? Infinity),
      )
    )
      throw new DamagedData('invalid zip file with overlapped components (possible zip bomb)');
  }

  private *readMember(input: ByteReader): Task<Member> {
    const fields =
      decodeRecord(Signature.central, CENTRAL, yield* need(input, sizeOf(CENTRAL))) ?? damaged('the central directory');
    const name = yield* need(input, fields.nameSize);
    const [large = '', extra] = splitExtra(yield* need(input, fields.extraSize), Extra.zip64);
    let at = 0;
    for (const field of ['size', 'packedSize', 'offset'] as const)
      if (fields[field] === TOO_LARGE && at < large.length)
        fields[field] = fromLittleEndian(large.slice(at, (at += 8)));
    return {
      ...fields,
      offset: fields.offset + this.shift,
      name,
      extra,
      comment: yield* need(input, fields.commentSize),
    };
  }
}
