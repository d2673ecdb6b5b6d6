import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import { compileGlob } from '../../../../src/pattern/glob.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { joinPath } from '../../shared/paths.ts';
import { opening } from './archive-file.ts';
import type { TarArguments } from './options.ts';

const VERSION_CONTROL = (
  '.git .gitignore .gitattributes .gitmodules .hg .hgignore .hgtags .svn .bzr .bzrignore .bzrtags ' +
  'CVS .cvsignore RCS SCCS _darcs .arch-ids {arch} =RELEASE-ID =meta-update =update'
).split(' ');

type Matcher = (name: Bytes) => boolean;

/** The options that apply to what follows them. */
interface Position {
  directory?: Bytes;
  wildcards?: boolean;
  anchored?: boolean;
  recurses: boolean;
  delimiter: Bytes;
  isVerbatim: boolean;
}

export interface Operand {
  readonly name: Bytes;
  /** Where `-C` has led by then. */
  readonly directory: Bytes | undefined;
  readonly recurses: boolean;
  /** How many exclusions stand before it. */
  readonly exclusions: number;
  readonly matches: Matcher;
}

export function inDirectory(directory: Bytes | undefined, path: Bytes): Bytes {
  return directory === undefined || path === '' || path[0] === '/' ? path : joinPath(directory, path);
}

/** Undoes the escapes of a listing, so that one can serve as a list of names. */
function unescaped(line: Bytes): Bytes {
  return line.replace(/\\([0-3][0-7]{2}|[\\abfnrtv])/g, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (CONTROL_ESCAPES[code] ?? code),
  );
}

/** The files or members that the command line names, and those that it leaves out. */
export class Selection {
  readonly operands: Operand[] = [];
  /** The options that apply to what follows them, where nothing does. */
  readonly idle: Bytes[] = [];
  private readonly exclusions: Matcher[] = [];
  private readonly position: Position = { recurses: true, delimiter: '\n', isVerbatim: false };

  constructor(private readonly context: Context) {}

  /** Where the last `-C` leads. */
  get directory(): Bytes | undefined {
    return this.position.directory;
  }

  *gather({ given, operands }: TarArguments): Task<void> {
    const { position } = this;
    for (const { key, value } of given) {
      if (key === 'name') this.add(value);
      else if (key === 'namesFrom') yield* this.addList(value);
      else if (key === 'directory') yield* this.enter(value);
      else if (key === 'exclude') this.exclude(`--exclude '${value}'`, [value]);
      else if (key === 'excludeFrom')
        this.exclude(
          `-X '${value}'`,
          (yield* this.lines(value, '\n')).map((line) => line.trimEnd()),
        );
      else if (key === 'excludeVcs') this.exclude('--exclude-vcs', VERSION_CONTROL);
      else if (key === 'wildcards' || key === 'noWildcards') position.wildcards = key === 'wildcards';
      else if (key === 'anchored' || key === 'unanchored') position.anchored = key === 'anchored';
      else if (key === 'recursion' || key === 'noRecursion') position.recurses = key === 'recursion';
      else if (key === 'null') position.delimiter = '\0';
      position.isVerbatim ||= key === 'null' || key === 'verbatim';
      if (key === 'noRecursion') this.idle.push('--no-recursion');
    }
    for (const name of operands) this.add(name);
  }

  /** With `count`, only so many of the first exclusions apply. */
  excludes(name: Bytes, count: number = Infinity): boolean {
    return this.exclusions.some((matches, index) => index < count && matches(name));
  }

  private add(name: Bytes): void {
    const { directory, recurses, wildcards = false, anchored = true } = this.position;
    const matches = this.matcher(withoutTrailingSlashes(name), wildcards, anchored, recurses);
    this.operands.push({ name, directory, recurses, matches, exclusions: this.exclusions.length });
    this.idle.length = 0;
  }

  private *addList(path: Bytes): Task<void> {
    const { delimiter, isVerbatim } = this.position;
    this.idle.length = 0;
    for (const line of yield* this.lines(path, delimiter)) {
      if (isVerbatim) this.add(line);
      else if (line.startsWith('-C')) yield* this.enter(line.slice(2).trim());
      else if (line[0] === '-') throw new Failure(`${path}: unsupported option in a list of names: ${line}`);
      else this.add(unescaped(line));
    }
  }

  private *enter(folder: Bytes): Task<void> {
    const directory = inDirectory(this.position.directory, folder);
    this.position.directory = directory;
    this.idle.push(`-C '${folder}'`);
    yield* opening(folder, () => this.context.files.requireStatus(directory && `${directory}/.`, true));
  }

  private exclude(option: Bytes, patterns: readonly Bytes[]): void {
    const { wildcards = true, anchored = false } = this.position;
    for (const pattern of patterns) this.exclusions.push(this.matcher(pattern, wildcards, anchored, true));
    this.idle.push(option);
  }

  /** Wildcards match slashes too. With `recurses`, what matches a folder matches all that is in it. */
  private matcher(pattern: Bytes, wildcards: boolean, anchored: boolean, recurses: boolean): Matcher {
    const options = { utf8: this.context.utf8, ignoreCase: false, extglob: false };
    const forms = recurses ? [pattern, `${pattern}/*`] : [pattern];
    const globs = wildcards && /[*?[\\]/.test(pattern) && forms.map((form) => compileGlob(form, options));
    const matchesWhole: Matcher = globs
      ? (name) => globs.some((glob) => glob.matches(name))
      : (name) =>
          name.startsWith(pattern) && (name.length === pattern.length || (recurses && name[pattern.length] === '/'));
    return (name) => {
      for (let start = 0; !matchesWhole(name.slice(start));) {
        start = name.indexOf('/', start) + 1;
        if (anchored || start === 0) return false;
      }
      return true;
    };
  }

  private *lines(path: Bytes, delimiter: Bytes): Task<Bytes[]> {
    const input = yield* opening(path, () => this.context.open(path));
    const text = yield* opening(path, () => input.all());
    input.close();
    return text.split(text.includes('\0') ? '\0' : delimiter).filter((line) => line !== '');
  }
}
