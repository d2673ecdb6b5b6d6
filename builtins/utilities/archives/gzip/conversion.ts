import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { Compressor } from './compressor.ts';
import { Decompressor } from './decompressor.ts';
import { type Expander, MAGIC, type Origin } from './format.ts';

const [LZW_MAGIC, ZIP_MAGIC] = ['\x1f\x9d', 'PK\x03\x04'];

export interface Sizes {
  readonly compressed: number;
  readonly plain: number;
  /** The part of `compressed` that is header and trailer. */
  readonly overhead: number;
}

export interface Outcome extends Sizes {
  readonly hasGarbage?: boolean;
  readonly crc?: number;
}

/** One input on its way into or out of the gzip format. */
export interface Conversion {
  /** What the header of a compressed input says. */
  readonly origin?: Origin;
  /** It is a zip archive, of which only the first member is read. */
  readonly isArchive?: boolean;
  run(write: (data: Bytes) => Step<void>): Task<Outcome>;
}

function* pour(source: Source, write: (data: Bytes) => Step<void>): Task<number> {
  let size = 0;
  for (let data; (data = yield* source.read()); size += data.length) yield* settle(write(data));
  return size;
}

export function compression(source: Source, level: number, origin: Origin): Conversion {
  return {
    *run(write) {
      const compressor = new Compressor(level, origin);
      let compressed = 0;
      const emit = (data: Bytes): Step<void> => {
        compressed += data.length;
        return write(data);
      };
      const plain = yield* pour(source, (data) => emit(compressor.push(data)));
      yield* settle(emit(compressor.end()));
      return { compressed, plain, overhead: compressor.overhead };
    },
  };
}

/** Undefined for plain data. */
function* expanderFor(context: Context, input: ByteReader, passesPlain: boolean): Task<Expander | undefined> {
  const start = yield* input.peek(4);
  if (start.startsWith(LZW_MAGIC))
    return new (require('./lzw.ts') as typeof import('./lzw.ts')).LzwReader(context, input);
  if (start === ZIP_MAGIC)
    return new (require('./first-member.ts') as typeof import('./first-member.ts')).FirstMember(context, input);
  return passesPlain && !start.startsWith(MAGIC) ? undefined : new Decompressor(context, input, passesPlain);
}

/** With `passesPlain`, what is not compressed goes through as it is. Throws `DamagedData`. */
export function* decompression(context: Context, source: Source, passesPlain: boolean): Task<Conversion> {
  const input = new ByteReader(source);
  const expander = yield* expanderFor(context, input, passesPlain);
  return {
    isArchive: (yield* input.peek(ZIP_MAGIC.length)) === ZIP_MAGIC,
    origin: expander && (yield* expander.open()),
    *run(write) {
      const plain = (expander ? yield* pour(expander, write) : 0) + (passesPlain ? yield* pour(input, write) : 0);
      const { overhead = 0, hasGarbage, crc } = expander ?? {};
      return { plain, compressed: input.position, overhead, hasGarbage, crc };
    },
  };
}

/** The share of space that compression saves, such as ` 42.0%`. */
export function savings({ compressed, plain, overhead }: Sizes): Bytes {
  return `${(plain === 0 ? 0 : (100 * (plain - compressed + overhead)) / plain).toFixed(1).padStart(5)}%`;
}
