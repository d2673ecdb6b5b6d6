import type { Bytes } from '../../../grammar/bytes.ts';
import { compileRegex, type RegexSyntax, RegexSyntaxError } from '../../../src/pattern/regex.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { Failure } from '../shared/errors.ts';
import { compileNamePattern, type NamePattern } from '../shared/name-pattern.ts';
import type { Primaries, Primary } from './primary.ts';
import type { Search } from './search.ts';

interface RegexType {
  readonly syntax: RegexSyntax;
  /** What this dialect reads otherwise than that syntax does. */
  readonly differs?: RegExp;
}

export const REGEX_TYPES: ReadonlyMap<Bytes, RegexType> = new Map<Bytes, RegexType>([
  ['findutils-default', { syntax: 'emacs' }],
  ['ed', { syntax: 'basic' }],
  ['emacs', { syntax: 'emacs' }],
  ['gnu-awk', { syntax: 'extended', differs: /\[[^\]]*\\/ }],
  ['grep', { syntax: 'basic', differs: /\n/ }],
  ['posix-awk', { syntax: 'extended', differs: /\[[^\]]*\\|\\[wWsSbB<>`']/ }],
  ['awk', { syntax: 'extended', differs: /\[[^\]]*\\|\\[wWsSbB<>`'\d]|\{/ }],
  ['posix-basic', { syntax: 'basic' }],
  ['posix-egrep', { syntax: 'extended', differs: /\n/ }],
  ['egrep', { syntax: 'extended', differs: /\n/ }],
  ['posix-extended', { syntax: 'extended' }],
  ['posix-minimal-basic', { syntax: 'basic', differs: /\\[+?|]/ }],
  ['sed', { syntax: 'basic' }],
]);

function glob(pattern: Bytes, ignoreCase: boolean, { context }: Search): NamePattern {
  return compileNamePattern(pattern, context.utf8, ignoreCase);
}

function name(ignoreCase: boolean): Primary {
  return (words, search) => {
    const text = words.take();
    if (text.includes('/') && text !== '/')
      search.advise(`${words.primary} looks only at the last part of a path, so it never matches a slash; try -path`);
    const pattern = glob(text, ignoreCase, search);
    return (entry) => pattern.matches(entry.name);
  };
}

function path(ignoreCase: boolean): Primary {
  return (words, search) => {
    const text = words.take();
    const pattern = glob(text, ignoreCase, search);
    if (text.endsWith('/') && !search.roots.some((root) => pattern.matches(root)))
      search.context.warn(`warning: ${words.primary} ${text} will not match anything because it ends with /.`);
    return (entry) => pattern.matches(entry.path);
  };
}

function linkName(ignoreCase: boolean): Primary {
  return (words, search) => {
    const pattern = glob(words.take(), ignoreCase, search);
    return (entry) => {
      const target = search.linkTarget(entry);
      return target !== undefined && pattern.matches(target);
    };
  };
}

function regex(ignoreCase: boolean): Primary {
  return (words, { context, regexType }) => {
    const text = words.take();
    const { syntax, differs } = REGEX_TYPES.get(regexType)!;
    if (differs?.test(text)) throw new Unsupported(`'${text}' is not supported with -regextype ${regexType}`);
    try {
      const pattern = compileRegex(text, { utf8: context.utf8, ignoreCase, syntax });
      return (entry) => pattern.matchesWhole(entry.path);
    } catch (error) {
      if (!(error instanceof RegexSyntaxError)) throw error;
      throw new Failure(`failed to compile regular expression '${text}': ${error.message}`);
    }
  };
}

export const NAME_TESTS: Primaries = {
  '-name': name(false),
  '-iname': name(true),
  '-path': path(false),
  '-ipath': path(true),
  '-wholename': path(false),
  '-iwholename': path(true),
  '-lname': linkName(false),
  '-ilname': linkName(true),
  '-regex': regex(false),
  '-iregex': regex(true),
};
