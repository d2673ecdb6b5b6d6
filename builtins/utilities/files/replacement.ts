import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { canonicalPath, isWithin } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { Misuse } from '../shared/errors.ts';
import { describeMode } from '../shared/modes.ts';
import { parentOf } from '../shared/paths.ts';
import { BACKUP_OPTIONS, backupName, type Backups, backupsFrom } from './backups.ts';
import { entryPath } from './lookup.ts';
import { attempt, confirm, FileFailure, sentence } from './operands.ts';
import type { Transfer } from './targets.ts';

export const REPLACEMENT_OPTIONS = {
  ask: { short: 'i', long: 'interactive', help: 'ask before replacing a file' },
  keep: { short: 'n', long: 'no-clobber', help: 'never replace a file' },
  update: { short: 'u', long: 'update', help: 'replace a file only with a newer one' },
  ...BACKUP_OPTIONS,
} as const;

export interface ReplacementSettings {
  /** What to do about a destination that exists. `protected` asks only where that cannot be written. */
  readonly existing?: 'force' | 'ask' | 'protected' | 'keep';
  readonly update?: boolean;
  readonly backups?: Backups;
  /** The old name is removed first, rather than written through. */
  readonly unlinks?: boolean;
  /** The old name is removed where it cannot be written through. */
  readonly force?: boolean;
  /** A whole folder can be replaced, where cp would add to it. */
  readonly moves?: boolean;
}

/** A transfer whose source has been looked at. */
export interface Item extends Transfer {
  readonly status: FileStatus;
}

export function replacementSettings(
  context: Context,
  options: Parameters<typeof backupsFrom>[1] & { update?: boolean },
  existing: ReplacementSettings['existing'],
): ReplacementSettings {
  const backups = backupsFrom(context, options);
  if (backups && existing === 'keep') throw new Misuse('options --backup and --no-clobber are mutually exclusive');
  return { existing, backups, update: options.update };
}

/** Climbs by `..`, which works where the working folder has no path: it was removed, or lies too deep. */
function isBelow(files: Files, inner: Bytes, outer: Bytes): boolean {
  const sought = files.status(outer, true)?.identity;
  for (let path = inner, previous; ; path += '/..') {
    const identity = files.status(path, true)?.identity;
    if (identity === undefined || identity === previous) return false;
    if ((previous = identity) === sought) return true;
  }
}

/** Whether a folder would end up inside itself. */
export function goesIntoItself({ files }: Context, { source, destination }: Transfer): boolean {
  if (files.directory === undefined) return isBelow(files, parentOf(destination), source);
  const resolve = (path: Bytes): Bytes => attempt(() => canonicalPath(files, path, 'none'), 'cannot stat %s', path);
  return isWithin(resolve(destination), resolve(source));
}

/** The rules by which cp, mv and install let one file take the place of another. */
export class Replacement {
  /** The destinations that operands have gone to. */
  readonly filled = new Set<Bytes>();

  constructor(
    private readonly context: Context,
    readonly settings: ReplacementSettings,
  ) {}

  /** Says whether to go on, and throws where that would lose data. */
  *isWanted(item: Item, old: FileStatus): Task<boolean> {
    const { existing, backups, moves } = this.settings;
    const { source, destination, status } = item;
    const isFolder = status.kind === 'directory';
    if (existing !== 'keep' && this.isSameFile(item, old))
      throw new FileFailure('%s and %s are the same file', source, destination);
    if (this.isUpToDate(item, old)) return false;
    if ((moves || !isFolder) && !(yield* this.isAllowed(destination, old))) return false;
    if (isFolder !== (old.kind === 'directory') && !(moves && backups)) {
      throw isFolder
        ? new FileFailure('cannot overwrite non-directory %s with directory %s', destination, source)
        : new FileFailure('cannot overwrite directory %s with non-directory', destination);
    }
    if (old.kind !== 'directory' && backups?.method !== 'numbered' && this.filled.has(destination))
      throw new FileFailure('will not overwrite just-created %s with %s', destination, source);
    return true;
  }

  /** Whether `--update` leaves the destination. */
  isUpToDate({ status }: Item, old: FileStatus): boolean {
    return this.settings.update === true && status.kind !== 'directory' && old.modified >= status.modified;
  }

  /** Renames the destination where backups are wanted, and gives its new name. */
  backUp({ source, destination, status }: Item): Bytes | undefined {
    const { files } = this.context;
    const { backups, moves } = this.settings;
    if (!backups) return undefined;
    const backup = backupName(files, destination, backups);
    if (files.status(backup, false)?.identity === status.identity) {
      const outcome = moves ? 'moved' : 'copied';
      throw new FileFailure(`backing up %s might destroy source;  %s not ${outcome}`, destination, source);
    }
    attempt(() => files.rename(destination, backup), 'cannot backup %s', destination);
    return backup;
  }

  private isSameFile({ source, destination, status }: Item, old: FileStatus): boolean {
    const { files } = this.context;
    const { backups, unlinks, moves } = this.settings;
    if (old.kind === 'symlink') {
      if (files.status(source, false)?.identity !== old.identity) return false;
      // Where the source is followed, it is only the other name of the link that goes.
      return (!backups && status.kind === 'symlink') || entryPath(files, source) === entryPath(files, destination);
    }
    const isLink = status.kind === 'symlink';
    if ((isLink ? files.status(source, true) : status)?.identity !== old.identity || (isLink && backups)) return false;
    // One of two hard links can be replaced, as long as nothing is written through it.
    const isOtherName =
      old.kind !== 'directory' && canonicalPath(files, source, 'none') !== entryPath(files, destination);
    return !(isOtherName && (isLink ? moves : backups || unlinks));
  }

  private *isAllowed(destination: Bytes, { kind, mode }: FileStatus): Task<boolean> {
    const { existing } = this.settings;
    if (existing !== 'ask' && existing !== 'protected') return existing !== 'keep';
    if (kind === 'symlink' || this.context.files.permits(destination, 'write'))
      return existing === 'protected' || (yield* confirm(this.context, sentence('overwrite %s', destination)));
    const { moves, unlinks, force } = this.settings;
    const question =
      moves || unlinks || force
        ? `replace %s, overriding mode ${describeMode(mode)}`
        : `unwritable %s (mode ${describeMode(mode).replace(' (', ', ')}; try anyway`;
    return yield* confirm(this.context, sentence(question, destination));
  }
}
