import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { fromByteArray } from '../shared/byte-arrays.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { ByteReader } from './byte-reader.ts';

export class DamagedData extends Failure {}

export const CUT_SHORT = 'unexpected end of file';

/** Takes what a decoder gives, a chunk at a time. */
export type Emit = (data: Uint8Array) => Task<void>;

/** Reads compressed streams to the end of the input. Throws `DamagedData`. */
export type Decoder = (context: Context, input: ByteReader, emit: Emit) => Task<void>;

/** Passes data on in chunks, with pauses, since little input can stand for a great deal of it. */
export function emitter(context: Context, write: (data: Bytes) => Task<void>): Emit {
  return function* (data) {
    for (let at = 0; at < data.length; at += CHUNK) {
      yield* write(fromByteArray(data.subarray(at, at + CHUNK)));
      yield* settle(context.pace());
    }
  };
}

export function* need(input: ByteReader, count: number): Task<Bytes> {
  const data = yield* input.take(count);
  if (data.length < count) throw new DamagedData(CUT_SHORT);
  return data;
}

export function fromLittleEndian(bytes: Bytes): number {
  return [...bytes].reduceRight((value, byte) => 256 * value + byte.charCodeAt(0), 0);
}

/** The low bytes of a whole number. */
export function toLittleEndian(value: number, size: number = 4): Bytes {
  let bytes = '';
  for (let index = 0; index < size; index++) bytes += String.fromCharCode(Math.floor(value / 256 ** index) & 0xff);
  return bytes;
}
