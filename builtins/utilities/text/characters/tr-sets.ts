import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import { foreseeRescans } from '../../../../grammar/long-text.ts';
import { Failure } from '../../shared/errors.ts';

/** One piece of a set. `fill` is `[c*]`, which repeats until the second set is as long as the first. */
export type Piece =
  | { readonly kind: 'bytes' | 'equivalence'; readonly bytes: Bytes }
  | { readonly kind: 'class'; readonly bytes: Bytes; readonly name: string }
  | { readonly kind: 'fill'; readonly bytes: Bytes };

export const ALL_BYTES: Bytes = String.fromCharCode(...Array(256).keys());

/** For each class, what is not in it. */
const CLASSES: ReadonlyMap<string, RegExp> = new Map([
  ['alnum', /[^0-9A-Za-z]/g],
  ['alpha', /[^A-Za-z]/g],
  ['blank', /[^\t ]/g],
  ['cntrl', /[^\0-\x1f\x7f]/g],
  ['digit', /\D/g],
  ['graph', /[^!-~]/g],
  ['lower', /[^a-z]/g],
  ['print', /[^ -~]/g],
  ['punct', /[^!-/:-@[-`{-~]/g],
  ['space', /[^\t-\r ]/g],
  ['upper', /[^A-Z]/g],
  ['xdigit', /[^0-9A-Fa-f]/g],
]);
/** A longer repeat makes no difference, unless the other set is written out to that length. */
const LONGEST_REPEAT = 1 << 20;

/** An escaped byte is moved above 255, where it is not taken for `[`, `-` or the like. */
const ESCAPED = 0x100;

function readEscapes(text: Bytes): string {
  return text.replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|[^])/g, (_, body: string) =>
    String.fromCharCode(
      ESCAPED + (/^[0-7]/.test(body) ? parseInt(body, 8) : (CONTROL_ESCAPES[body] ?? body).charCodeAt(0)),
    ),
  );
}

function plain(marked: string): Bytes {
  return marked.replace(/[^\0-\xff]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) - ESCAPED));
}

const PIECE = /\[([^])\*(\d*)\]|\[:([^]*?):\]|\[=([^]*?)=\]|\[[^]\*([^\]\u0100-\u01ff]+)\]|([^])-([^])|[^]/g;

function repeat(byte: Bytes, digits: string): Piece {
  if (/^0.*[89]/.test(digits)) throw new Failure(`invalid repeat count '${digits}' in [c*n] construct`);
  const count = parseInt(digits, digits[0] === '0' ? 8 : 10);
  return count ? { kind: 'bytes', bytes: byte.repeat(Math.min(count, LONGEST_REPEAT)) } : { kind: 'fill', bytes: byte };
}

function namedClass(name: string): Piece {
  const others = CLASSES.get(name);
  if (!others) throw new Failure(name ? `invalid character class '${name}'` : "missing character class name '[::]'");
  return { kind: 'class', name, bytes: ALL_BYTES.replace(others, '') };
}

function range(low: Bytes, high: Bytes): Piece {
  if (low > high) throw new Failure(`range-endpoints of '${low}-${high}' are in reverse collating sequence order`);
  return { kind: 'bytes', bytes: ALL_BYTES.slice(low.charCodeAt(0), high.charCodeAt(0) + 1) };
}

/** Warns of escapes that may not mean what was intended. */
export function doubtsAbout(text: Bytes): Bytes[] {
  return (text.match(/\\(?:[4-7][0-7]{2}|[^]?)/g) ?? []).flatMap((escape) => {
    if (escape.length === 1) return 'a backslash at the end of a set is not portable';
    return escape.length === 4 ? `${escape} is above \\377, and so is taken as two bytes` : [];
  });
}

export function parseSet(text: Bytes): Piece[] {
  foreseeRescans(text, '[');
  return [...readEscapes(text).matchAll(PIECE)].map((match): Piece => {
    const [whole, repeated, count, name, equivalent, badCount, low, high] = match.map((part) => part && plain(part));
    if (repeated !== undefined) return repeat(repeated, count);
    if (name !== undefined) return namedClass(name);
    if (badCount !== undefined) throw new Failure(`invalid repeat count '${badCount}' in [c*n] construct`);
    if (equivalent === undefined) return low === undefined ? { kind: 'bytes', bytes: whole } : range(low, high);
    if (equivalent.length !== 1)
      throw new Failure(`${equivalent}: equivalence class operand must be a single character`);
    return { kind: 'equivalence', bytes: equivalent };
  });
}

/** The bytes of a set in order, with `[c*]` bringing them up to `length`. */
export function spell(pieces: readonly Piece[], length: number = 0): Bytes {
  const fixed = pieces.reduce((sum, { kind, bytes }) => sum + (kind === 'fill' ? 0 : bytes.length), 0);
  return pieces
    .map(({ kind, bytes }) => (kind === 'fill' ? bytes.repeat(Math.max(0, length - fixed)) : bytes))
    .join('');
}
