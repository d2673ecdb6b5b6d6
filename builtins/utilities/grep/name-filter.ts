import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { compileNamePattern, type NamePattern } from '../shared/name-pattern.ts';
import type { GrepArguments } from './options.ts';
import { readList } from './patterns.ts';

interface Rule {
  readonly glob: NamePattern;
  readonly includes: boolean;
}

/** Whether the glob matches the path, or what follows one of its slashes. */
function matchesSuffix(glob: NamePattern, path: Bytes): boolean {
  for (let start = 0; ;) {
    if (glob.matches(path.slice(start))) return true;
    start = path.indexOf('/', start) + 1;
    if (start === 0) return false;
  }
}

/** The rules of `--include`, `--exclude` and their relatives. */
export class NameFilter {
  private readonly fileRules: Rule[] = [];
  private readonly folderRules: Rule[] = [];

  static *read(context: Context, { given }: GrepArguments): Task<NameFilter> {
    const filter = new NameFilter();
    const rule = (pattern: Bytes, includes: boolean): Rule => ({
      glob: compileNamePattern(pattern, context.utf8),
      includes,
    });
    for (const { key, value } of given) {
      if (key === 'include' || key === 'exclude') filter.fileRules.push(rule(value, key === 'include'));
      else if (key === 'excludeFolder') filter.folderRules.push(rule(value.replace(/(?<=[^/])\/+$/, ''), false));
      else if (key === 'excludeFrom')
        for (const line of yield* readList(context, value)) filter.fileRules.push(rule(line.trimEnd(), false));
    }
    return filter;
  }

  get isEmpty(): boolean {
    return this.fileRules.length === 0 && this.folderRules.length === 0;
  }

  /** The last rule that matches decides. Where none does, the answer is the opposite of the first rule's. */
  admits(name: Bytes, isFolder: boolean): boolean {
    const rules = isFolder ? this.folderRules : this.fileRules;
    return (
      rules.length === 0 || (rules.findLast(({ glob }) => matchesSuffix(glob, name))?.includes ?? !rules[0].includes)
    );
  }
}
