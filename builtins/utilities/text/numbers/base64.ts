import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { encodingUtility } from '../../shared/base-encoding.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';

// Node 20's `atob` checks each character in a slow search, and neither it nor `btoa` takes a stream.

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = toByteArray(ALPHABET);
const VALUES = Int8Array.from({ length: 256 }, (_, byte) => DIGITS.indexOf(byte));
const [NEWLINE, PADDING] = [0x0a, 0x3d];

function encode(data: Bytes): Bytes {
  const missing = (3 - (data.length % 3)) % 3;
  const bytes = toByteArray(data + '\0'.repeat(missing));
  const digits = new Uint8Array((bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    digits[to] = DIGITS[group >> 18];
    digits[to + 1] = DIGITS[(group >> 12) & 63];
    digits[to + 2] = DIGITS[(group >> 6) & 63];
    digits[to + 3] = DIGITS[group & 63];
  }
  return fromByteArray(digits.fill(PADDING, digits.length - missing));
}

/** Decodes a stream. A group of four may end in padding, and another may follow it. */
class Decoder {
  isBroken = false;
  /** How many digits or padding marks of the current group have been seen. */
  place = 0;
  private bits = 0;
  private isPadded = false;

  constructor(private readonly ignoresGarbage: boolean) {}

  /** Gives what can be decoded before any fault. */
  add(data: Bytes): Bytes {
    const bytes = toByteArray(data);
    let { place, bits, isPadded } = this;
    let length = 0;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      const value = VALUES[byte];
      if (value >= 0 && !isPadded) {
        bits = (bits << 6) | value;
        if (place > 0) bytes[length++] = bits >> (6 - 2 * place);
        place = (place + 1) & 3;
      } else if (byte === PADDING && place >= 2) {
        isPadded = place === 2;
        place = (place + 1) & 3;
      } else if (byte !== NEWLINE && (!this.ignoresGarbage || value >= 0 || byte === PADDING)) {
        this.isBroken = true;
        break;
      }
    }
    [this.place, this.bits, this.isPadded] = [place, bits, isPadded];
    return fromByteArray(bytes.subarray(0, length));
  }
}

function* decodeAll({ stdout }: Context, input: Input, ignoresGarbage: boolean): Task<void> {
  const decoder = new Decoder(ignoresGarbage);
  for (let data; !decoder.isBroken && (data = yield* input.read());) stdout.write(decoder.add(data));
  if (decoder.isBroken || decoder.place > 0) throw new Failure('invalid input');
}

export const base64 = encodingUtility({ base: 64, groupSize: 3, encode, decodeAll });
