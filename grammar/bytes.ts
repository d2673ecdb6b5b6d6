import { demand, spend } from './effort.ts';
import { TextBuilder } from './long-text.ts';

/**
 * A shell value: one character per byte (latin1). Binary data and broken UTF-8 survive in it unchanged.
 * ASCII literals are valid as they are; `Text` has to go through `encode`.
 */
export type Bytes = string & { readonly encoding?: 'bytes' };

/** Decoded Unicode. A byte that is not part of valid UTF-8 is the lone surrogate U+DC00 + byte. */
export type Text = string & { readonly encoding?: 'text' };

const NON_ASCII = /[^\0-\x7f]/;
const STRAY_BYTE = 0xdc00;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the UTF-8 character at `index`; a byte that starts no valid sequence counts as one character. */
export function characterLength(bytes: Bytes, index: number): number {
  const lead = bytes.charCodeAt(index);
  if (!(lead >= 0xc2 && lead <= 0xf4)) return 1;
  const second = bytes.charCodeAt(index + 1);
  if (!isContinuation(second)) return 1;
  if (lead < 0xe0) return 2;
  const overlongOrSurrogate = lead === 0xe0 ? second < 0xa0 : lead === 0xed && second > 0x9f;
  if (overlongOrSurrogate || !isContinuation(bytes.charCodeAt(index + 2))) return 1;
  if (lead < 0xf0) return 3;
  const outOfRange = lead === 0xf0 ? second < 0x90 : lead === 0xf4 && second > 0x8f;
  return outOfRange || !isContinuation(bytes.charCodeAt(index + 3)) ? 1 : 4;
}

/** Whether `index` is not in the middle of a valid UTF-8 sequence. */
export function startsCharacter(bytes: Bytes, index: number): boolean {
  for (let back = 0; back < 4 && back <= index; back++) {
    if (!isContinuation(bytes.charCodeAt(index - back))) {
      return back === 0 || characterLength(bytes, index - back) <= back;
    }
  }
  return true;
}

/** The code point of the character of `length` bytes at `index`. */
export function codePointAt(bytes: Bytes, index: number, length: number): number {
  const lead = bytes.charCodeAt(index);
  if (length === 1) return lead < 0x80 ? lead : STRAY_BYTE + lead;
  let point = lead & (0xff >> (length + 1));
  for (let i = 1; i < length; i++) point = (point << 6) | (bytes.charCodeAt(index + i) & 0x3f);
  return point;
}

/** UTF-8 in its original form, which reaches 31 bits, as bash's `\U` does. */
export function encodeCodePoint(point: number): Bytes {
  if (point < 0x80) return String.fromCharCode(point);
  let tail = '';
  let rest = point;
  let room = 0x40;
  while (rest >= room) {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail;
    rest >>>= 6;
    room >>= 1;
  }
  return String.fromCharCode((0x100 - 2 * room) | rest) + tail;
}

export function encode(text: Text): Bytes {
  if (isAscii(text)) return text as string;
  const bytes = new TextBuilder();
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const isStray = point >= STRAY_BYTE + 0x80 && point <= STRAY_BYTE + 0xff;
    bytes.add(isStray ? String.fromCharCode(point - STRAY_BYTE) : encodeCodePoint(point));
  }
  return bytes.toString();
}

/** The inverse of `encode`. Outside UTF-8 locales every byte above 127 is a stray one. */
export function decode(bytes: Bytes, utf8: boolean = true): Text {
  if (isAscii(bytes)) return bytes as string;
  const text = new TextBuilder();
  for (let index = 0; index < bytes.length;) {
    const length = utf8 ? characterLength(bytes, index) : 1;
    text.add(String.fromCodePoint(codePointAt(bytes, index, length)));
    index += length;
  }
  return text.toString();
}

/** Splits into the locale's characters. */
export function characters(bytes: Bytes, utf8: boolean): Bytes[] {
  const result: Bytes[] = [];
  demand(24 * bytes.length);
  for (let index = 0; index < bytes.length;) {
    spend(4);
    const length = utf8 ? characterLength(bytes, index) : 1;
    result.push(bytes.slice(index, index + length));
    index += length;
  }
  return result;
}

/** What a C string would keep. */
export function untilNul(bytes: Bytes): Bytes {
  const end = bytes.indexOf('\0');
  return end < 0 ? bytes : bytes.slice(0, end);
}

const LONGEST_INTERNED = 40;
const MOST_INTERNED = 4096;
const interned = new Map<Bytes, Bytes>();

/** The engine's one copy of a short text, which it compares and looks up by address. Property keys are such copies. */
export function intern(text: Bytes): Bytes {
  if (text.length > LONGEST_INTERNED) return text;
  let copy = interned.get(text);
  if (copy === undefined) {
    if (interned.size === MOST_INTERNED) interned.clear();
    interned.set((copy = Object.keys({ [text]: 0 })[0]), copy);
  }
  return copy;
}
