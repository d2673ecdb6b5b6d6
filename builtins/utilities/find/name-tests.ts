import type { Bytes } from '../../../grammar/bytes.ts';
import { compileRegex, RegexSyntaxError } from '../../../src/pattern/regex.ts';
import { Failure } from '../shared/errors.ts';
import { compileNamePattern, type NamePattern } from '../shared/name-pattern.ts';
import type { Primaries, Primary } from './primary.ts';
import { REGEX_TYPES, respelled } from './regex-types.ts';
import type { Search } from './search.ts';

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
    const type = REGEX_TYPES.get(regexType)!;
    try {
      const pattern = compileRegex(respelled(text, type), { utf8: context.utf8, ignoreCase, syntax: type.syntax });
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
