import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import { spend } from '../../../../grammar/effort.ts';
import type { Instant } from '../../../../src/calendar/instant.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { joinPath } from '../../shared/paths.ts';
import { linesOf, type Matcher, PatternList, weightOf } from '../pattern-list.ts';
import { opening } from './archive-file.ts';
import type { Member } from './header.ts';
import { compileMatcher, isLiteral, type Matching } from './matching.ts';
import type { TarArguments } from './options.ts';
import { parseTime } from './overrides.ts';

const VERSION_CONTROL = (
  '.git .gitignore .gitattributes .gitmodules .hg .hgignore .hgtags .svn .bzr .bzrignore .bzrtags ' +
  'CVS .cvsignore RCS SCCS _darcs .arch-ids {arch} =RELEASE-ID =meta-update =update'
).split(' ');

const BACKUPS = ['.#*', '*~', '#*#'];

/** What the options that apply to what follows them have set. */
interface Position extends Partial<Matching> {
  directory?: Bytes;
  recurses: boolean;
  delimiter: Bytes;
  isVerbatim: boolean;
  unquotes: boolean;
}

const SWITCHES: Partial<Record<keyof TarArguments['options'], Partial<Position>>> = {
  wildcards: { wildcards: true },
  noWildcards: { wildcards: false },
  anchored: { anchored: true },
  unanchored: { anchored: false },
  recursion: { recurses: true },
  noRecursion: { recurses: false },
  ignoreCase: { ignoreCase: true },
  matchCase: { ignoreCase: false },
  acrossSlashes: { stopsAtSlash: false },
  withinSlashes: { stopsAtSlash: true },
  null: { delimiter: '\0', isVerbatim: true },
  noNull: { delimiter: '\n', isVerbatim: false },
  verbatim: { isVerbatim: true },
  notVerbatim: { isVerbatim: false },
  unquote: { unquotes: true },
  noUnquote: { unquotes: false },
};

export interface Operand {
  readonly name: Bytes;
  /** Where `-C` has led by then. */
  readonly directory: Bytes | undefined;
  readonly recurses: boolean;
  /** How many exclusions stand before it. */
  readonly exclusions: number;
  readonly matches: Matcher;
  /** How many members it has matched. */
  count: number;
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
  private readonly exclusions: PatternList;
  private readonly position: Position = { recurses: true, delimiter: '\n', isVerbatim: false, unquotes: true };
  /** Operands by their place in `operands`. Plain names are looked up, since a list may have very many. */
  private readonly literals = new Map<Bytes, number[]>();
  private readonly patterns: number[] = [];
  /** A list has been read that the host's tar could not read again. */
  private hasReadStream = false;
  private occurrence: number | undefined;
  private newer: { time: Instant; countsStatus: boolean } | undefined;

  constructor(private readonly context: Context) {
    this.exclusions = new PatternList(context);
  }

  /** Where the last `-C` leads. */
  get directory(): Bytes | undefined {
    return this.position.directory;
  }

  *gather({ options, given, operands }: TarArguments): Task<void> {
    const { context } = this;
    for (const { key, value } of given) {
      if (key === 'name') this.addOperand(value);
      else if (key === 'namesFrom') yield* this.addList(value);
      else if (key === 'directory') yield* this.enter(value);
      else if (key === 'exclude') yield* this.exclude(`--exclude '${value}'`, [value]);
      else if (key === 'excludeFrom')
        yield* this.exclude(
          `-X '${value}'`,
          (yield* this.lines(value, '\n')).map((line) => line.trimEnd()),
        );
      else if (key === 'excludeVcs') yield* this.exclude('--exclude-vcs', VERSION_CONTROL);
      else if (key === 'excludeBackups') yield* this.exclude('--exclude-backups', BACKUPS);
      else if (key === 'newer' || key === 'newerData')
        this.newer = { time: parseTime(context, value), countsStatus: key === 'newer' };
      else Object.assign(this.position, SWITCHES[key]);
      if (key === 'noRecursion') this.idle.push('--no-recursion');
    }
    for (const name of operands) this.addOperand(name);
    if (options.occurrence !== undefined) this.occurrence = parseCount(options.occurrence || '1', 'number', 1);
  }

  /** Whether a member is wanted, and if so in which folder. It counts for the operands that match it. */
  choose(member: Member): Pick<Operand, 'directory'> | undefined {
    const name = withoutTrailingSlashes(member.name);
    const matching = this.candidates(name).filter(({ matches }) => matches(name));
    // What is in a folder belongs to the same occurrence as the folder.
    for (const operand of matching)
      if (operand.count === 0 || !name.startsWith(`${withoutTrailingSlashes(operand.name)}/`)) operand.count++;
    const chosen =
      this.operands.length === 0 ? this : matching.find(({ count }) => count === (this.occurrence ?? count));
    return this.excludes(name) || !this.isRecent(member) ? undefined : chosen;
  }

  /** The operands for which no member has been found. */
  missing(): Operand[] {
    return this.operands.filter(({ count }) => count < (this.occurrence ?? 1));
  }

  isRecent({ modified, changed }: Pick<Member, 'modified' | 'changed'>): boolean {
    const { newer } = this;
    return !newer || modified >= newer.time || (newer.countsStatus && (changed ?? modified) >= newer.time);
  }

  /** With `count`, only so many of the first exclusions apply. */
  excludes(name: Bytes, count: number = Infinity): boolean {
    return this.exclusions.matches(name, count);
  }

  private candidates(name: Bytes): Operand[] {
    if (this.operands.length === 0) return [];
    let places = this.patterns;
    for (let end = name.length; end > 0; end = name.lastIndexOf('/', end - 1))
      places = places.concat(this.literals.get(name.slice(0, end)) ?? []);
    spend(20 * places.length);
    return places.toSorted((a, b) => a - b).map((place) => this.operands[place]);
  }

  /** On Windows a backslash divides the names of a path. */
  private addOperand(name: Bytes): void {
    const { conventions } = this.context.files;
    this.add(conventions ? conventions.withSlashes(name) : this.position.unquotes ? unescaped(name) : name);
  }

  private add(name: Bytes): void {
    const { operands, literals, position } = this;
    const pattern = withoutTrailingSlashes(name);
    const matching = { wildcards: false, anchored: true, ...position };
    if (name === '' || !isLiteral(pattern, matching) || !matching.anchored) this.patterns.push(operands.length);
    else if (literals.has(pattern)) literals.get(pattern)!.push(operands.length);
    else literals.set(pattern, [operands.length]);
    this.context.budget.charge(weightOf(name));
    const matches = name === '' ? () => true : compileMatcher(pattern, matching, this.context.utf8);
    const { directory, recurses } = position;
    operands.push({ name, directory, recurses, matches, exclusions: this.exclusions.length, count: 0 });
    this.idle.length = 0;
  }

  private *addList(path: Bytes): Task<void> {
    const { delimiter, isVerbatim } = this.position;
    this.idle.length = 0;
    for (const line of yield* this.lines(path, delimiter)) {
      const folder = /^\s*(?:-C\s*|--directory[=\s]\s*)(\S.*)/.exec(line)?.[1];
      if (isVerbatim) this.add(line);
      else if (folder !== undefined) yield* this.enter(folder.trim());
      else if (line[0] === '-') this.refuse(`${path}: unsupported option in a list of names: ${line}`);
      else this.addOperand(line);
      yield* settle(this.context.pace());
    }
  }

  private refuse(message: Bytes): never {
    throw this.hasReadStream ? new Failure(message) : new Unsupported(message, 2);
  }

  private *enter(folder: Bytes): Task<void> {
    const directory = inDirectory(this.position.directory, this.context.files.conventions?.shellPath(folder) ?? folder);
    this.position.directory = directory;
    this.idle.push(`-C '${folder}'`);
    yield* opening(folder, () => this.context.files.requireStatus(directory && `${directory}/.`, true));
  }

  private *exclude(option: Bytes, patterns: readonly Bytes[]): Task<void> {
    const matching = { wildcards: true, anchored: false, ...this.position, recurses: true };
    yield* this.exclusions.add(patterns, (pattern) => compileMatcher(pattern, matching, this.context.utf8));
    this.idle.push(option);
  }

  private *lines(path: Bytes, delimiter: Bytes): Task<Bytes[]> {
    const input = yield* opening(path, () => this.context.open(path));
    this.hasReadStream ||= input.isInherited || input.channel.status().kind !== 'file';
    const text = yield* opening(path, () => input.all());
    input.close();
    return yield* linesOf(text, text.includes('\0') ? '\0' : delimiter, this.context);
  }
}
