import { type Bytes, isAscii } from '../../../grammar/bytes.ts';
import { compileGlob, type Glob } from '../../../src/pattern/glob.ts';

export type NamePattern = Pick<Glob, 'matches' | 'matchesVisible'>;

/**
 * A pattern for file names in a utility's arguments. As with GNU's fnmatch, a name that does not match as characters
 * may still match as bytes: `*[![:alnum:]]*` finds the names that have accents.
 */
export function compileNamePattern(pattern: Bytes, utf8: boolean, ignoreCase: boolean = false): NamePattern {
  // To fnmatch, a backslash that quotes nothing makes the pattern invalid.
  if (/(?<!\\)(?:\\\\)*\\$/.test(pattern)) return { matches: () => false, matchesVisible: () => false };
  const bytes = compileGlob(pattern, { utf8: false, ignoreCase, extglob: false });
  // Stars and plain ASCII text match the same names either way.
  if (!utf8 || (!ignoreCase && !/[?[\x80-\xff]/.test(pattern))) return bytes;
  const characters = compileGlob(pattern, { utf8, ignoreCase, extglob: false });
  return {
    matches: (name) => characters.matches(name) || (!isAscii(name) && bytes.matches(name)),
    matchesVisible: (name) => characters.matchesVisible(name) || (!isAscii(name) && bytes.matchesVisible(name)),
  };
}
