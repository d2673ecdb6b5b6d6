import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import { compileRegex, type Regex, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Failure } from '../../shared/errors.ts';

/** What a name is: a member's own, or the target of a symbolic or hard link. These are also the flags that say so. */
export type Role = 'r' | 's' | 'h';

export type Transform = (name: Bytes, role: Role) => Bytes;

const EXPRESSION = /s([^\\])((?:\\[^]|(?!\1)[^\\])*)\1((?:\\[^]|(?!\1)[^\\])*)\1([^;]*);?|flags=([rRsShH]*)(?:;|$)/y;

/** Fills in groups, and follows `\L`, `\U` and `\E`, and `\l` and `\u` for one letter. */
function expand(replacement: Bytes, group: (number: number) => Bytes): Bytes {
  let [lasting, once] = ['E', ''];
  const recased = (text: Bytes, how: string): Bytes =>
    text.replace(/[a-z]+/gi, (letters) =>
      /u/i.test(how) ? letters.toUpperCase() : /l/i.test(how) ? letters.toLowerCase() : letters,
    );
  return replacement.replace(/\\([^])|[^]/g, (token, escaped: string = '') => {
    if (/[LUE]/.test(escaped)) lasting = escaped;
    if (/[lu]/.test(escaped)) once = escaped;
    if (/[LUElu]/.test(escaped)) return '';
    const plain = /[&\\]|^$/.test(escaped) ? escaped || token : (CONTROL_ESCAPES[escaped] ?? escaped);
    const text = recased(token === '&' || /\d/.test(escaped) ? group(Number(escaped)) : plain, lasting);
    const first = recased(text.slice(0, 1), once);
    if (text !== '') once = '';
    return first + text.slice(1);
  });
}

/** Replaces the `first` match, counted from 1, and with `isGlobal` those after it. */
function substitute(name: Bytes, regex: Regex, replacement: Bytes, first: number, isGlobal: boolean): Bytes {
  let result = '';
  let done = 0;
  for (let count = 1, found; (found = regex.search(name, done)); count++) {
    const offsets = found;
    const group = (number: number): Bytes => name.slice(offsets[2 * number] ?? 0, offsets[2 * number + 1] ?? 0);
    result += name.slice(done, offsets[0]) + (count < first ? group(0) : expand(replacement, group));
    done = offsets[1];
    if ((!isGlobal && count >= first) || done === name.length) break;
    if (offsets[0] === done) result += name[done++];
  }
  return result + name.slice(done);
}

/** `scope` has the flags for roles that hold unless the command has its own. */
function parseStep(
  [, delimiter, pattern, replacement, flags]: RegExpExecArray,
  scope: Bytes,
  utf8: boolean,
): Transform {
  if (/[^gixrRsShH\d]/.test(flags)) throw new Failure('Unknown flag in transform expression');
  const source = /[/,#@!%:;~=]/.test(delimiter) ? pattern.replaceAll(`\\${delimiter}`, delimiter) : pattern;
  let regex: Regex;
  try {
    regex = compileRegex(source, {
      utf8,
      ignoreCase: flags.includes('i'),
      syntax: flags.includes('x') ? 'extended' : 'basic',
    });
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(`Invalid transform expression: ${error.message}`) : error;
  }
  const [roles, first] = [scope + flags, Number(/\d+/.exec(flags)?.[0] ?? 1)];
  return (name, role) =>
    roles.lastIndexOf(role.toUpperCase()) > roles.lastIndexOf(role)
      ? name
      : substitute(name, regex, replacement, first, flags.includes('g'));
}

/** Reads the values of `--transform`: commands of the form `s/REGEX/REPLACEMENT/FLAGS` or `flags=FLAGS`, with `;` between them. */
export function parseTransforms(expressions: readonly Bytes[], utf8: boolean): Transform {
  const steps: Transform[] = [];
  let scope = '';
  for (const expression of expressions) {
    for (const scanner = new RegExp(EXPRESSION); scanner.lastIndex < expression.length;) {
      const match = scanner.exec(expression);
      if (!match) throw new Unsupported(`invalid or unsupported transform expression: ${expression}`, 2);
      if (match[0][0] === 'f') scope = `RSH${match[5]}`;
      else steps.push(parseStep(match, scope, utf8));
    }
  }
  return (name, role) => steps.reduce((result, step) => step(result, role), name);
}
