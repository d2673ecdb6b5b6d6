import type { Bytes } from '../../../grammar/bytes.ts';
import { demand } from '../../../grammar/effort.ts';

// The platform's text codecs are many times faster than a loop, and ASCII is the same in UTF-8 as in a byte string.
const encoder = new TextEncoder();
const utf8Decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const utf16Decoder = new TextDecoder('utf-16le');
/** Below this length a call into the platform costs more than it saves. */
const SHORT = 48;

/** The bytes of a string, in a new array or at the start of one that is large enough. */
export function toByteArray(text: Bytes, room: Uint8Array = new Uint8Array(text.length)): Uint8Array {
  const { length } = text;
  const array = room.length === length ? room : room.subarray(0, length);
  if (length >= SHORT && encoder.encodeInto(text, array).read === length) return array;
  for (let index = 0; index < length; index++) array[index] = text.charCodeAt(index);
  return array;
}

export function fromByteArray(array: Uint8Array): Bytes {
  if (array.length < SHORT) return String.fromCharCode.apply(null, array as unknown as number[]);
  if (array.subarray(0, SHORT).every((byte) => byte < 0x80)) {
    const text = utf8Decoder.decode(array);
    if (text.length === array.length && !text.includes('\ufffd')) return text;
  }
  return utf16Decoder.decode(new Uint16Array(array));
}

/** An array that is used again for each piece of a stream, and grows to fit. */
export class Workspace {
  private room = new Uint8Array(0);

  /** An array of at least this size, with anything in it. */
  reserve(size: number): Uint8Array {
    demand(size);
    if (this.room.length < size) this.room = new Uint8Array(Math.max(size, 2 * this.room.length));
    return this.room;
  }

  /** The bytes of the text, until the next call. */
  load(text: Bytes): Uint8Array {
    return toByteArray(text, this.reserve(text.length));
  }
}
