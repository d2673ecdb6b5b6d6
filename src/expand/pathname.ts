import type { Bytes } from '../../grammar/bytes.ts';
import { checkpoint, demand, spend } from '../../grammar/effort.ts';
import { foreseeRescans } from '../../grammar/long-text.ts';
import { type GlobOptions, hasWildcards, unescapeGlob } from '../pattern/glob-syntax.ts';
import { compileGlob } from '../pattern/glob.ts';
import type { DirectoryEntry } from '../runtime/host.ts';
import { listFolder } from '../runtime/process-paths.ts';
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
  if (!pattern.includes('/')) return [pattern];
  const plain = pattern.replace(/\\([^])/g, (escape, character) => (character === '/' ? '/' : escape));
  return extglob ? plain.split(/(?<![?*+@!]\([^)]*)\//) : plain.split('/');
}

/** A path that was found, or a folder that is still to be looked into. Its `prefix` is empty or ends in a slash. */
type Lead = Bytes | { readonly prefix: Bytes; readonly index: number; readonly isBelowGlobstar?: boolean };

/** What a path costs beyond its bytes. */
const PATH_SIZE = 80;

/** One pattern's walk through the file system. After a `Pause` or a `NotLoaded` it goes on where it was. */
export class PathnameWalk {
  private readonly found: Bytes[] = [];
  /** The next is the last. */
  private readonly pending: Lead[] = [{ prefix: '', index: 0 }];
  private size = 0;
  private readonly options: GlobOptions;
  private readonly components: Bytes[];
  private readonly endsInTwoGlobstars: boolean;

  constructor(
    private readonly shell: Shell,
    pattern: Bytes,
  ) {
    this.options = globOptions(shell, shell.shopt.nocaseglob);
    const written = splitComponents(
      shell.host.conventions?.patternWithSlashes(pattern) ?? pattern,
      this.options.extglob,
    );
    this.endsInTwoGlobstars = written.at(-2) === '**';
    this.components = written.filter(
      (component, index, all) => !(this.isGlobstar(component) && all[index + 1] === '**'),
    );
  }

  /** The paths that match, in byte order. */
  finish(): Bytes[] {
    const { pending, found } = this;
    for (let lead; (lead = pending.at(-1)) !== undefined;) {
      if (typeof lead === 'string') {
        demand((this.size += PATH_SIZE + lead.length));
        found.push(pending.pop() as Bytes);
        continue;
      }
      const leads = lead.isBelowGlobstar ? this.descend(lead.prefix, lead.index) : this.visit(lead.prefix, lead.index);
      pending.pop();
      while (leads.length > 0) pending.push(leads.pop()!);
      checkpoint(500 + 50 * lead.prefix.length);
    }
    const ignored = this.shell.options.privileged ? undefined : variableText(this.shell, 'GLOBIGNORE');
    return (ignored ? withoutIgnored(this.shell, found, ignored) : found).sort();
  }

  private visit(prefix: Bytes, index: number): Lead[] {
    const component = this.components[index];
    const isLast = index === this.components.length - 1;
    if (this.isGlobstar(component)) {
      const below: Lead = { prefix, index, isBelowGlobstar: true };
      if (!isLast || prefix === '' || !this.isDirectory(prefix)) return [below];
      return [this.endsInTwoGlobstars || this.afterWildcard(index) ? prefix.slice(0, -1) : prefix, below];
    }
    if (hasWildcards(component, this.options.extglob)) {
      const entries = this.matching(prefix, component);
      if (isLast) return entries.map(({ name }) => prefix + name);
      const folders = entries.filter(({ kind }) => kind === 'directory' || kind === 'symlink');
      return folders.map(({ name }) => ({ prefix: `${prefix}${name}/`, index: index + 1 }));
    }
    const path = prefix + unescapeGlob(component);
    if (!isLast) return [{ prefix: `${path}/`, index: index + 1 }];
    return this.shell.fileStatus(path, false) ? [path] : [];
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
  private descend(prefix: Bytes, index: number): Lead[] {
    const isLast = index === this.components.length - 1;
    const leads: Lead[] = isLast ? [] : [{ prefix, index: index + 1 }];
    const wantsFolders = index === this.components.length - 2 && this.components.at(-1) === '';
    for (const { name, kind } of this.matching(prefix, '*')) {
      if (isLast) leads.push(prefix + name);
      if (kind === 'directory') leads.push({ prefix: `${prefix}${name}/`, index, isBelowGlobstar: true });
      else if (kind === 'symlink' && !isLast && (wantsFolders || index > 0))
        leads.push({ prefix: `${prefix}${name}/`, index: index + 1 });
    }
    return leads;
  }

  private matching(prefix: Bytes, component: Bytes): DirectoryEntry[] {
    const { shopt } = this.shell;
    const glob = compileGlob(component, this.options);
    let entries: DirectoryEntry[];
    try {
      entries = listFolder(this.shell, prefix || '.');
    } catch (error) {
      if (isSystemError(error)) return [];
      throw error;
    }
    spend(50 * entries.length);
    const dots = shopt.globskipdots ? [] : DOTS.filter(({ name }) => glob.matchesVisible(name));
    return [...dots, ...entries.filter(({ name }) => (shopt.dotglob ? glob.matches(name) : glob.matchesVisible(name)))];
  }
}

function withoutIgnored(shell: Shell, paths: Bytes[], ignored: Bytes): Bytes[] {
  const options = globOptions(shell, shell.shopt.nocaseglob);
  foreseeRescans(ignored, '[');
  const patterns = ignored.match(/(?:\\[^]|\[(?:\[:\w+:\]|[^\]])+\]|[^:])+/g) ?? [];
  const isIgnored = (names: Bytes[], pattern: Bytes): boolean => {
    const components = pattern.split('/');
    // Wildcards do not match a slash, except for a star at the very end.
    if (names.length < components.length || (names.length > components.length && !pattern.endsWith('*'))) return false;
    return components.every((component, index) => compileGlob(component, options).matches(names[index]));
  };
  return paths.filter((path) => {
    spend(100 * patterns.length);
    const names = path.split('/');
    return names.at(-1) !== '.' && names.at(-1) !== '..' && !patterns.some((pattern) => isIgnored(names, pattern));
  });
}

/** The paths that match a pattern, in byte order. */
export function expandPathname(shell: Shell, pattern: Bytes): Bytes[] {
  return new PathnameWalk(shell, pattern).finish();
}
