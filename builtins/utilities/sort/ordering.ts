import type { Bytes } from '../../../grammar/bytes.ts';
import { inPieces } from '../../../grammar/long-text.ts';
import { MONTHS } from '../../../src/calendar/instant.ts';
import { versionKey } from '../shared/version-order.ts';
import { locate, skipBlanks } from './fields.ts';
import type { KeyBuffer } from './key-buffer.ts';
import type { Key } from './keys.ts';
import { writeFloat, writeNumber, writeSize } from './numbers.ts';

/** Writes the bytes by which a part of a text is sorted. */
export type KeyWriter = (keys: KeyBuffer, text: Bytes, start: number, end: number) => void;

const MONTH_NAMES = MONTHS.map((name) => name.slice(0, 3).toUpperCase());

function writeText(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  keys.writeText(text, start, end);
}

function writeMonth(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  const first = skipBlanks(text, start, end);
  keys.writeByte(MONTH_NAMES.indexOf(text.slice(first, Math.min(end, first + 3)).toUpperCase()) + 1);
}

function writeVersion(keys: KeyBuffer, text: Bytes, start: number, end: number): void {
  const key = versionKey(text.slice(start, end));
  keys.writeText(key, 0, key.length);
}

/** A hash goes first, so that equal keys stay together in the shuffle. */
function shuffled(seed: number): KeyWriter {
  return (keys, text, start, end) => {
    let hash = seed;
    // Two more rounds spread the last bytes over the whole hash.
    for (let at = start; at < end + 2; at++) {
      hash = Math.imul(hash ^ (at < end ? text.charCodeAt(at) : seed), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    keys.writeCount(hash >>> 0);
    keys.writeText(text, start, end);
  };
}

/** `-d` keeps blanks, letters and digits, `-i` keeps what is printable, and `-f` folds to upper case. */
function filtered(modifiers: string, write: KeyWriter): KeyWriter {
  const ignored = modifiers.includes('d') ? /[^ \t\nA-Za-z0-9]+/g : modifiers.includes('i') ? /[^ -~]+/g : undefined;
  const folds = modifiers.includes('f');
  if (!ignored && !folds) return write;
  const filter = (piece: Bytes): Bytes => {
    const kept = ignored ? piece.replace(ignored, '') : piece;
    return folds ? upperCase(kept) : kept;
  };
  return (keys, text, start, end) => {
    const key = inPieces(text.slice(start, end), filter, 3);
    write(keys, key, 0, key.length);
  };
}

function upperCase(text: Bytes): Bytes {
  return /[\x80-\xff]/.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

function keyWriter({ start: from, end: to, modifiers }: Key, separator: number | undefined, seed: number): KeyWriter {
  const kinds = { n: writeNumber, g: writeFloat, h: writeSize, M: writeMonth, R: shuffled(seed), V: writeVersion };
  const kind = Object.entries(kinds).find(([letter]) => modifiers.includes(letter));
  const write = filtered(modifiers, kind?.[1] ?? writeText);
  const isReversed = modifiers.includes('r');
  return (keys, text, start, end) => {
    const { length } = keys;
    const first = locate(text, start, end, from, separator, false);
    write(keys, text, first, to ? Math.max(first, locate(text, start, end, to, separator, true)) : end);
    if (isReversed) keys.invert(length);
  };
}

/** Turns a line into one run of bytes for all its keys, so that no comparison has to find or parse a field again. */
export function lineWriter(keys: readonly Key[], separator: Bytes | undefined, seed: number): KeyWriter {
  const writers = keys.map((key) => keyWriter(key, separator?.charCodeAt(0), seed));
  if (writers.length === 1) return writers[0];
  return (buffer, text, start, end) => {
    for (const write of writers) write(buffer, text, start, end);
  };
}
