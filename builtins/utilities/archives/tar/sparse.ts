import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { BLOCK, decodeNumber, encodeNumber, type Member, padding, type Region } from './header.ts';

// A sparse member holds only the regions of its file that are not holes. GNU's own format has the map of them in the
// header and in further blocks. Its pax formats have it in keywords (0.0 and 0.1), or as text before the data (1.0).

const WIDTH = 12;
const MAP_AT = 386;
const SIZE_AT = 483;
const [IN_HEADER, IN_BLOCK] = [4, 21];
/** The smallest hole that common file systems keep. */
const PAGE = 4096;

function damaged(): never {
  throw new Failure('Invalid map of a sparse member');
}

export function storedSize(regions: readonly Region[]): number {
  return regions.reduce((sum, [, length]) => sum + length, 0);
}

/** Pairs up offsets and lengths, which must be in order, lie within the file, and cover the data. */
export function regionsOf(numbers: readonly number[], size: number, stored: number): Region[] {
  const regions: Region[] = [];
  for (let index = 0, end = 0; index < numbers.length; index += 2) {
    const [offset, length] = [numbers[index], numbers[index + 1]];
    if (!(offset >= end && length >= 0 && (end = offset + length) <= size)) damaged();
    regions.push([offset, length]);
  }
  return Number.isSafeInteger(size) && size >= 0 && storedSize(regions) === stored ? regions : damaged();
}

export function* readBlockMap(
  context: Context,
  header: Bytes,
  input: ByteReader,
): Task<{ numbers: number[]; size: number }> {
  const numbers: number[] = [];
  for (
    let [block, count] = [header.slice(MAP_AT), IN_HEADER];
    ;
    [block, count] = [yield* input.take(BLOCK), IN_BLOCK]
  ) {
    if (block.length <= 2 * WIDTH * count) damaged();
    for (let at = 0; at < 2 * WIDTH * count && block[at + WIDTH] !== '\0'; at += 2 * WIDTH)
      numbers.push(decodeNumber(block.slice(at, at + WIDTH)), decodeNumber(block.slice(at + WIDTH, at + 2 * WIDTH)));
    context.budget.checkSize(WIDTH * numbers.length);
    if (block[2 * WIDTH * count] === '\0')
      return { numbers, size: decodeNumber(header.slice(SIZE_AT, SIZE_AT + WIDTH)) };
  }
}

export function* readTextMap(context: Context, input: ByteReader): Task<number[]> {
  const numbers: number[] = [];
  let text = '';
  for (let count = Infinity; numbers.length < count;) {
    if (!text.includes('\n')) text += yield* input.take(BLOCK);
    const [line, digits] = /^(\d{1,16})\n/.exec(text) ?? damaged();
    text = text.slice(line.length);
    if (count === Infinity) count = 2 * Number(digits);
    else context.budget.checkSize(WIDTH * numbers.push(Number(digits)));
  }
  return numbers;
}

/** The part of the map that goes at the end of the header, and the blocks that follow it. */
export function encodeBlockMap(regions: readonly Region[], size: number): { tail: Bytes; blocks: Bytes } {
  const entries = (start: number, count: number): Bytes =>
    regions
      .slice(start, start + count)
      .flatMap((region) => region.map((number) => encodeNumber(number, WIDTH).padEnd(WIDTH, '\0')))
      .join('')
      .padEnd(2 * WIDTH * count, '\0') + (start + count < regions.length ? '\x01' : '\0');
  let blocks = '';
  for (let start = IN_HEADER; start < regions.length; start += IN_BLOCK)
    blocks += entries(start, IN_BLOCK).padEnd(BLOCK, '\0');
  return { tail: entries(0, IN_HEADER) + encodeNumber(size, WIDTH), blocks };
}

export function encodeTextMap(regions: readonly Region[]): Bytes {
  const text = `${[regions.length, ...regions.flat()].join('\n')}\n`;
  return text + padding(text.length);
}

/** The pages of a file that hold more than zeros. An empty region marks the end. */
export function* findRegions(context: Context, file: Channel, size: number): Task<Region[]> {
  const regions: [number, number][] = [];
  for (let position = 0, data; (position = file.nextData(position)) < size; position += data.length) {
    data = file.readAt(position, Math.min(CHUNK, size - position));
    if (data === '') break;
    for (let at = 0; at < data.length; at += PAGE) {
      const [page, last] = [data.slice(at, at + PAGE), regions.at(-1)];
      if (!/[^\0]/.test(page)) continue;
      if (last && last[0] + last[1] === position + at) last[1] += page.length;
      else regions.push([position + at, page.length]);
    }
    yield* settle(context.pace());
  }
  return [...regions, [size, 0]];
}

/** Fills an empty file with a member's data, and leaves its holes unwritten. */
export function* writeData({ regions, size }: Member, data: Source, file: Channel): Task<void> {
  if (!regions) {
    for (let piece; (piece = yield* data.read());) yield* settle(file.write(piece));
    return;
  }
  const input = new ByteReader(data);
  for (const [offset, length] of regions)
    for (let done = 0, piece; done < length && (piece = yield* input.read(length - done)); done += piece.length)
      file.writeAt(offset + done, piece);
  file.setSize(size);
}

/** A member's data, with zeros for its holes. */
export function withZeros(context: Context, { regions, size }: Member, data: Source): Source {
  if (!regions) return data;
  const input = new ByteReader(data);
  let [position, index] = [0, 0];
  return {
    *read() {
      yield* settle(context.pace());
      while (index < regions.length && position >= regions[index][0] + regions[index][1]) index++;
      const [offset, length] = regions.at(index) ?? [size, 0];
      const piece =
        position < offset || length === 0
          ? '\0'.repeat(Math.min(CHUNK, offset - position))
          : yield* input.read(offset + length - position);
      position += piece.length;
      return piece;
    },
  };
}
