import { bytesToHex, type CHash } from '@noble/hashes/utils';
import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';

export interface Algorithm {
  /** Its name in a tagged line. */
  readonly tag: string;
  readonly hash: CHash;
}

/** How many bytes are hashed between two calls of `pace`. */
const SLICE = 16384;

/** In hexadecimal. Throws a `SystemError`. */
export function* digestOf(context: Context, { hash }: Algorithm, operand: Bytes): Task<Bytes> {
  const input = yield* context.open(operand);
  try {
    const state = hash.create();
    let room = new Uint8Array(0);
    for (let data; (data = yield* input.read());) {
      if (room.length < data.length) room = new Uint8Array(data.length);
      const bytes = toByteArray(data, room);
      for (let at = 0; at < bytes.length; at += SLICE) {
        state.update(bytes.subarray(at, at + SLICE));
        const pause = context.pace();
        if (pause) yield* pause;
      }
    }
    return bytesToHex(state.digest());
  } finally {
    input.close();
  }
}
