import type { Bytes } from '../../grammar/bytes.ts';
import type { MatchOptions } from './character-set.ts';

/** `egrep`, `sed-basic` and `sed-extended` are POSIX's syntaxes with those tools' rules for misplaced operators. */
export type RegexSyntax =
  'basic' | 'extended' | 'egrep' | 'sed-basic' | 'sed-extended' | 'emacs' | 'awk' | 'perl' | 'fixed';

export interface RegexOptions extends MatchOptions {
  /** `extended` by default. An `awk` pattern still has its escapes, such as `\n` and `\/`. */
  readonly syntax?: RegexSyntax;
  /** `^` and `$` also match next to this character, and `.` and `[^x]` do not match a newline. */
  readonly lineBreak?: '\n' | '\0';
  /** A match must not touch a word character on either side, or must be all of the text. */
  readonly whole?: 'word' | 'text';
  /** In Perl's syntax `\w`, `\d`, `\s`, `\b` and the POSIX classes reach beyond ASCII, as they do in jq and ripgrep. */
  readonly unicodeClasses?: boolean;
}

export class RegexSyntaxError extends Error {}

/** It nests too deeply, or is too long once its repeats are written out. */
export class OversizedRegex extends RegexSyntaxError {}

/** The pattern may be valid, but uses a Perl construct that is not implemented. */
export class UnsupportedRegex extends RegexSyntaxError {}

export function escapeRegex(text: Bytes): Bytes {
  return text.replace(/[\\.[()*+?{|^$]/g, '\\$&');
}

export const BARE_CLASS = 'character class syntax is [[:space:]], not [:space:]';

const ESCAPE_OR_BRACKET = /\\[^]|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]?/g;

/** Whether the pattern has a class without its outer brackets. That is valid, but grep and sed take it for a slip. */
export function hasBareClass(pattern: Bytes): boolean {
  if (!pattern.includes(':]')) return false;
  return (pattern.match(ESCAPE_OR_BRACKET) ?? []).some((token) => /^\[\^?:\w+:\]$/.test(token));
}

/** The quantifiers of an extended expression that have nothing to repeat. An interval is given as `{...}`. */
export function loneQuantifiers(pattern: Bytes): Bytes[] {
  const found = pattern.replace(ESCAPE_OR_BRACKET, 'x').match(/(?<=(?:^|[(|])\^?)(?:[*+?]|\{[\d,]+\})/g) ?? [];
  return found.map((quantifier) => (quantifier.length > 1 ? '{...}' : quantifier));
}
