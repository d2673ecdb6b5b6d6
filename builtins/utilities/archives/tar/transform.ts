import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileRegex, type Regex, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Failure } from '../../shared/errors.ts';

/** What a name is: a member's own, or the target of a symbolic or hard link. These are also the flags that say so. */
export type Role = 'r' | 's' | 'h';

export type Transform = (name: Bytes, role: Role) => Bytes;

const EXPRESSION = /s([^\\])((?:\\[^]|(?!\1)[^\\])*)\1((?:\\[^]|(?!\1)[^\\])*)\1([^;]*);?/y;

function substitute(name: Bytes, regex: Regex, replacement: Bytes, isGlobal: boolean): Bytes {
  let result = '';
  let done = 0;
  for (let found; (found = regex.search(name, done));) {
    const offsets = found;
    const group = (number: number): Bytes => name.slice(offsets[2 * number] ?? 0, offsets[2 * number + 1] ?? 0);
    const text = replacement.replace(/&|\\([^])/g, (_, escaped: string = '0') =>
      /\d/.test(escaped) ? group(Number(escaped)) : escaped,
    );
    result += name.slice(done, offsets[0]) + text;
    done = offsets[1];
    if (!isGlobal || done === name.length) break;
    if (offsets[0] === done) result += name[done++];
  }
  return result + name.slice(done);
}

function parseStep([, delimiter, pattern, replacement, flags]: RegExpExecArray, utf8: boolean): Transform {
  if (/[^gixrRsShH]/.test(flags) || /[a-zA-Z]/.test(replacement.match(/\\[^]/g)?.join('') ?? ''))
    throw new Unsupported('unsupported flag or escape in --transform', 2);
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
  return (name, role) =>
    flags.lastIndexOf(role.toUpperCase()) > flags.lastIndexOf(role)
      ? name
      : substitute(name, regex, replacement, flags.includes('g'));
}

/** Reads the values of `--transform`: commands of the form `s/REGEX/REPLACEMENT/FLAGS`, with `;` between them. */
export function parseTransforms(expressions: readonly Bytes[], utf8: boolean): Transform {
  const steps: Transform[] = [];
  for (const expression of expressions) {
    for (const scanner = new RegExp(EXPRESSION); scanner.lastIndex < expression.length;) {
      const match = scanner.exec(expression);
      if (!match) throw new Unsupported(`invalid or unsupported transform expression: ${expression}`, 2);
      steps.push(parseStep(match, utf8));
    }
  }
  return (name, role) => steps.reduce((result, step) => step(result, role), name);
}
