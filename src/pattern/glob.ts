import type { Bytes } from '../../grammar/bytes.ts';
import { PatternCache } from './cache.ts';
import type * as Extended from './extended-glob.ts';
import type { GlobOptions } from './glob-syntax.ts';
import { parseGlob } from './glob-parser.ts';
import { SimpleGlob } from './simple-glob.ts';

/** A compiled shell pattern. Positions are byte offsets, and -1 means no match. */
export interface Glob {
  matches(text: Bytes): boolean;
  /** Like `matches`, but a leading dot must be matched by a dot in the pattern. */
  matchesVisible(name: Bytes): boolean;
  /** The end of the longest or shortest match that begins at `start`. */
  matchFrom(text: Bytes, start: number, longest: boolean): number;
  /** The start of the longest or shortest match that reaches the end of the text. */
  matchSuffix(text: Bytes, longest: boolean): number;
  /** The start of the first match at or after `from`. */
  search(text: Bytes, from: number): number;
}

const cache = new PatternCache<Glob>();

export function compileGlob(pattern: Bytes, options: GlobOptions): Glob {
  const variant = Number(options.utf8) + 2 * Number(options.ignoreCase) + 4 * Number(options.extglob);
  const known = cache.get(variant, pattern);
  if (known) return known;
  const nodes = parseGlob(pattern, options);
  const simple = nodes.every((node) => node.type !== 'group');
  const glob = simple
    ? new SimpleGlob(nodes, options.utf8)
    : new (require('./extended-glob.ts') as typeof Extended).ExtendedGlob(nodes, options.utf8);
  return cache.add(variant, pattern, glob);
}
