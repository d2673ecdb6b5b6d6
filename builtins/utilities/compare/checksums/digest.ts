import { bytesToHex, type CHash } from '@noble/hashes/utils';
import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Hasher } from '../../../../src/runtime/host.ts';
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

/** An input that begins with this much is worth the time that the system's own code takes to load. */
const LARGE = 32768;

function ownHasher(hash: CHash): Hasher {
  const state = hash.create();
  let room = new Uint8Array(0);
  return {
    update(data) {
      if (room.length < data.length) room = new Uint8Array(data.length);
      state.update(toByteArray(data, room));
    },
    digest: () => bytesToHex(state.digest()),
  };
}

/** In hexadecimal. Throws a `SystemError`. */
export function* digestOf(context: Context, { tag, hash }: Algorithm, operand: Bytes): Task<Bytes> {
  const input = yield* context.open(operand);
  try {
    let data = '';
    for (let more; data.length < LARGE && (more = yield* input.read());) data += more;
    const isLarge = data.length >= LARGE;
    const hasher = (isLarge ? context.host.system.hasher?.(tag) : undefined) ?? ownHasher(hash);
    for (; data !== ''; data = isLarge ? yield* input.read() : '') {
      for (let at = 0; at < data.length; at += SLICE) {
        hasher.update(data.slice(at, at + SLICE));
        const pause = context.pace();
        if (pause) yield* pause;
      }
    }
    return hasher.digest();
  } finally {
    input.close();
  }
}
