import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { crc32 } from '../crc32.ts';
import { DamagedData, type Emit, fromLittleEndian, need, toLittleEndian } from '../decoding.ts';
import { startCheck } from './checks.ts';
import { CORRUPT, Lzma } from './lzma.ts';
import { Window } from './window.ts';

// The decoders on npm cannot be used here: they are native, or share one state between streams, or hold the whole file.

const MAGIC = '\xfd7zXZ\0';
const LZMA2 = 0x21;
/** No symbol takes more input than this. */
const LONGEST_SYMBOL = 32;

function verify(condition: unknown): asserts condition {
  if (!condition) throw new DamagedData(CORRUPT);
}

function sealed(data: Bytes): Bytes {
  return data + toLittleEndian(crc32(toByteArray(data)));
}

/** Seven bits in each byte, the low ones first. */
function toVariable(value: number): Bytes {
  return value < 0x80
    ? String.fromCharCode(value)
    : String.fromCharCode(0x80 | (value % 0x80)) + toVariable(Math.floor(value / 0x80));
}

function* needNumber(input: ByteReader, size: 1 | 2): Task<number> {
  return [...(yield* need(input, size))].reduce((value, byte) => 256 * value + byte.charCodeAt(0), 0);
}

/** LZMA2 is a row of chunks, each stored or compressed. Its first byte says what the chunk starts anew. */
function* decodeChunks(input: ByteReader, window: Window, emit: Emit): Task<void> {
  let lzma: Lzma | undefined;
  for (let control, isFirst = true; (control = yield* needNumber(input, 1)) !== 0; isFirst = false) {
    const resets = control === 1 || control >= 0xe0;
    verify((resets || !isFirst) && (control <= 2 || control >= 0x80));
    if (resets) {
      window.reset();
      lzma = undefined;
    }
    let left = (control <= 2 ? 0 : (control & 0x1f) << 16) + (yield* needNumber(input, 2)) + 1;
    while (control <= 2 && left > 0) {
      const end = window.reserve(left);
      left -= toByteArray(yield* need(input, end - window.position), window.bytes.subarray(window.position)).length;
      yield* emit(window.commit(end));
    }
    if (control <= 2) continue;
    const size = (yield* needNumber(input, 2)) + 1;
    if (control >= 0xc0) lzma = new Lzma(window, yield* needNumber(input, 1));
    verify(lzma);
    if (control >= 0xa0 && control < 0xc0) lzma = new Lzma(window, lzma.properties);
    lzma.start(toByteArray(yield* need(input, size)));
    while (left > 0) {
      const data = lzma.decode(Math.min(left, CHUNK), Infinity);
      verify(!lzma.hasEndMark);
      left -= data.length;
      yield* emit(data);
    }
    verify(lzma.isFinished);
  }
}

/** Gives the block's entry in the index. */
function* decodeBlock({ budget }: Context, input: ByteReader, checkKind: number, emit: Emit): Task<Bytes> {
  const start = input.position;
  const header = yield* need(input, 4 * ((yield* input.peek(1)).charCodeAt(0) + 1));
  verify(header === sealed(header.slice(0, -4)));
  const flags = header.charCodeAt(1);
  const [stated] = new RegExp(`(?:[\x80-\xff]*[^\x80-\xff]){${(flags >> 7) + ((flags >> 6) & 1)}}|`).exec(
    header.slice(2),
  )!;
  const [filter, length, code] = toByteArray(header.slice(2 + stated.length));
  if (flags & 0x3f || filter !== LZMA2) throw new DamagedData('Unsupported filter: only LZMA2 alone can be read');
  verify(length === 1 && code <= 40);
  const [window, check] = [new Window(budget, (2 + (code & 1)) * 2 ** ((code >> 1) + 11)), startCheck(checkKind)];
  let size = 0;
  yield* decodeChunks(input, window, (data) => {
    check.add(data);
    size += data.length;
    return emit(data);
  });
  window.release();
  const [packed, expected] = [input.position - start, check.result()];
  verify(stated === (flags & 0x40 ? toVariable(packed - header.length) : '') + (flags & 0x80 ? toVariable(size) : ''));
  const ending = '\0'.repeat(-packed & 3) + expected;
  verify((yield* need(input, ending.length)) === ending);
  return toVariable(packed + expected.length) + toVariable(size);
}

function* decodeStream(context: Context, input: ByteReader, emit: Emit): Task<void> {
  const header = yield* need(input, 12);
  const flags = header.slice(6, 8);
  verify(header === MAGIC + sealed(flags) && flags[0] === '\0');
  let [entries, count] = ['', 0];
  for (; /[^\0]/.test(yield* input.peek(1)); count++)
    context.budget.checkSize((entries += yield* decodeBlock(context, input, flags.charCodeAt(1), emit)).length);
  // The index and the footer follow from the blocks, so they are made again and compared.
  const listed = `\0${toVariable(count)}${entries}`;
  const index = sealed(listed + '\0'.repeat(-listed.length & 3));
  const footer = toLittleEndian(index.length / 4 - 1) + flags;
  const ending = `${index}${sealed(footer).slice(-4)}${footer}YZ`;
  verify((yield* need(input, ending.length)) === ending);
}

export function* decodeXz(context: Context, input: ByteReader, emit: Emit): Task<void> {
  do {
    yield* decodeStream(context, input, emit);
    while ((yield* input.peek(4)) === '\0\0\0\0') yield* input.take(4);
  } while ((yield* input.peek(1)) !== '');
}

/** The older format of `.lzma` files: one stream, which ends at its stated size or at a mark. */
export function* decodeLzma({ budget }: Context, input: ByteReader, emit: Emit): Task<void> {
  const header = yield* need(input, 13);
  const window = new Window(budget, fromLittleEndian(header.slice(1, 5)));
  const lzma = new Lzma(window, header.charCodeAt(0));
  let left = header.endsWith('\xff'.repeat(8)) ? Infinity : fromLittleEndian(header.slice(5));
  lzma.start(toByteArray(yield* need(input, 5)));
  for (let isLast = false; left > 0 && !lzma.hasEndMark;) {
    if (!isLast && lzma.at > lzma.input.length - LONGEST_SYMBOL) {
      const more = yield* input.take(CHUNK);
      lzma.input = toByteArray(fromByteArray(lzma.input.subarray(lzma.at)) + more);
      [lzma.at, isLast] = [0, more.length < CHUNK];
    }
    const data = lzma.decode(Math.min(left, CHUNK), isLast ? Infinity : lzma.input.length - LONGEST_SYMBOL);
    left -= data.length;
    yield* emit(data);
  }
  verify(left === 0 || (left === Infinity && lzma.isFinished));
  window.release();
}
