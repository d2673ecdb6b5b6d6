import type { Bytes } from '../../../../grammar/bytes.ts';
import { checkpoint, demand, effort, spend, unbroken } from '../../../../grammar/effort.ts';
import { inPieces } from '../../../../grammar/long-text.ts';
import type { Offsets, Regex } from '../../../../src/pattern/regex.ts';
import { Failure } from '../../shared/errors.ts';
import type { Alphabet } from './alphabet.ts';

const BATCH = 1024;
/** What the bounds of a field take, in bytes. */
const BOUNDS_SIZE = 32;

/** Where the fields of a text are, as far as it has been split. */
export class Bounds {
  count = 0;
  /** Where splitting goes on. It is past the end of the text once all fields are found. */
  position = 0;
  /** For `atBlanks`: the text with a space for each blank. */
  spaced: Bytes = '';
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  add(start: number, end: number): void {
    if (this.count % BATCH === BATCH - 1) {
      spend(8 * BATCH);
      demand(BOUNDS_SIZE * this.count);
    }
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}

/** More than any text has, and still a small integer. */
export const ALL_FIELDS = 2 ** 30 - 1;

/** Finds more fields of a text that is not empty. It may stop when there are as many as are wanted. */
export type Splitter = (text: Bytes, bounds: Bounds, wanted: number) => void;

export const atBlanks: Splitter = (text, bounds, wanted) => {
  // Searching for one byte is much quicker than looking at each.
  if (bounds.position === 0) bounds.spaced = withSpacesOnly(text);
  const { spaced } = bounds;
  let { position } = bounds;
  while (bounds.count < wanted && position <= text.length) {
    const found = spaced.indexOf(' ', position);
    const end = found < 0 ? text.length : found;
    if (end > position) bounds.add(position, end);
    position = end + 1;
  }
  bounds.position = position;
};

const toSpaces = (piece: Bytes): Bytes => piece.replace(/[\t\n]/g, ' ');

function withSpacesOnly(text: Bytes): Bytes {
  return text.includes('\t') || text.includes('\n') ? inPieces(text, toSpaces, 4) : text;
}

export function atText(separator: Bytes): Splitter {
  return (text, bounds, wanted) => {
    while (bounds.count < wanted && bounds.position <= text.length) {
      const found = text.indexOf(separator, bounds.position);
      const end = found < 0 ? text.length : found;
      bounds.add(bounds.position, end);
      bounds.position = end + separator.length;
    }
  };
}

/** An empty match separates nothing. */
export function findSeparator(regex: Regex, text: Bytes, start: number, alphabet: Alphabet): Offsets | undefined {
  for (let from = start; from < text.length;) {
    const match = regex.search(text, from);
    if (!match || match[1] > match[0]) return match;
    from = alphabet.step(text, match[0]);
    if (effort.mayPause) return unbroken(findSeparator.bind(undefined, regex, text, from, alphabet));
  }
  return undefined;
}

export function atRegex(regex: Regex, alphabet: Alphabet): Splitter {
  return (text, bounds, wanted) => {
    while (bounds.count < wanted && bounds.position <= text.length) {
      const match = findSeparator(regex, text, bounds.position, alphabet);
      bounds.add(bounds.position, match ? match[0] : text.length);
      bounds.position = match ? match[1] : text.length + 1;
    }
  };
}

export function intoCharacters(alphabet: Alphabet): Splitter {
  return (text, bounds) => {
    for (let start = 0; start < text.length;) bounds.add(start, (start = alphabet.step(text, start)));
    bounds.position = text.length + 1;
  };
}

/** For FPAT: the matches are the fields. */
export function intoMatches(regex: Regex, alphabet: Alphabet): Splitter {
  return (text, bounds) => {
    unbroken(() => eachMatch(regex, text, alphabet, (match) => (bounds.add(match[0], match[1]), true)));
    bounds.position = text.length + 1;
  };
}

/**
 * Visits matches for as long as `visit` says so. An empty match right after another does not count. After a pause it
 * goes on from the same `place`.
 */
export function eachMatch(
  regex: Regex,
  text: Bytes,
  alphabet: Alphabet,
  visit: (match: Offsets) => boolean,
  place = { from: 0, previousEnd: -1 },
): void {
  for (; place.from <= text.length; checkpoint(10)) {
    const match = regex.search(text, place.from);
    if (!match || (match[1] !== place.previousEnd && !visit(match))) return;
    place.previousEnd = match[1];
    place.from = match[1] > match[0] ? match[1] : alphabet.step(text, match[1]);
  }
}

/** For FIELDWIDTHS: each word is a width or `*`, with a number of characters to skip and a colon before it. */
export function byWidths(list: Bytes, alphabet: Alphabet): Splitter {
  const columns = (list.match(/\S+/g) ?? []).map((word, index, words) => {
    const [, skip = 0, width] = /^(?:(\d+):)?(0*[1-9]\d*|\*)$/.exec(word) ?? [];
    if (width === undefined) throw new Failure(`invalid FIELDWIDTHS value, near \`${word}'`);
    if (width === '*' && index < words.length - 1) throw new Failure("`*' must come last in FIELDWIDTHS");
    return { skip: Number(skip), width: Number(width) || Infinity };
  });
  return (text, bounds) => {
    let position = 0;
    const pass = (count: number): number => {
      for (let left = count; left > 0 && position < text.length; left--) position = alphabet.step(text, position);
      return position;
    };
    for (const { skip, width } of columns) if (position < text.length) bounds.add(pass(skip), pass(width));
    bounds.position = text.length + 1;
  };
}
