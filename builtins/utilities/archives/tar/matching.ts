import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileGlob } from '../../../../src/pattern/glob.ts';
import type { Matcher } from '../pattern-list.ts';

export interface Matching {
  readonly wildcards: boolean;
  /** Otherwise a pattern may also match after any slash. */
  readonly anchored: boolean;
  /** What matches a folder matches all that is in it. */
  readonly recurses: boolean;
  readonly ignoreCase?: boolean;
  readonly stopsAtSlash?: boolean;
}

export function isLiteral(pattern: Bytes, { wildcards, ignoreCase }: Matching): boolean {
  return !ignoreCase && !(wildcards && /[*?[\\]/.test(pattern));
}

function matcherFromStart(pattern: Bytes, matching: Matching, utf8: boolean): Matcher {
  const { wildcards, recurses, ignoreCase = false, stopsAtSlash } = matching;
  if (isLiteral(pattern, matching))
    return (name) =>
      name.startsWith(pattern) && (name.length === pattern.length || (recurses && name[pattern.length] === '/'));
  const source = wildcards ? pattern : pattern.replace(/[*?[\\]/g, '\\$&');
  const forms = stopsAtSlash ? source.split('/') : recurses ? [source, `${source}/*`] : [source];
  const globs = forms.map((form) => compileGlob(form, { utf8, ignoreCase, extglob: false }));
  if (!stopsAtSlash) return (name) => globs.some((glob) => glob.matches(name));
  return (name) => {
    const components = name.split('/');
    const isLongEnough = recurses ? components.length >= globs.length : components.length === globs.length;
    return isLongEnough && globs.every((glob, index) => glob.matches(components[index]));
  };
}

/** For the name of a member, or for an exclusion. */
export function compileMatcher(pattern: Bytes, matching: Matching, utf8: boolean): Matcher {
  const matches = matcherFromStart(pattern, matching, utf8);
  if (matching.anchored) return matches;
  return (name) => {
    for (let start = 0; !matches(name.slice(start));) if ((start = name.indexOf('/', start) + 1) === 0) return false;
    return true;
  };
}
