import { Decompress } from 'fzstd';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import type { ByteReader } from '../byte-reader.ts';
import { DamagedData, type Emit, fromLittleEndian, need } from '../decoding.ts';
import { Xxh64 } from './xxh64.ts';

// RFC 8878. The library is given one block at a time, which bounds what one step can produce.

const MAGIC = '\x28\xb5\x2f\xfd';
const SKIPPABLE = /^[\x50-\x5f]\x2a\x4d\x18/;
const LARGEST_WINDOW = 2 ** 27;
const LARGEST_BLOCK = 2 ** 17;
const REPEATED_BYTE = 1;
const CORRUPT = 'Data corruption detected';

function* decodeFrame({ budget }: Context, input: ByteReader, emit: Emit): Task<void> {
  const flags = (yield* input.peek(1)).charCodeAt(0);
  const [isSingle, idSize] = [(flags >> 5) & 1, [0, 1, 2, 4][flags & 3]];
  const sizeAt = 2 - isSingle + idSize;
  const header = yield* need(input, sizeAt + [isSingle, 2, 4, 8][flags >> 6]);
  if (/[^\0]/.test(header.slice(sizeAt - idSize, sizeAt))) throw new DamagedData('Dictionaries are not supported');
  const stated =
    header.length > sizeAt ? fromLittleEndian(header.slice(sizeAt)) + (flags >> 6 === 1 ? 256 : 0) : undefined;
  const window = isSingle ? stated! : 2 ** (7 + (header.charCodeAt(1) >> 3)) * (8 + (header.charCodeAt(1) & 7));
  if (window > LARGEST_WINDOW) throw new DamagedData('Frame requires too much memory for decoding');
  budget.charge(window);
  const pieces: Uint8Array[] = [];
  const decompress = new Decompress((piece) => void pieces.push(piece));
  const hash = flags & 4 ? new Xxh64() : undefined;
  let size = 0;
  for (let start = MAGIC + header, isLast = false; !isLast; start = '') {
    const blockHeader = yield* need(input, 3);
    const fields = fromLittleEndian(blockHeader);
    if (fields >> 3 > LARGEST_BLOCK) throw new DamagedData(CORRUPT);
    const block = yield* need(input, ((fields >> 1) & 3) === REPEATED_BYTE ? 1 : fields >> 3);
    isLast = (fields & 1) === 1;
    try {
      // The library expects a checksum's four bytes, and skips them.
      decompress.push(toByteArray(start + blockHeader + block + (isLast && hash ? '\0\0\0\0' : '')), isLast);
    } catch {
      throw new DamagedData(CORRUPT);
    }
    for (const piece of pieces.splice(0)) {
      hash?.add(piece);
      size += piece.length;
      yield* emit(piece);
    }
  }
  if (size !== (stated ?? size)) throw new DamagedData(CORRUPT);
  if (hash && fromLittleEndian(yield* need(input, 4)) !== hash.result())
    throw new DamagedData("Restored data doesn't match checksum");
  budget.charge(-window);
}

export function* decodeZstd(context: Context, input: ByteReader, emit: Emit): Task<void> {
  for (let magic; (magic = yield* input.take(4));) {
    if (magic === MAGIC) yield* decodeFrame(context, input, emit);
    else if (!SKIPPABLE.test(magic)) throw new DamagedData('unsupported format');
    else
      for (let left = fromLittleEndian(yield* need(input, 4)); left > 0; left -= CHUNK)
        yield* need(input, Math.min(left, CHUNK));
  }
}
