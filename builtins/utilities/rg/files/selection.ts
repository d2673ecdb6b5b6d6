import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { SystemError } from '../../../../src/runtime/system-error.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';
import { type Entry, TreeWalk, type WalkRules } from '../../shared/tree-walk.ts';
import type { Settings } from '../settings.ts';
import { IgnoreFiles, type Level } from './ignore-files.ts';
import { Globs } from './rules.ts';
import type { Types } from './types.ts';

/** A file to search. */
export interface Subject {
  readonly name: Bytes;
  /** `-` for standard input. */
  readonly location: Bytes;
  readonly isOperand: boolean;
}

const TIMES = { modified: 'modified', accessed: 'accessed', created: 'born' } as const;
/** What a file takes while it waits to be sorted, in bytes. */
const SUBJECT_SIZE = 300;

/** Chooses the files to search, below the operands or the working folder. */
export class Selection {
  private readonly globs: Globs;
  private readonly ignoreFiles: IgnoreFiles;
  private readonly rules: WalkRules;
  private readonly maxSize: number | undefined;
  /** The regular file that results go to, which would grow for ever if it were searched. */
  private readonly output: string | undefined;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
    private readonly types: Types,
    complain: (message: Bytes) => void,
  ) {
    const { options } = settings;
    const [exact, folded] = [settings.all('glob'), settings.all('foldedGlob')];
    this.globs = options.foldGlobs ? new Globs([], [...exact, ...folded]) : new Globs(exact, folded);
    this.ignoreFiles = new IgnoreFiles(context, settings);
    this.maxSize = settings.size('maxSize');
    const output = options.files ? undefined : context.stdout.channel?.status();
    this.output = output?.kind === 'file' ? output.identity : undefined;
    this.rules = {
      following: options.follow ? 'always' : 'roots',
      maxDepth: settings.number('maxDepth') ?? Infinity,
      staysOnDevice: Boolean(options.oneDevice),
      complain: ({ path }, { message }) => complain(`${path}: ${message}`),
      reportLoop: ({ path }, ancestor) =>
        complain(`File system loop found: ${path} points to an ancestor ${ancestor.path}`),
    };
  }

  /** Visits the files until the visitor says to stop. Without operands their names have no `./`. */
  *each(operands: readonly Bytes[], visit: (subject: Subject) => Task<boolean>): Task<void> {
    const { settings, context } = this;
    const keys = ['none', 'path', 'modified', 'accessed', 'created'] as const;
    const reversedKey = settings.word('sortReversed', keys);
    const key = reversedKey ?? settings.word('sort', keys) ?? 'none';
    const isInOrder = key === 'none' || (key === 'path' && !reversedKey);
    yield* this.ignoreFiles.prepare();
    for (const operand of operands.length > 0 ? operands : ['']) {
      if (isInOrder) {
        if (!(yield* this.walk(operand, visit))) return;
        continue;
      }
      const all: { subject: Subject; time: bigint }[] = [];
      yield* this.walk(operand, function* (subject) {
        const time = key === 'path' ? 0n : (context.files.status(subject.location, true)?.[TIMES[key]] ?? 0n);
        demand(SUBJECT_SIZE * all.push({ subject, time }));
        return yield* settle(true);
      });
      all.sort((a, b) => Number(a.time - b.time));
      for (const { subject } of reversedKey ? all.reverse() : all) if (!(yield* visit(subject))) return;
    }
  }

  private *walk(operand: Bytes, visit: (subject: Subject) => Task<boolean>): Task<boolean> {
    if (operand === '-') return yield* visit({ name: '<stdin>', location: '-', isOperand: true });
    const { context, ignoreFiles } = this;
    const walk = new TreeWalk(context, operand || '.', this.rules);
    const folders: { level: Level; absolute: Bytes }[] = [];
    for (let entry; (entry = yield* settle(walk.next()));) {
      yield* settle(context.pace());
      if (entry.isLeft) continue;
      const { depth, path, location, kind } = entry;
      const parent = folders[depth - 1] as (typeof folders)[number] | undefined;
      if (!parent && kind !== 'directory') {
        if (!(yield* visit({ name: path, location, isOperand: true }))) return false;
        continue;
      }
      const absolute = parent ? joinPath(parent.absolute, entry.name) : canonicalPath(context.files, path);
      if (kind === 'symlink' && entry.isFollowed) this.reportBrokenLink(entry);
      if (parent && !this.admits(entry, parent.level, absolute)) {
        if (kind === 'directory') walk.prune();
      } else if (kind === 'directory') {
        const above = parent ? parent.level : yield* ignoreFiles.above(absolute);
        folders[depth] = { level: yield* ignoreFiles.enter(above, location, absolute), absolute };
      } else if (!(yield* visit({ name: operand ? path : path.slice(2), location, isOperand: false }))) return false;
    }
    return true;
  }

  private reportBrokenLink(entry: Entry): void {
    this.rules.complain(entry, new SystemError('ENOENT'), 'access');
  }

  /** Globs outrank ignore files and types, and whatever admits a hidden file outranks its being hidden. */
  private admits(entry: Entry, folder: Level, absolute: Bytes): boolean {
    const isFolder = entry.kind === 'directory';
    if (!isFolder && entry.kind !== 'file') return false;
    const shown = this.fromWorkingFolder(entry.path);
    let isAdmitted = this.globs.admits(shown, isFolder);
    if (isAdmitted === undefined) {
      const isIgnored = this.ignoreFiles.judge(folder, absolute, shown, isFolder);
      if (isIgnored) return false;
      isAdmitted = isFolder ? undefined : this.types.admits(entry.name);
      isAdmitted ??= isIgnored === false || entry.name[0] !== '.' || Boolean(this.settings.options.hidden);
    }
    if (!isAdmitted || isFolder || (this.maxSize ?? this.output) === undefined) return isAdmitted;
    const status = entry.status();
    return (
      status !== undefined &&
      status.identity !== this.output &&
      (this.maxSize === undefined || status.size <= this.maxSize)
    );
  }

  private fromWorkingFolder(spelled: Bytes): Bytes {
    const { conventions, directory = '/' } = this.context.files;
    const path = conventions?.shellPath(spelled) ?? spelled;
    if (path[0] !== '/') return path.replace(/^(?:\.\/+)+/, '');
    const prefix = joinPath(directory, '');
    // Elsewhere, no anchored glob is to match.
    return path.startsWith(prefix) ? path.slice(prefix.length) : `..${path}`;
  }
}
