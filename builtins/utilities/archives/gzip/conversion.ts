import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { Compressor } from './compressor.ts';
import { Decompressor } from './decompressor.ts';
import { MAGIC, type Origin } from './format.ts';

export interface Sizes {
  readonly compressed: number;
  readonly plain: number;
  /** The part of `compressed` that is header and trailer. */
  readonly overhead: number;
}

export interface Outcome extends Sizes {
  readonly hasGarbage?: boolean;
}

/** One input on its way into or out of the gzip format. */
export interface Conversion {
  /** What the header of a compressed input says. */
  readonly origin?: Origin;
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

/** With `passesPlain`, what is not compressed goes through as it is. Throws `DamagedData`. */
export function* decompression(context: Context, source: Source, passesPlain: boolean): Task<Conversion> {
  const input = new ByteReader(source);
  const isPlain = passesPlain && (yield* input.peek(MAGIC.length)) !== MAGIC;
  const decompressor = isPlain ? undefined : new Decompressor(context, input);
  return {
    origin: decompressor && (yield* decompressor.open()),
    *run(write) {
      const plain = yield* pour(decompressor ?? input, write);
      return {
        plain,
        compressed: input.position,
        overhead: decompressor?.overhead ?? 0,
        hasGarbage: decompressor?.hasGarbage,
      };
    },
  };
}

/** The share of space that compression saves, such as ` 42.0%`. */
export function savings({ compressed, plain, overhead }: Sizes): Bytes {
  return `${(plain === 0 ? 0 : (100 * (plain - compressed + overhead)) / plain).toFixed(1).padStart(5)}%`;
}
