import type { Bytes } from '../../grammar/bytes.ts';
import type { MatchOptions } from './character-set.ts';

/** `egrep` and `sed-extended` are `extended` with those tools' rules for misplaced operators. */
export type RegexSyntax = 'basic' | 'extended' | 'egrep' | 'sed-extended' | 'emacs' | 'awk' | 'perl' | 'fixed';

export interface RegexOptions extends MatchOptions {
  /** `extended` by default. An `awk` pattern still has its escapes, such as `\n` and `\/`. */
  readonly syntax?: RegexSyntax;
  /** `^` and `$` also match next to this character, and `.` and `[^x]` do not match a newline. */
  readonly lineBreak?: '\n' | '\0';
  /** A match must not touch a word character on either side, or must be all of the text. */
  readonly whole?: 'word' | 'text';
}

export class RegexSyntaxError extends Error {}

/** The pattern may be valid, but uses a Perl construct that is not implemented. */
export class UnsupportedRegex extends RegexSyntaxError {}

export function escapeRegex(text: Bytes): Bytes {
  return text.replace(/[\\.[()*+?{|^$]/g, '\\$&');
}
