import { fromArray, toArray } from '../../grammar/byte-arrays.ts';
import { type Bytes, isAscii } from '../../grammar/bytes.ts';

// Between an app's strings and the shell's bytes.

const encoder = new TextEncoder();

export function newDecoder(): InstanceType<typeof TextDecoder> {
  return new TextDecoder('utf-8', { ignoreBOM: true });
}

/** `what` names the value in an error. */
export function toBytes(data: string | Uint8Array, what: string): Bytes {
  if (typeof data === 'string') return isAscii(data) ? data : fromArray(encoder.encode(data));
  if (ArrayBuffer.isView(data)) return fromArray(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  throw new TypeError(`${what} must be a string or a Uint8Array`);
}

/** For an argument, a variable or a path. */
export function toWord(data: string | Uint8Array, what: string): Bytes {
  const bytes = toBytes(data, what);
  if (bytes.includes('\0')) throw new TypeError(`${what} cannot hold a NUL character`);
  return bytes;
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function toText(bytes: Bytes): string {
  return isAscii(bytes) ? bytes : newDecoder().decode(toArray(bytes));
}

export function linesOf(text: string): string[] {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}
