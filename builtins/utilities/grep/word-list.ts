import { type Bytes, isAscii } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import type { Offsets, RegexOptions } from '../../../src/pattern/regex.ts';
import { Alphabet, Side } from '../../../src/pattern/regex/alphabet.ts';
import { isWellFormed } from '../shared/encoding.ts';

const FEWEST_WORDS = 50;
const LONGEST_WINDOW = 16;
const FILTER_MASK = (1 << 20) - 1;
const MULTIPLIER = 0x01000193;

function hashOf(text: Bytes, start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index++) hash = (Math.imul(hash, MULTIPLIER) + text.charCodeAt(index)) | 0;
  return hash;
}

/** Looks for many plain texts at once with a rolling hash (Rabin and Karp), at a cost that their number hardly affects. */
export class WordList {
  private readonly words: Set<Bytes>;
  /** The number of bytes that are hashed. No word is shorter. */
  private readonly window: number;
  /** What the byte that leaves the window has been multiplied by. */
  private readonly oldestWeight: number;
  private readonly filter = new Uint8Array(FILTER_MASK + 1);
  /** For each hash, the lengths of the words that begin so, longest first. */
  private readonly lengths = new Map<number, number[]>();
  private readonly alphabet: Alphabet;

  constructor(
    words: readonly Bytes[],
    private readonly options: RegexOptions,
  ) {
    this.words = new Set(words.map((word) => this.folded(word)));
    this.window = words.reduce((least, word) => Math.min(least, word.length), LONGEST_WINDOW);
    this.oldestWeight = hashOf('\x01'.padEnd(this.window, '\0'), 0, this.window);
    this.alphabet = new Alphabet(options);
    for (const word of this.words) {
      const hash = hashOf(word, 0, this.window) & FILTER_MASK;
      const lengths = this.lengths.get(hash) ?? [];
      if (!lengths.includes(word.length)) lengths.push(word.length);
      this.filter[hash] = 1;
      this.lengths.set(hash, lengths);
    }
    for (const lengths of this.lengths.values()) lengths.sort((a, b) => b - a);
  }

  static suits(patterns: readonly Bytes[], { syntax, ignoreCase }: RegexOptions): boolean {
    const isPlain = (pattern: Bytes): boolean =>
      pattern !== '' &&
      (ignoreCase ? isAscii(pattern) : isWellFormed(pattern)) &&
      (syntax === 'fixed' || !/[\\.[()*+?{|^$]/.test(pattern));
    return patterns.length === 0 || (patterns.length >= FEWEST_WORDS && patterns.every(isPlain));
  }

  skim(_lines: Bytes, from: number): number {
    return from;
  }

  test(line: Bytes): boolean {
    return this.search(line) !== undefined;
  }

  search(line: Bytes, from: number = 0): Offsets | undefined {
    const { window, filter, oldestWeight } = this;
    const text = this.folded(line);
    if (this.options.whole === 'text') return from === 0 && this.words.has(text) ? [0, text.length] : undefined;
    let hash = hashOf(text, from, Math.min(text.length, from + window - 1));
    for (let start = from; start + window <= text.length; start++) {
      hash = (Math.imul(hash, MULTIPLIER) + text.charCodeAt(start + window - 1)) | 0;
      if (filter[hash & FILTER_MASK]) {
        for (const length of this.lengths.get(hash & FILTER_MASK)!) {
          const end = start + length;
          spend(10 + (length >> 2));
          if (end <= text.length && this.words.has(text.slice(start, end)) && this.standsApart(line, start, end))
            return [start, end];
        }
      }
      hash = (hash - Math.imul(oldestWeight, text.charCodeAt(start))) | 0;
    }
    return undefined;
  }

  private folded(text: Bytes): Bytes {
    return this.options.ignoreCase ? text.toLowerCase() : text;
  }

  private standsApart(line: Bytes, start: number, end: number): boolean {
    const { alphabet } = this;
    if (this.options.whole !== 'word') return true;
    return alphabet.sideBefore(line, start) !== Side.Word && alphabet.sideAfter(line, end) !== Side.Word;
  }
}
