import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind, FileStatus } from '../../../src/runtime/host.ts';
import type { Step, Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { kindName } from '../shared/kind-names.ts';
import { joinPath } from '../shared/paths.ts';
import { endsInDots, hasEntries, protectRoot, withoutTrailingSlashes } from './lookup.ts';
import { attempt, confirm, explained, FileFailure, sentence, tell } from './operands.ts';
import { eachEntry, type Place, placeOf } from './places.ts';

export interface RemovalSettings {
  readonly recursive?: boolean;
  readonly emptyFolders?: boolean;
  readonly ignoreMissing?: boolean;
  readonly oneFileSystem?: boolean;
  /** An operand on another device than its parent is skipped. */
  readonly sparesMounts?: boolean;
  readonly verbose?: boolean;
  /** Which files to ask about. */
  readonly ask?: 'all' | 'protected';
}

/** Removes files and trees, for `rm` and for `mv` between devices. */
export class Remover {
  private device = 0n;

  constructor(
    private readonly context: Context,
    private readonly settings: RemovalSettings,
  ) {}

  /** For use in `eachFile`. */
  remove(operand: Bytes): Step<boolean> {
    const { files } = this.context;
    const { recursive, emptyFolders } = this.settings;
    let status: FileStatus;
    try {
      status = files.requireStatus(withoutTrailingSlashes(operand), false);
    } catch (error) {
      return this.excuse(error, operand);
    }
    if (status.kind === 'directory') {
      if (!recursive && !emptyFolders) return this.excuse(new SystemError('EISDIR'), operand);
      if (endsInDots(operand)) throw new FileFailure("refusing to remove '.' or '..' directory: skipping %s", operand);
      protectRoot(files, operand, status);
      if (this.settings.sparesMounts && files.status(joinPath(operand, '..'), true)?.device !== status.device)
        throw new FileFailure("skipping %s, since it's on a different device", operand);
      if (!recursive && this.settings.ask && hasEntries(files, operand))
        return this.excuse(new SystemError('ENOTEMPTY'), operand);
      this.device = status.device;
    } else if (operand.endsWith('/') && files.status(operand, true)) {
      // The slash would lead through a symbolic link, to files that were not named.
      throw new FileFailure('cannot remove %s: Not a directory', operand);
    }
    return this.removeEntry(placeOf(operand), status.kind);
  }

  private removeEntry(place: Place, kind: FileKind): Step<boolean> {
    if (kind === 'directory' && this.settings.recursive) return this.removeTree(place);
    return this.settings.ask ? this.askAndUnlink(place, kind) : this.unlink(place, kind);
  }

  private *removeTree(place: Place): Task<boolean> {
    const { files } = this.context;
    // The listing may be old by now, and a symbolic link may have taken the folder's place.
    const status = files.status(place.location, false);
    if (status && status.kind !== 'directory') return yield* this.askAndUnlink(place, status.kind);
    if (status && this.settings.oneFileSystem && status.device !== this.device)
      throw new FileFailure("skipping %s, since it's on a different device", place.path);
    yield* this.context.preload(place.location, true);
    let entries;
    try {
      entries = files.list(place.location);
    } catch (error) {
      if (!(yield* this.isAllowed('descend into', place))) return false;
      return yield* this.askAndUnlink(place, 'directory', error);
    }
    if (entries.length > 0 && !(yield* this.isAllowed('descend into', place))) return false;
    const isEmptied = yield* eachEntry(this.context, place, entries, (inner, { kind }) =>
      this.removeEntry(inner, kind),
    );
    return isEmptied && (yield* this.askAndUnlink(place, 'directory'));
  }

  private *askAndUnlink(place: Place, kind: FileKind, listingError?: unknown): Task<boolean> {
    return !(yield* this.isAllowed('remove', place)) || this.unlink(place, kind, listingError);
  }

  /** A folder that cannot be listed may still be empty. Where it is not, `listingError` is the reason to give. */
  private unlink({ path, location }: Place, kind: FileKind, listingError?: unknown): boolean {
    const { files } = this.context;
    try {
      if (kind === 'directory') files.removeDirectory(location);
      else files.removeFile(location);
    } catch (error) {
      return this.excuse(listingError ?? error, path);
    }
    if (this.settings.verbose) tell(this.context, kind === 'directory' ? 'removed directory %s' : 'removed %s', path);
    return true;
  }

  private *isAllowed(action: string, { path, location }: Place): Task<boolean> {
    const { files } = this.context;
    const { ask } = this.settings;
    if (!ask) return true;
    const { kind, size } = attempt(() => files.requireStatus(location, false), 'cannot remove %s', path);
    const isProtected = kind !== 'symlink' && !files.permits(location, 'write');
    if (ask === 'protected' && !isProtected) return true;
    const what = kindName({ kind, size });
    return yield* confirm(this.context, sentence(`${action} ${isProtected ? 'write-protected ' : ''}${what} %s`, path));
  }

  /** A file that is missing already may count as removed. Any other error is thrown. */
  private excuse(error: unknown, path: Bytes): true {
    if (this.settings.ignoreMissing && (isSystemError(error, 'ENOENT') || isSystemError(error, 'ENOTDIR'))) return true;
    throw explained(error, 'cannot remove %s', path);
  }
}
