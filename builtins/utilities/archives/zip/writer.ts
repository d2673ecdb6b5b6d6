import { Deflate, type DeflateOptions, deflateSync } from 'fflate/browser';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { Output } from '../../shared/output.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { crc32 } from '../crc32.ts';
import { toLittleEndian } from '../decoding.ts';
import { checkByte, Cipher, SALT_SIZE } from './cipher.ts';
import {
  CENTRAL,
  encodeExtra,
  encodeRecord,
  END,
  END64,
  Extra,
  Flag,
  LOCAL,
  LOCATOR64,
  type Member,
  Method,
  Signature,
  TOO_LARGE,
} from './format.ts';
import { looksLikeText } from './line-ends.ts';

const ZIP64_VERSION = 45;
/** Data of this size might reach 4 GiB once it is deflated. */
const NEARLY_TOO_LARGE = 0xf0000000;

export interface NewMember extends Pick<Member, 'name' | 'madeBy' | 'flags' | 'dosTime' | 'attributes' | 'extra'> {
  readonly localExtra: Bytes;
  /** The most data that is expected. */
  readonly expectedSize: number;
  /** 0 stores the data as it is. */
  readonly level: number;
  readonly password: Bytes | undefined;
}

function localHeader(member: Member, others: Bytes, isLarge: boolean): Bytes {
  const { name, size, packedSize } = member;
  const extra =
    others + (isLarge ? encodeExtra(Extra.zip64, toLittleEndian(size, 8) + toLittleEndian(packedSize, 8)) : '');
  const large = isLarge && { version: ZIP64_VERSION, size: TOO_LARGE, packedSize: TOO_LARGE };
  return (
    encodeRecord(Signature.local, LOCAL, { ...member, ...large, nameSize: name.length, extraSize: extra.length }) +
    name +
    extra
  );
}

function descriptor({ flags, crc, packedSize, size }: Member, isLarge: boolean): Bytes {
  const sizes = [packedSize, size].map((value) => toLittleEndian(value, isLarge ? 8 : 4));
  return flags & Flag.descriptor ? Signature.descriptor + toLittleEndian(crc) + sizes.join('') : '';
}

function centralHeader(member: Member): Bytes {
  const { name, comment, size, packedSize, offset } = member;
  const large = [size, packedSize, offset]
    .flatMap((value) => (value >= TOO_LARGE ? toLittleEndian(value, 8) : []))
    .join('');
  const extra = (large && encodeExtra(Extra.zip64, large)) + member.extra;
  const sizes = { nameSize: name.length, extraSize: extra.length, commentSize: comment.length };
  return (
    encodeRecord(Signature.central, CENTRAL, {
      ...member,
      ...sizes,
      disk: 0,
      version: large ? ZIP64_VERSION : member.version,
    }) +
    name +
    extra +
    comment
  );
}

/** Writes members, and then the directory of them. */
export class ZipWriter {
  readonly members: Member[];
  private position = 0;

  constructor(
    private readonly context: Context,
    private readonly output: Output,
    /** A header can be corrected once its data has been written. */
    private readonly canRewind: boolean,
  ) {
    this.members = context.budget.keep([]);
  }

  /** Takes a member from another archive, as it is stored there. */
  *copy(member: Member, { data, extra }: { data: Source; extra: Bytes }): Task<void> {
    const isLarge = Math.max(member.size, member.packedSize) >= TOO_LARGE;
    this.members.push({ ...member, offset: this.position });
    yield* this.write(localHeader(member, extra, isLarge));
    for (let piece; (piece = yield* data.read());) yield* this.write(piece);
    yield* this.write(descriptor(member, isLarge));
  }

  /** Data of one chunk is stored where deflating would not shrink it. */
  *add({ localExtra, expectedSize, level, password, ...facts }: NewMember, source: Source): Task<Member> {
    const input = new ByteReader(source);
    const first = yield* input.take(CHUNK);
    const options = { level: level as DeflateOptions['level'] };
    const isWhole = first.length < CHUNK;
    const small =
      isWhole && level > 0 && first !== '' ? fromByteArray(deflateSync(toByteArray(first), options)) : first;
    const isDeflated = isWhole ? small.length < first.length : level > 0;
    const effort = !isDeflated ? 0 : level > 7 ? Flag.best : level < 3 ? Flag.fast : 0;
    const isDescribedLater = password !== undefined || (!isWhole && !this.canRewind);
    const packed = isDeflated ? small : first;
    const member = {
      ...facts,
      version: isDeflated || password !== undefined ? 20 : 10,
      flags:
        facts.flags | effort | (isDescribedLater ? Flag.descriptor : 0) | (password === undefined ? 0 : Flag.encrypted),
      method: isDeflated ? Method.deflated : Method.stored,
      crc: crc32(toByteArray(first)),
      size: first.length,
      packedSize: packed.length + (password === undefined ? 0 : SALT_SIZE),
      isText: Number(level > 0 && first !== '' && looksLikeText(first)),
      offset: this.position,
      comment: '',
    };
    const isLarge = !isWhole && expectedSize >= NEARLY_TOO_LARGE;
    yield* this.write(
      localHeader(isWhole ? member : { ...member, crc: 0, size: 0, packedSize: 0 }, localExtra, isLarge),
    );
    const start = this.position;
    const cipher = password === undefined ? undefined : new Cipher(password);
    const put = (data: Bytes): Task<void> => this.write(cipher?.encrypt(data) ?? data);
    if (cipher) yield* put(fromByteArray(crypto.getRandomValues(new Uint8Array(SALT_SIZE - 1))) + checkByte(member));
    if (isWhole) yield* put(packed);
    else {
      input.unread(first);
      const sums = yield* pour(input, isDeflated ? options : undefined, put);
      Object.assign(member, sums, { packedSize: this.position - start });
    }
    yield* this.write(descriptor(member, isLarge));
    if (!isWhole && this.canRewind) {
      yield* this.output.flush();
      this.output.channel!.writeAt(member.offset, localHeader(member, localExtra, isLarge));
    }
    this.members.push(member);
    return member;
  }

  *end(comment: Bytes): Task<void> {
    const [offset, count] = [this.position, this.members.length];
    for (const member of this.members) yield* this.write(centralHeader(member));
    const totals = { disk: 0, firstDisk: 0, countHere: count, count, size: this.position - offset, offset };
    if (count >= 0xffff || this.position >= TOO_LARGE) {
      const locator = encodeRecord(Signature.locator64, LOCATOR64, { disk: 0, offset: this.position, disks: 1 });
      yield* this.write(
        encodeRecord(Signature.end64, END64, { ...totals, rest: 44, madeBy: ZIP64_VERSION, version: ZIP64_VERSION }) +
          locator,
      );
    }
    yield* this.write(encodeRecord(Signature.end, END, { ...totals, commentSize: comment.length }) + comment);
    yield* this.output.flush();
  }

  private *write(data: Bytes): Task<void> {
    this.position += data.length;
    this.output.write(data);
    if (this.output.isFull) yield* this.output.flush();
    yield* settle(this.context.pace());
  }
}

/** Passes on data of any length, deflated where there are options for that. */
function* pour(
  input: ByteReader,
  options: DeflateOptions | undefined,
  put: (data: Bytes) => Task<void>,
): Task<Pick<Member, 'crc' | 'size'>> {
  let [crc, size, ready] = [0, 0, ''];
  const deflate = options && new Deflate(options, (data) => (ready += fromByteArray(data)));
  for (let data; data !== ''; size += data.length, ready = '') {
    const bytes = toByteArray((data = yield* input.take(CHUNK)));
    crc = crc32(bytes, crc);
    deflate?.push(bytes, data === '');
    yield* put(deflate ? ready : data);
  }
  return { crc, size };
}
