import { type Bytes, characters } from '../../grammar/bytes.ts';

/** A place in a file. Lines and columns count from 1, and columns count characters. */
export interface Position {
  readonly path: Bytes;
  readonly line: number;
  readonly column: number;
}

/** Text that knows where it was written: a file, a word's value, a here-document's body. */
export interface Excerpt {
  readonly text: Bytes;
  positionOf(offset: number): Position;
}

export function wholeFile(path: Bytes, text: Bytes): Excerpt {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return {
    text,
    positionOf(offset) {
      let [low, high] = [0, starts.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (starts[middle] <= offset) low = middle;
        else high = middle;
      }
      return { path, line: low + 1, column: characters(text.slice(starts[low], offset), true).length + 1 };
    },
  };
}

/**
 * What is left of a stretch of `outer` without its quotes, backslashes or leading tabs. Its bytes are looked for there
 * in order. One that an escape stood for, as in `$'\x41'`, is not found, and takes the place of the next.
 */
export function unquoted(text: Bytes, outer: Excerpt, start: number, end: number): Excerpt {
  return {
    text,
    positionOf(offset) {
      const written = outer.text.slice(start, end);
      let at = 0;
      for (let index = 0; index <= offset && index < text.length; index++) {
        const found = written.indexOf(text[index], at);
        if (found >= 0) at = index < offset ? found + 1 : found;
      }
      return outer.positionOf(start + at);
    },
  };
}

export function tailOf(outer: Excerpt, start: number): Excerpt {
  return { text: outer.text.slice(start), positionOf: (offset) => outer.positionOf(start + offset) };
}

/** Words with spaces between them, as `eval` joins them. */
export function joined(words: readonly Excerpt[]): Excerpt {
  return {
    text: words.map(({ text }) => text).join(' '),
    positionOf(offset) {
      let [index, rest] = [0, offset];
      while (index < words.length - 1 && rest > words[index].text.length) rest -= words[index++].text.length + 1;
      return words[index].positionOf(rest);
    },
  };
}
