import type { Bytes } from '../../../grammar/bytes.ts';
import { plainArray } from '../../expand/parameters/subscripts.ts';
import { OversizedRegex, RegexSyntaxError } from '../../pattern/regex-syntax.ts';
import type { Regex } from '../../pattern/regex.ts';
import type { Shell } from '../../runtime/shell.ts';
import { IndexedArray } from '../../state/arrays.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';

// `[[ text =~ pattern ]]`

export const REMATCH = 'BASH_REMATCH';
const REMATCH_SLOT = new Slot(REMATCH);

/** Undefined where the pattern is wrong, or too large. */
export function regexFor(shell: Shell, pattern: Bytes, whenOversized?: () => void): Regex | undefined {
  const { compileRegex } = require('../../pattern/regex.ts') as typeof import('../../pattern/regex.ts');
  try {
    return compileRegex(pattern, { utf8: shell.utf8, ignoreCase: shell.shopt.nocasematch });
  } catch (error) {
    if (error instanceof OversizedRegex) whenOversized?.();
    if (error instanceof RegexSyntaxError) return undefined;
    throw error;
  }
}

/** The match and its groups. Empty where there is no match. */
export function groupsOf(regex: Regex, text: Bytes): Bytes[] {
  const captures = regex.exec(text);
  const groups = new Array<Bytes>(captures?.length ?? 0);
  for (let index = 0; index < groups.length; index++) groups[index] = captures![index] ?? '';
  return groups;
}

export function matchRegex(shell: Shell, text: Bytes, regex: Regex | undefined): number {
  if (!regex) return 2;
  const groups = groupsOf(regex, text);
  const array = plainArray(shell, REMATCH_SLOT);
  if (array) array.replace(groups);
  else shell.variables.set(REMATCH, new IndexedArray(groups), Attribute.Indexed);
  return groups.length > 0 ? 0 : 1;
}
