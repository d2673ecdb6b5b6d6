import type { Bytes } from './bytes.ts';

/** Node converts in native code, many times faster than a loop can. */
const NodeBuffer = (globalThis as { Buffer?: BufferConstructor }).Buffer;
/** A call can take only so many arguments. */
const PIECE = 8192;

export function fromArrayPortably(array: Uint8Array): Bytes {
  let bytes = '';
  for (let start = 0; start < array.length; start += PIECE) {
    bytes += Reflect.apply(String.fromCharCode, undefined, array.subarray(start, start + PIECE)) as string;
  }
  return bytes;
}

export function copyPortably(bytes: Bytes, array: Uint8Array, offset: number): void {
  for (let index = 0; index < bytes.length; index++) array[offset + index] = bytes.charCodeAt(index);
}

export function fromArray(array: Uint8Array): Bytes {
  if (!NodeBuffer) return fromArrayPortably(array);
  return NodeBuffer.from(array.buffer, array.byteOffset, array.length).toString('latin1');
}

/** Copies into an array that has room. */
export function copyInto(bytes: Bytes, array: Uint8Array, offset: number = 0): void {
  if (!NodeBuffer || bytes.length < 64) copyPortably(bytes, array, offset);
  else NodeBuffer.from(array.buffer, array.byteOffset, array.length).write(bytes, offset, 'latin1');
}

export function toArray(bytes: Bytes): Uint8Array {
  const array = new Uint8Array(bytes.length);
  copyInto(bytes, array);
  return array;
}
