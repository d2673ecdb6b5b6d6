import type { Bytes } from '../../../../grammar/bytes.ts';
import type { DirectoryEntry, FileKind, FileStatus } from '../../../../src/runtime/host.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';
import { quoted } from '../../shared/quote.ts';
import type { Palette } from '../palette.ts';
import type { Settings } from './settings.ts';

export const [MINOR_TROUBLE, SERIOUS_TROUBLE] = [1, 2];

/** A file to list. It has only what the listing needs, and what could be learnt. */
export interface Item {
  readonly name: Bytes;
  readonly kind: FileKind;
  readonly status?: FileStatus;
  /** What a symbolic link says, and what it leads to. */
  readonly linkText?: Bytes;
  readonly target?: FileStatus;
}

/** Looks files up, as little as the options allow. */
export class Inspector {
  private readonly needsStatus: boolean;
  private readonly needsKind: boolean;
  private readonly needsTarget: boolean;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
    private readonly palette: Palette | undefined,
  ) {
    const { format, order, marks, hasBlocks = false, options } = settings;
    const isLong = format === 'long';
    this.needsStatus = isLong || hasBlocks || order === 'time' || order === 'size' || 'inode' in options;
    this.needsKind = marks !== 'none' || palette !== undefined || 'recursive' in options || 'foldersFirst' in options;
    const coloursTargets = palette && (palette.has('or') || palette.coloursLinksAsTargets || palette.has('mi'));
    this.needsTarget = coloursTargets || 'foldersFirst' in options || (isLong && marks !== 'none' && marks !== 'slash');
  }

  /** Reports a failure to do something with a file. For use in `catch`. */
  complain(attempt: string, path: Bytes, error: unknown, trouble: number): void {
    if (!isSystemError(error)) throw error;
    this.context.warn(`cannot ${attempt} ${quoted(path)}: ${error.message}`);
    this.context.status = Math.max(this.context.status, trouble);
  }

  operand(path: Bytes): Item | undefined {
    const { files } = this.context;
    const { follows } = this.settings;
    try {
      const status = files.requireStatus(path, follows === 'always' || follows === 'operands');
      const target = follows === 'folders' && status.kind === 'symlink' ? this.targetOf(path) : undefined;
      return this.item(path, path, target?.kind === 'directory' ? target : status);
    } catch (error) {
      return void this.complain('access', path, error, SERIOUS_TROUBLE);
    }
  }

  member(folder: Bytes, entry: DirectoryEntry): Item {
    if (!this.needsStatus && !this.kindIsTooLittle(entry.kind)) return entry;
    const path = joinPath(folder, entry.name);
    try {
      return this.item(entry.name, path, this.context.files.requireStatus(path, this.settings.follows === 'always'));
    } catch (error) {
      this.complain('access', folder === '.' ? entry.name : path, error, MINOR_TROUBLE);
      return entry;
    }
  }

  /** A link to nothing stands for itself, but any other failure is the operand's. */
  private targetOf(path: Bytes): FileStatus | undefined {
    try {
      return this.context.files.requireStatus(path, true);
    } catch (error) {
      if (!isSystemError(error, 'ENOENT')) throw error;
      return undefined;
    }
  }

  private kindIsTooLittle(kind: FileKind): boolean {
    if (kind === 'symlink') return this.needsKind && (this.needsTarget || this.settings.follows === 'always');
    return this.palette !== undefined || (kind === 'file' && this.settings.marks === 'classify');
  }

  private item(name: Bytes, path: Bytes, status: FileStatus): Item {
    const { files } = this.context;
    const { kind } = status;
    if (kind !== 'symlink') return { name, kind, status };
    const target = this.needsTarget ? files.status(path, true) : undefined;
    return { name, kind, status, target, linkText: this.settings.format === 'long' ? files.readLink(path) : undefined };
  }
}
