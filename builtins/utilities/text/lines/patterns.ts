import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileRegex, type Regex, type RegexOptions, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { Failure } from '../../shared/errors.ts';

/** Compiles an option's value. One that is malformed ends the utility. */
export function requireRegex(pattern: Bytes, options: RegexOptions): Regex {
  try {
    return compileRegex(pattern, options);
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(error.message) : error;
  }
}
