import { type Bytes, characterLength, codePointAt, isAscii } from '../../../../grammar/bytes.ts';
import { characterWidth } from '../../shared/width.ts';
import { countOf } from '../terminators.ts';

export const MEASURES = ['lines', 'words', 'characters', 'bytes', 'longest'] as const;
export type Measure = (typeof MEASURES)[number];
export type Counts = Record<Measure, number>;

/** White space, and the no-break spaces, which part words too. */
const WIDE_SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u2060\u3000]/;
/** The start of a UTF-8 sequence that the next piece may finish. */
const UNFINISHED = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

export function noCounts(): Counts {
  return { lines: 0, words: 0, characters: 0, bytes: 0, longest: 0 };
}

/** Counts a stream. A byte that is no character, or an unprintable character, neither starts a word nor ends one. */
export class Tally {
  readonly counts = noCounts();
  private isInWord = false;
  private column = 0;
  private unfinished: Bytes = '';

  constructor(
    private readonly wanted: readonly Measure[],
    private readonly utf8: boolean,
  ) {}

  add(data: Bytes): void {
    const { counts, wanted, utf8 } = this;
    counts.bytes += data.length;
    if (wanted.includes('lines')) counts.lines += countOf(data, '\n');
    const needsScan = wanted.includes('words') || wanted.includes('longest');
    if (!needsScan && !wanted.includes('characters')) return;
    const text = this.unfinished + data;
    this.unfinished = (utf8 && UNFINISHED.exec(text.slice(-3))?.[0]) || '';
    if (!needsScan && (!utf8 || isAscii(text))) counts.characters += text.length;
    else this.scan(text, text.length - this.unfinished.length);
  }

  private scan(text: Bytes, end: number): void {
    const { counts, utf8 } = this;
    let { isInWord, column } = this;
    let [words, longest, uncounted] = [0, counts.longest, 0];
    for (let index = 0; index < end; index++) {
      const byte = text.charCodeAt(index);
      if (byte > 0x20 && byte < 0x7f) {
        if (!isInWord) words++;
        isInWord = true;
        column++;
      } else if (byte === 0x20) {
        isInWord = false;
        column++;
      } else if (byte >= 0x09 && byte <= 0x0d) {
        isInWord = false;
        if (column > longest) longest = column;
        if (byte !== 0x0b) column = byte === 0x09 ? column + 8 - (column % 8) : 0;
      } else if (byte > 0x7f && utf8) {
        const length = characterLength(text, index);
        const point = codePointAt(text, index, length);
        index += length - 1;
        uncounted += length - 1 || 1;
        const width = length === 1 ? undefined : characterWidth(point);
        if (width === undefined) continue;
        const isSpace = point <= 0x3000 && WIDE_SPACE.test(String.fromCharCode(point));
        if (!isInWord && !isSpace) words++;
        isInWord = !isSpace;
        column += width;
      }
    }
    [this.isInWord, this.column] = [isInWord, column];
    counts.words += words;
    counts.characters += end - uncounted;
    counts.longest = Math.max(longest, column);
  }
}
