import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import type { DirectoryEntry, FileKind, FileStatus, OpenFolder } from '../../../src/runtime/host.ts';
import { type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, type SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from './context.ts';
import { baseName } from './paths.ts';
import { holdIfDeep } from './shortcuts.ts';

/** Which symbolic links stand for their targets: `-P`, `-H` and `-L`. */
export type Following = 'never' | 'roots' | 'always';

export interface WalkRules {
  readonly following: Following;
  /** Nothing deeper is visited. */
  readonly maxDepth: number;
  /** Folders on another device than the root's are visited, but not entered. */
  readonly staysOnDevice: boolean;
  complain(entry: Entry, error: SystemError, attempt: 'access' | 'list'): void;
  /** The entry is one of its own ancestors, and is left out. */
  reportLoop(entry: Entry, ancestor: Entry): void;
}

/** A file that a walk has reached. Its status is asked for at most once, and only when it is needed. */
export class Entry {
  readonly depth: number;
  /** This is the second visit to a folder, after its contents. */
  isLeft = false;
  private known: FileStatus | SystemError | undefined = undefined;

  constructor(
    private readonly walk: TreeWalk,
    readonly parent: Entry | undefined,
    readonly name: Bytes,
    /** The path to show. */
    readonly path: Bytes,
    /** The path for file operations. It differs from `path` in very deep trees. */
    readonly location: Bytes,
    /** For a link that is followed, the kind of its target. */
    public kind: FileKind,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get root(): Bytes {
    return this.walk.root;
  }

  get isFollowed(): boolean {
    const { following } = this.walk.rules;
    return following === 'always' || (following === 'roots' && this.depth === 0);
  }

  /** Undefined where it fails, which is reported once. */
  status(): FileStatus | undefined {
    if (this.known === undefined) {
      try {
        this.known = this.walk.quickStatus(this) ?? this.lookUp(this.isFollowed);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        this.walk.rules.complain(this, (this.known = error), 'access');
      }
    }
    return this.known instanceof Error ? undefined : this.known;
  }

  /** A fresh status, in which a link to nothing stands for itself. Throws a `SystemError`. */
  lookUp(followLinks: boolean): FileStatus {
    const { files } = this.walk.context;
    try {
      return files.requireStatus(this.location, followLinks);
    } catch (error) {
      if (!followLinks || !(isSystemError(error, 'ENOENT') || isSystemError(error, 'ENOTDIR'))) throw error;
      return files.requireStatus(this.location, false);
    }
  }
}

interface Level {
  readonly folder: Entry;
  readonly entries: readonly DirectoryEntry[];
  readonly pathPrefix: Bytes;
  readonly locationPrefix: Bytes;
  readonly handle: Channel | undefined;
  next: number;
  /** How many of its entries have been asked for their status. */
  looks: number;
  open: OpenFolder | undefined;
}

/** A folder is held open from this many looks into it on, but only near the root, since descriptors are few. */
const MANY_LOOKS = 8;
const DEEPEST_OPEN = 20;

function withSlash(path: Bytes): Bytes {
  return path.endsWith('/') ? path : `${path}/`;
}

/** Visits a tree depth first and without recursion: each file once, and each folder before and after its contents. */
export class TreeWalk {
  private readonly levels: Level[] = [];
  private readonly ancestors = new Map<string, Entry>();
  private hasStarted = false;
  /** The folder that was visited last, and is to be read next. */
  private reached: Entry | undefined = undefined;
  private isPruned = false;

  constructor(
    readonly context: Context,
    readonly root: Bytes,
    readonly rules: WalkRules,
  ) {}

  /** Leaves out the contents of the folder that has just been reached. */
  prune(): void {
    this.isPruned = true;
  }

  next(): Step<Entry | undefined> {
    return this.context.files.preload ? this.preloadAndAdvance() : this.advance();
  }

  /** The status of an entry of the current folder, without a walk down its whole path. Undefined where that cannot be had. */
  quickStatus(entry: Entry): FileStatus | undefined {
    const { levels, context } = this;
    const level = levels.length > 0 ? levels[levels.length - 1] : undefined;
    if (level === undefined || level.folder !== entry.parent) return undefined;
    if (++level.looks === MANY_LOOKS && levels.length <= DEEPEST_OPEN) {
      level.open = context.files.openFolder?.(level.folder.location);
      if (level.open) context.hold(level.open.handle);
    }
    return level.open?.status(entry.name, entry.isFollowed);
  }

  private *preloadAndAdvance(): Task<Entry | undefined> {
    const { context, reached } = this;
    if (!this.hasStarted) yield* context.preload(this.root);
    if (reached && !this.isPruned && reached.depth < this.rules.maxDepth)
      yield* context.preload(reached.location, true);
    return this.advance();
  }

  private advance(): Entry | undefined {
    const { root, levels, reached } = this;
    if (!this.hasStarted) {
      this.hasStarted = true;
      return this.examine(new Entry(this, undefined, baseName(root), root, root, 'directory'));
    }
    if (reached) this.enter(reached);
    if (levels.length === 0) return undefined;
    const level = levels[levels.length - 1];
    while (level.next < level.entries.length) {
      const { name, kind } = level.entries[level.next++];
      const path = level.pathPrefix + name;
      const location = level.locationPrefix === level.pathPrefix ? path : level.locationPrefix + name;
      const entry = new Entry(this, level.folder, name, path, location, kind);
      const needsStatus = kind === 'directory' || (kind === 'symlink' && entry.isFollowed);
      if (!needsStatus || this.examine(entry)) return entry;
    }
    return this.leave();
  }

  /** Learns what the entry is, and gives it unless it is to be left out. */
  private examine(entry: Entry): Entry | undefined {
    const status = entry.status();
    if (!status) return entry.depth > 0 && entry.kind === 'directory' ? entry : undefined;
    entry.kind = status.kind;
    if (status.kind !== 'directory') return entry;
    const ancestor = this.ancestors.get(status.identity);
    if (ancestor) return void this.rules.reportLoop(entry, ancestor);
    this.reached = entry;
    this.isPruned = false;
    return entry;
  }

  private enter(folder: Entry): void {
    const { rules, levels } = this;
    const { device, identity } = folder.status()!;
    const isElsewhere = rules.staysOnDevice && levels.length > 0 && device !== levels[0].folder.status()!.device;
    const entries = this.isPruned || isElsewhere || folder.depth >= rules.maxDepth ? [] : this.list(folder);
    const shortcut = entries.length > 0 ? holdIfDeep(this.context, folder.location) : undefined;
    const pathPrefix = withSlash(folder.path);
    const locationPrefix = withSlash(shortcut?.path ?? folder.location);
    levels.push({
      folder,
      entries,
      pathPrefix,
      locationPrefix,
      handle: shortcut?.handle,
      next: 0,
      looks: 0,
      open: undefined,
    });
    this.ancestors.set(identity, folder);
    this.reached = undefined;
  }

  private leave(): Entry {
    const { folder, handle, open } = this.levels.pop()!;
    if (open) this.context.release(open.handle);
    if (handle) this.context.release(handle);
    this.ancestors.delete(folder.status()!.identity);
    folder.isLeft = true;
    return folder;
  }

  private list(folder: Entry): DirectoryEntry[] {
    try {
      return this.context.files.list(folder.location);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.rules.complain(folder, error, 'list');
      return [];
    }
  }
}
