import type { Bytes } from '../../grammar/bytes.ts';
import { PatternCache } from './cache.ts';
import { clueFor } from './regex/clue.ts';
import { GeneralMatcher } from './regex/general.ts';
import { NativeMatcher } from './regex/native.ts';
import { PerlParser } from './regex/perl-parser.ts';
import { PosixParser } from './regex/posix-parser.ts';
import { checkedSize, type RegexNode } from './regex/tree.ts';
import type { RegexOptions, RegexSyntax } from './regex-syntax.ts';

export { type RegexOptions, type RegexSyntax, RegexSyntaxError } from './regex-syntax.ts';

/** The whole match, then each group. A group that took no part is undefined. `index` is where the match starts. */
export type Captures = (Bytes | undefined)[] & { index: number };

/** The start and end of the match, then of each group: group `n` is at `2n` and `2n + 1`, and -1 if it took no part. */
export type Offsets = readonly number[];

const LARGEST_NATIVE_SIZE = 2000;
/** A clue can cost thousands of steps a byte, and nothing can interrupt its search. */
const LONGEST_SKIMMED = 2 ** 20;

/** Parses patterns as the alternatives of one. */
export function parseRegex(patterns: readonly Bytes[], options: RegexOptions): { root: RegexNode; groups: number } {
  let groups = 0;
  const items = patterns.map((pattern) => {
    const parser = new (options.syntax === 'perl' ? PerlParser : PosixParser)(pattern, options, groups);
    const tree = parser.parse();
    groups = parser.groups;
    return tree;
  });
  const root: RegexNode = items.length === 1 ? items[0] : { type: 'choice', items };
  if (!options.whole) return { root, groups };
  const before: RegexNode = { type: 'assertion', kind: options.whole === 'word' ? 'noWordBefore' : 'start' };
  const after: RegexNode = { type: 'assertion', kind: options.whole === 'word' ? 'noWordAfter' : 'end' };
  return { root: { type: 'sequence', items: [before, root, after] }, groups };
}

/**
 * A compiled regular expression. It finds the leftmost match: the longest there, or in Perl's syntax the first.
 * Offsets count bytes. Anchors and word boundaries see the text before `from`, so `^` does not match at `from`.
 */
export class Regex {
  readonly groups: number;
  /** The number of its nodes, with counted repeats written out. */
  readonly size: number;
  private readonly root: RegexNode;
  private readonly native: NativeMatcher | undefined;
  private fallback: GeneralMatcher | undefined;
  private clue: RegExp | false | undefined;

  /** It matches what any of the patterns does. There must be at least one. Throws `RegexSyntaxError`. */
  constructor(
    patterns: readonly Bytes[],
    private readonly options: RegexOptions,
  ) {
    ({ root: this.root, groups: this.groups } = parseRegex(patterns, options));
    this.size = checkedSize(this.root);
    this.native = this.size <= LARGEST_NATIVE_SIZE ? NativeMatcher.for(this.root, options) : undefined;
  }

  private get general(): GeneralMatcher {
    return (this.fallback ??= new GeneralMatcher(this.root, this.groups, this.options));
  }

  test(text: Bytes): boolean {
    return this.native?.suits(text, 0) ? this.native.test(text) : this.general.test(text);
  }

  matchesWhole(text: Bytes): boolean {
    return this.general.matchesWhole(text);
  }

  search(text: Bytes, from: number = 0): Offsets | undefined {
    if (from > text.length) return undefined;
    const { native } = this;
    return native?.isExact && native.suits(text, from) ? native.search(text, from) : this.general.search(text, from);
  }

  /** Quicker than `search` where the pattern has groups. */
  exec(text: Bytes, from: number = 0): Captures | undefined {
    const { native } = this;
    if (native?.isExact && native.suits(text, from)) return native.exec(text, from);
    const offsets = this.search(text, from);
    if (!offsets) return undefined;
    const captures = [] as unknown as Captures;
    for (let slot = 0; slot < offsets.length; slot += 2)
      captures.push(offsets[slot + 1] < 0 ? undefined : text.slice(offsets[slot], offsets[slot + 1]));
    captures.index = offsets[0];
    return captures;
  }

  /** Skims many lines at once: no line that lies between `from` and the result has a match. -1 stands for the end. */
  skim(lines: Bytes, from: number): number {
    const clue = (this.clue ??= clueFor(this.root, this.options.utf8) ?? false);
    if (!clue || lines.length - from > LONGEST_SKIMMED) return from;
    clue.lastIndex = from;
    return clue.exec(lines)?.index ?? -1;
  }
}

const SYNTAXES: readonly RegexSyntax[] = [
  'extended',
  'basic',
  'egrep',
  'sed-basic',
  'sed-extended',
  'emacs',
  'awk',
  'perl',
  'fixed',
];
const cache = new PatternCache<Regex>();

/** Compiles a pattern, or finds it in the cache. Throws `RegexSyntaxError`. */
export function compileRegex(pattern: Bytes, options: RegexOptions): Regex {
  const { utf8, ignoreCase, syntax = 'extended', lineBreak, whole } = options;
  const manner = (lineBreak ? (lineBreak === '\n' ? 1 : 2) : 0) + (whole ? (whole === 'word' ? 3 : 6) : 0);
  const flags = Number(utf8) + 2 * Number(ignoreCase) + (options.unicodeClasses ? 4 : 0);
  const variant = flags + 8 * (SYNTAXES.indexOf(syntax) + SYNTAXES.length * manner);
  const known = cache.get(variant, pattern);
  if (known) return known;
  const regex = new Regex([pattern], options);
  return cache.add(variant, pattern, regex, pattern.length + regex.size);
}
