import type { Bytes } from '../../grammar/bytes.ts';
import { type GlobOptions, hasWildcards, unescapeGlob } from '../pattern/glob-syntax.ts';
import { compileGlob } from '../pattern/glob.ts';
import type { DirectoryEntry } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { variableText } from './parameters/namerefs.ts';
import { globOptions } from './text.ts';

const DOTS: readonly DirectoryEntry[] = [
  { name: '.', kind: 'directory' },
  { name: '..', kind: 'directory' },
];

/** Splits at slashes, except those inside an extglob group. */
function splitComponents(pattern: Bytes, extglob: boolean): Bytes[] {
  const plain = pattern.replace(/\\([^])/g, (escape, character) => (character === '/' ? '/' : escape));
  return extglob ? plain.split(/(?<![?*+@!]\([^)]*)\//) : plain.split('/');
}

/** One pattern's walk through the file system. A `prefix` is empty or ends in a slash. */
class Walk {
  readonly found: Bytes[] = [];
  private readonly options: GlobOptions;
  private readonly components: Bytes[];
  private readonly endsInTwoGlobstars: boolean;

  constructor(
    private readonly shell: Shell,
    pattern: Bytes,
  ) {
    this.options = globOptions(shell, shell.shopt.nocaseglob);
    const written = splitComponents(pattern, this.options.extglob);
    this.endsInTwoGlobstars = written.at(-2) === '**';
    this.components = written.filter(
      (component, index, all) => !(this.isGlobstar(component) && all[index + 1] === '**'),
    );
  }

  visit(prefix: Bytes, index: number): void {
    const component = this.components[index];
    const isLast = index === this.components.length - 1;
    if (this.isGlobstar(component)) {
      if (isLast && prefix !== '' && this.isDirectory(prefix))
        this.found.push(this.endsInTwoGlobstars || this.afterWildcard(index) ? prefix.slice(0, -1) : prefix);
      this.descend(prefix, index, isLast);
    } else if (hasWildcards(component, this.options.extglob)) {
      for (const { name, kind } of this.matching(prefix, component)) {
        if (isLast) this.found.push(prefix + name);
        else if (kind === 'directory' || kind === 'symlink') this.visit(`${prefix}${name}/`, index + 1);
      }
    } else {
      const path = prefix + unescapeGlob(component);
      if (!isLast) this.visit(`${path}/`, index + 1);
      else if (this.shell.fileStatus(path, false)) this.found.push(path);
    }
  }

  private isGlobstar(component: Bytes): boolean {
    return component === '**' && this.shell.shopt.globstar;
  }

  private afterWildcard(index: number): boolean {
    return this.components.slice(0, index).some((component) => hasWildcards(component, this.options.extglob));
  }

  private isDirectory(path: Bytes): boolean {
    return this.shell.fileStatus(path)?.kind === 'directory';
  }

  /** `**` matches any number of folders, and does not go through symbolic links. */
  private descend(prefix: Bytes, index: number, isLast: boolean): void {
    if (!isLast) this.visit(prefix, index + 1);
    const wantsFolders = index === this.components.length - 2 && this.components.at(-1) === '';
    for (const { name, kind } of this.matching(prefix, '*')) {
      if (isLast) this.found.push(prefix + name);
      if (kind === 'directory') this.descend(`${prefix}${name}/`, index, isLast);
      else if (kind === 'symlink' && !isLast && (wantsFolders || index > 0)) this.visit(`${prefix}${name}/`, index + 1);
    }
  }

  private matching(prefix: Bytes, component: Bytes): DirectoryEntry[] {
    const { shopt, host } = this.shell;
    const glob = compileGlob(component, this.options);
    let entries: DirectoryEntry[];
    try {
      entries = host.files.list(this.shell.resolve(prefix || '.'));
    } catch (error) {
      if (isSystemError(error)) return [];
      throw error;
    }
    const dots = shopt.globskipdots ? [] : DOTS.filter(({ name }) => glob.matchesVisible(name));
    return [...dots, ...entries.filter(({ name }) => (shopt.dotglob ? glob.matches(name) : glob.matchesVisible(name)))];
  }
}

function withoutIgnored(shell: Shell, paths: Bytes[], ignored: Bytes): Bytes[] {
  const options = globOptions(shell, shell.shopt.nocaseglob);
  const patterns = ignored.match(/(?:\\[^]|\[(?:\[:\w+:\]|[^\]])+\]|[^:])+/g) ?? [];
  const isIgnored = (names: Bytes[], pattern: Bytes): boolean => {
    const components = pattern.split('/');
    // Wildcards do not match a slash, except for a star at the very end.
    if (names.length < components.length || (names.length > components.length && !pattern.endsWith('*'))) return false;
    return components.every((component, index) => compileGlob(component, options).matches(names[index]));
  };
  return paths.filter((path) => {
    const names = path.split('/');
    return names.at(-1) !== '.' && names.at(-1) !== '..' && !patterns.some((pattern) => isIgnored(names, pattern));
  });
}

/** The paths that match a pattern, in byte order. */
export function expandPathname(shell: Shell, pattern: Bytes): Bytes[] {
  const walk = new Walk(shell, shell.host.conventions?.patternWithSlashes(pattern) ?? pattern);
  walk.visit('', 0);
  const ignored = variableText(shell, 'GLOBIGNORE');
  return (ignored ? withoutIgnored(shell, walk.found, ignored) : walk.found).sort();
}
