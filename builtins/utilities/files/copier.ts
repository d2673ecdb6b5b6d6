import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import { descriptorNamed } from '../../../src/runtime/channels/descriptors.ts';
import type { DirectoryEntry, FileStatus } from '../../../src/runtime/host.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { type Attribute, preserve } from './attributes.ts';
import { backupNote } from './backups.ts';
import { copyBytes, copyWithHoles, hasHoles } from './data.ts';
import { entryPath, isLoop, statusIfPresent, statusOf } from './lookup.ts';
import { attempt, attemptStep, eachFile, explained, FileFailure, sentence, tell } from './operands.ts';
import { goesIntoItself, type Item, type Replacement } from './replacement.ts';
import type { Transfer } from './targets.ts';

export interface CopySettings {
  readonly recursive?: boolean;
  /** Which symbolic links among the sources are followed. */
  readonly follow: 'none' | 'operands' | 'all';
  readonly preserved: ReadonlySet<Attribute>;
  /** Links are made in place of copies. */
  readonly link?: 'hard' | 'symbolic';
  /** A destination that cannot be opened is removed. */
  readonly force?: boolean;
  readonly oneFileSystem?: boolean;
  /** When blocks of zeros become holes. By default they do where the source has holes. */
  readonly sparse?: 'auto' | 'always' | 'never';
  /** No data is copied, and a file that exists keeps its own. */
  readonly attributesOnly?: boolean;
  /** Pipes and devices in a tree are read like any file. */
  readonly readsSpecialFiles?: boolean;
  /** The permissions of new files before the umask, in place of the source's. */
  readonly permissions?: { readonly file: number; readonly folder: number };
  /** For `--verbose`. */
  readonly announce?: (item: Item, backup?: Bytes) => void;
}

/** The lines of `cp -v`. */
export function announcer({ stdout }: Context): CopySettings['announce'] {
  return ({ source, destination }, backup) =>
    stdout.write(`${sentence('%s -> %s', source, destination)}${backupNote(backup)}\n`);
}

/** Copies files and trees, for cp, install, and mv between devices. Its methods are for use in `eachFile`. */
export class Copier {
  private readonly files: Files;
  /** The first copy of each file that may have more names, by identity. */
  private readonly copies = new Map<string, Bytes>();
  /** The identities of the folders that are being read and written. */
  private readonly openFolders = { sources: new Set<string>(), destinations: new Set<string>() };

  constructor(
    private readonly context: Context,
    private readonly replacement: Replacement,
    private readonly settings: CopySettings,
  ) {
    this.files = context.files;
  }

  /** Says whether everything was copied or skipped on purpose. `parent` is the source's folder, except for an operand. */
  *copy({ source, destination }: Transfer, parent?: FileStatus): Task<boolean> {
    const { follow, recursive } = this.settings;
    const status = statusOf(this.files, source, follow === 'all' || (follow === 'operands' && !parent));
    const item = { source, destination, status };
    if (status.kind === 'directory' && !recursive)
      throw new FileFailure('-r not specified; omitting directory %s', source);
    const old = this.occupant(item);
    if (old && this.isInPlace(item, old)) return true;
    if (old && !(yield* this.replacement.isWanted(item, old))) {
      if (this.replacement.isUpToDate(item, old)) this.joinTwin(item, old);
      return true;
    }
    if (status.kind === 'directory') return yield* this.copyFolder(item, old, parent);
    const backup = old && this.replacement.backUp(item);
    try {
      yield* this.copyFile(item, backup === undefined ? old : undefined, backup);
    } catch (error) {
      if (backup !== undefined)
        attempt(() => this.files.rename(backup, destination), 'cannot un-backup %s', destination);
      throw error;
    }
    if (!parent) this.replacement.filled.add(destination);
    return true;
  }

  /** What stands at the destination. Data is written through a symbolic link, and anything else takes its place. */
  private occupant({ destination, status }: Item): FileStatus | undefined {
    const { backups, unlinks } = this.replacement.settings;
    const look = (followLinks: boolean): FileStatus | undefined =>
      attempt(() => statusIfPresent(this.files, destination, followLinks), 'cannot stat %s', destination);
    const old = look(false);
    if (old?.kind !== 'symlink' || !this.hasData(status) || this.settings.link || backups || unlinks) return old;
    if (this.replacement.filled.has(destination)) return old;
    return this.settings.force && isLoop(this.files, destination) ? old : look(true);
  }

  /** The link that is to be made is there already. */
  private isInPlace({ source, destination, status }: Item, old: FileStatus): boolean {
    const { files, replacement } = this;
    const isHard = this.settings.link === 'hard';
    if (isHard && status.kind === 'symlink' && !replacement.settings.backups && !replacement.settings.unlinks)
      if (files.status(source, true)?.identity === old.identity) return true;
    if (old.identity !== status.identity || status.kind === 'directory') return false;
    if (isHard) return true;
    return (
      status.kind === 'symlink' &&
      !replacement.settings.backups &&
      entryPath(files, source) !== entryPath(files, destination)
    );
  }

  /** A destination that is left for being newer still stands for its source, where hard links are kept. */
  private joinTwin(item: Item, old: FileStatus): void {
    const { identity } = item.status;
    if (!this.settings.preserved.has('links') || old.kind === 'directory') return;
    const twin = this.copies.get(identity);
    if (twin === undefined) return void this.copies.set(identity, item.destination);
    if (twin === item.destination) return;
    this.remove(item.destination);
    this.makeLink(item, twin);
  }

  private remove(path: Bytes): void {
    attempt(() => this.files.removeFile(path), 'cannot remove %s', path);
    if (this.settings.announce) tell(this.context, 'removed %s', path);
  }

  /** Without -r, a pipe or device is read like any file. */
  private hasData({ kind }: FileStatus): boolean {
    const { recursive, readsSpecialFiles } = this.settings;
    return kind === 'file' || ((!recursive || !!readsSpecialFiles) && kind !== 'symlink' && kind !== 'directory');
  }

  private *copyFolder(item: Item, old: FileStatus | undefined, parent: FileStatus | undefined): Task<boolean> {
    const { files, settings } = this;
    const { source, destination, status } = item;
    const { sources, destinations } = this.openFolders;
    if (sources.has(status.identity)) throw new FileFailure('cannot copy cyclic symbolic link %s', source);
    const isOutOfReach =
      settings.oneFileSystem && (old ?? files.status(parentOf(destination), true))?.device !== status.device;
    if (parent ? destinations.has(status.identity) : !isOutOfReach && goesIntoItself(this.context, item))
      throw new FileFailure('cannot copy a directory, %s, into itself, %s', source, destination);
    const mode = (settings.permissions?.folder ?? status.mode & 0o1777) & ~files.umask;
    if (!old) {
      attempt(() => files.makeDirectory(destination, mode | 0o700), 'cannot create directory %s', destination);
      settings.announce?.(item);
    }
    const made = old ?? statusOf(files, destination, true);
    const isMountPoint = settings.oneFileSystem && parent && parent.device !== status.device;
    for (const folder of [source, destination]) yield* this.context.preload(folder, true);
    const entries = isMountPoint ? [] : this.list(source);
    sources.add(status.identity);
    destinations.add(made.identity);
    const isComplete = yield* eachFile(this.context, entries ?? [], ({ name }) =>
      this.copy({ source: joinPath(source, name), destination: joinPath(destination, name) }, status),
    );
    sources.delete(status.identity);
    destinations.delete(made.identity);
    if (!old && ~mode & 0o700) this.setMode(destination, mode);
    preserve(this.context, destination, status, settings.preserved, source);
    return isComplete && entries !== undefined;
  }

  /** A folder that cannot be read is reported, and its copy still gets its mode. */
  private list(folder: Bytes): DirectoryEntry[] | undefined {
    try {
      return this.files.list(folder);
    } catch (error) {
      return void this.context.report(sentence('cannot access %s', folder), error);
    }
  }

  private *copyFile(item: Item, old: FileStatus | undefined, backup: Bytes | undefined): Task<void> {
    const { settings } = this;
    const { source, destination, status } = item;
    const { link, preserved } = settings;
    const twin = preserved.has('links') ? this.copies.get(status.identity) : undefined;
    const isData = this.hasData(status) && !link && twin === undefined;
    if (!link && !this.hasData(status) && status.kind !== 'symlink' && status.kind !== 'fifo' && !this.files.extended())
      throw explained(new SystemError('ENOTSUP'), 'cannot create special file %s', destination);
    const isShared = preserved.has('links') && old?.kind === 'file' && old.links > 1;
    const { unlinks, existing } = this.replacement.settings;
    const isRemade = link ? settings.follow === 'none' && status.kind !== 'file' : !this.hasData(status) || isShared;
    const clearsWay = unlinks || (!settings.attributesOnly && isRemade);
    const replaces = twin !== undefined || (link && (settings.force || (link === 'hard' && existing === 'ask')));
    let input: Channel | undefined;
    try {
      try {
        // Nothing is removed for a source that cannot be read.
        if (isData) input = yield* this.openSource(source);
        if (old && clearsWay) this.remove(destination);
      } finally {
        settings.announce?.(item, backup);
      }
      if (old && !clearsWay && replaces) this.remove(destination);
      if (input) yield* this.copyData(input, item, old !== undefined && !clearsWay);
      else if (link || twin !== undefined) return this.makeLink(item, twin);
      else this.recreate(item);
    } finally {
      if (input) this.context.release(input);
    }
    if (preserved.has('links') && (status.links > 1 || settings.follow !== 'none'))
      this.copies.set(status.identity, destination);
    preserve(this.context, destination, status, preserved, source);
  }

  private makeLink({ source, destination, status }: Item, twin: Bytes | undefined): void {
    const { files } = this;
    if (this.settings.link === 'symbolic') {
      if (
        source[0] !== '/' &&
        files.status(parentOf(destination), true)?.identity !== files.status('.', true)?.identity
      )
        throw new FileFailure(
          `${quotedIfNeeded(destination)}: can make relative symbolic links only in current directory`,
        );
      return attempt(
        () => files.makeSymlink(source, destination),
        'cannot create symbolic link %s to %s',
        destination,
        source,
      );
    }
    const isFollowed = status.kind !== 'symlink' && files.status(source, false)?.kind === 'symlink';
    const existing = twin ?? (isFollowed ? canonicalPath(files, source, 'none') : source);
    attempt(
      () => files.makeLink(existing, destination),
      'cannot create hard link %s to %s',
      destination,
      twin ?? source,
    );
  }

  /** Makes a symbolic link or special file like the source. */
  private recreate({ source, destination, status }: Item): void {
    const { files } = this;
    if (status.kind === 'fifo')
      attempt(() => files.makeFifo(destination, status.mode & ~files.umask), 'cannot create fifo %s', destination);
    else if (status.kind !== 'symlink') {
      const mode = status.mode & ~files.umask;
      attempt(
        () => files.extended()!.makeNode(destination, { ...status, mode }),
        'cannot create special file %s',
        destination,
      );
      this.setMode(destination, mode);
    } else
      attempt(
        () => files.makeSymlink(files.readLink(source), destination),
        'cannot create symbolic link %s',
        destination,
      );
  }

  private *openSource(source: Bytes): Task<Channel> {
    return this.context.hold(
      yield* attemptStep(() => this.files.open(source, 'read'), 'cannot open %s for reading', source),
    );
  }

  private *copyData(input: Channel, item: Item, exists: boolean): Task<void> {
    const { context } = this;
    const { destination, status } = item;
    const permissions = this.settings.permissions?.file ?? status.mode & 0o777;
    const reopened = exists ? yield* this.reopen(destination) : undefined;
    const output = context.hold(reopened ?? (yield* this.create(destination, permissions)));
    try {
      const copy = this.makesHoles(item, output) ? copyWithHoles : copyBytes;
      if (!this.settings.attributesOnly) yield* copy(context, input, output, item);
    } finally {
      context.release(output);
    }
    // Opening never makes a file executable.
    if (!reopened && permissions & 0o111) this.setMode(destination, permissions & ~this.files.umask);
  }

  private makesHoles({ destination, status }: Item, output: Channel): boolean {
    const { sparse = 'auto' } = this.settings;
    const isWanted = sparse === 'auto' ? hasHoles(status) : sparse === 'always';
    return isWanted && descriptorNamed(destination) === undefined && output.status().kind === 'file';
  }

  /** Undefined where the file could not be opened, and has been removed. */
  private *reopen(path: Bytes): Task<Channel | undefined> {
    try {
      return yield* settle(this.files.open(path, this.settings.attributesOnly ? 'append' : 'write'));
    } catch (error) {
      if (!this.settings.force || !isSystemError(error)) throw explained(error, 'cannot create regular file %s', path);
      return void this.remove(path);
    }
  }

  private *create(path: Bytes, permissions: number): Task<Channel> {
    try {
      if (path.endsWith('/')) throw new SystemError('ENOTDIR');
      return yield* settle(this.files.open(path, 'exclusive', permissions));
    } catch (error) {
      const isDangling = isSystemError(error, 'EEXIST') && this.files.status(path, false)?.kind === 'symlink';
      if (isDangling && this.context.host.variable('POSIXLY_CORRECT') === undefined)
        throw new FileFailure('not writing through dangling symlink %s', path);
      // POSIX writes through the link. Otherwise another job has made the file in the meantime.
      const reopened = isSystemError(error, 'EEXIST') ? yield* this.reopen(path) : undefined;
      if (reopened) return reopened;
      throw explained(error, 'cannot create regular file %s', path);
    }
  }

  private setMode(path: Bytes, mode: number): void {
    attempt(() => this.files.setMode(path, mode), 'setting permissions for %s', path);
  }
}
