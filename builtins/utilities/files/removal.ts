import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind, FileStatus } from '../../../src/runtime/host.ts';
import type { Step, Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { kindName } from '../shared/kind-names.ts';
import { joinPath } from '../shared/paths.ts';
import { endsInDots, protectRoot, withoutTrailingSlashes } from './lookup.ts';
import { attempt, confirm, eachFile, explained, FileFailure, sentence, tell } from './operands.ts';

export interface RemovalSettings {
  readonly recursive?: boolean;
  readonly emptyFolders?: boolean;
  readonly ignoreMissing?: boolean;
  readonly oneFileSystem?: boolean;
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
      this.device = status.device;
    } else if (operand.endsWith('/') && files.status(operand, true)) {
      // The slash would lead through a symbolic link, to files that were not named.
      throw new FileFailure('cannot remove %s: Not a directory', operand);
    }
    return this.removeEntry(operand, status.kind);
  }

  private removeEntry(path: Bytes, kind: FileKind): Step<boolean> {
    if (kind === 'directory' && this.settings.recursive) return this.removeTree(path);
    return this.settings.ask ? this.askAndUnlink(path, kind) : this.unlink(path, kind);
  }

  private *removeTree(path: Bytes): Task<boolean> {
    const { files } = this.context;
    // The listing may be old by now, and a symbolic link may have taken the folder's place.
    const status = files.status(path, false);
    if (status && status.kind !== 'directory') return yield* this.askAndUnlink(path, status.kind);
    if (status && this.settings.oneFileSystem && status.device !== this.device)
      throw new FileFailure("skipping %s, since it's on a different device", path);
    yield* this.context.preload(path, true);
    let entries;
    try {
      entries = files.list(path);
    } catch (error) {
      return yield* this.askAndUnlink(path, 'directory', error);
    }
    if (entries.length > 0 && !(yield* this.isAllowed('descend into', path))) return false;
    const isEmptied = yield* eachFile(this.context, entries, ({ name, kind }) =>
      this.removeEntry(joinPath(path, name), kind),
    );
    return isEmptied && (yield* this.askAndUnlink(path, 'directory'));
  }

  private *askAndUnlink(path: Bytes, kind: FileKind, listingError?: unknown): Task<boolean> {
    return !(yield* this.isAllowed('remove', path)) || this.unlink(path, kind, listingError);
  }

  /** A folder that cannot be listed may still be empty. Where it is not, `listingError` is the reason to give. */
  private unlink(path: Bytes, kind: FileKind, listingError?: unknown): boolean {
    const { files } = this.context;
    try {
      if (kind === 'directory') files.removeDirectory(path);
      else files.removeFile(path);
    } catch (error) {
      return this.excuse(listingError ?? error, path);
    }
    if (this.settings.verbose) tell(this.context, kind === 'directory' ? 'removed directory %s' : 'removed %s', path);
    return true;
  }

  private *isAllowed(action: string, path: Bytes): Task<boolean> {
    const { files } = this.context;
    const { ask } = this.settings;
    if (!ask) return true;
    const { kind, size } = attempt(() => files.requireStatus(path, false), 'cannot remove %s', path);
    const isProtected = kind !== 'symlink' && !files.permits(path, 'write');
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
