import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { encodingUtility } from '../shared/base-encoding.ts';
import { fromByteArray } from '../shared/byte-arrays.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
/** RFC 4648: eight digits, of which the last 1, 3, 4 or 6 may be padding. */
const GROUP = /^(?:[A-Z2-7]{8}|[A-Z2-7]{7}=|[A-Z2-7]{5}={3}|[A-Z2-7]{4}={4}|[A-Z2-7]{2}={6})$/;

function encode(data: Bytes): Bytes {
  let [digits, bits, count] = ['', 0, 0];
  for (let at = 0; at < data.length; at++) {
    bits = (bits << 8) | data.charCodeAt(at);
    for (count += 8; count >= 5;) digits += ALPHABET[(bits >> (count -= 5)) & 31];
  }
  if (count > 0) digits += ALPHABET[(bits << (5 - count)) & 31];
  return digits.padEnd(8 * Math.ceil(digits.length / 8), '=');
}

function decodeGroup(group: Bytes): Bytes {
  const digits = /^[A-Z2-7]*/.exec(group)![0];
  const value = [...digits.padEnd(8, 'A')].reduce((sum, digit) => 32 * sum + ALPHABET.indexOf(digit), 0);
  return fromByteArray(
    Uint8Array.from({ length: (5 * digits.length) >> 3 }, (_, index) => (value / 256 ** (4 - index)) % 256),
  );
}

function* decodeAll({ stdout }: Context, input: Input, ignoresGarbage: boolean): Task<void> {
  let held = '';
  for (let data; (data = yield* input.read(8192));) {
    for (held += data.replace(ignoresGarbage ? /[^A-Z2-7=]/g : /\n/g, ''); held.length >= 8; held = held.slice(8)) {
      stdout.write(decodeGroup(held.slice(0, 8)));
      if (!GROUP.test(held.slice(0, 8))) throw new Failure('invalid input');
    }
  }
  if (held !== '') throw new Failure('invalid input');
}

export const base32 = encodingUtility({ base: 32, groupSize: 5, encode, decodeAll });
