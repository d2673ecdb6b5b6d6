import type { Bytes } from '../../../grammar/bytes.ts';
import { currentInstant } from '../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isTask, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, type SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import { quoteName } from '../shared/quoting-styles.ts';
import { type Entry, type Following, TreeWalk, type WalkRules } from '../shared/tree-walk.ts';
import { Destinations } from './destinations.ts';
import { Mounts } from './mounts.ts';
import type { Predicate } from './primary.ts';

/** Thrown by `-quit`. */
export class Quit extends Error {}

/** One run of find: what its options have set, and what its primaries share. */
export class Search implements WalkRules {
  following: Following = 'never';
  minDepth = 0;
  maxDepth = Infinity;
  staysOnDevice = false;
  contentsFirst = false;
  ignoresVanished = false;
  regexType: Bytes = 'emacs';
  countsFromMidnight = false;
  /** Set by `-warn` and `-nowarn`. */
  givesAdvice: boolean | undefined;
  /** The file that lists the starting points. */
  rootList: Bytes | undefined;
  /** The primaries that have been read so far. */
  readonly used = new Set<Bytes>();
  readonly startTime = currentInstant();
  readonly destinations: Destinations;
  readonly mounts = new Mounts();
  /** The commands of `-exec ... +`, which may still have files to take at the end. */
  readonly batches: { flush(): Task<void> }[] = [];
  private walk: TreeWalk | undefined;

  constructor(
    readonly context: Context,
    readonly roots: readonly Bytes[],
  ) {
    this.destinations = new Destinations(context);
  }

  quote(text: Bytes): Bytes {
    return quoteName(text, 'locale', this.context.utf8);
  }

  /** A warning about a doubtful expression. By default only a person at a terminal gets it. */
  advise(message: Bytes): void {
    if (this.givesAdvice ?? this.context.host.descriptor(0)?.isTerminal()) this.context.warn(`warning: ${message}`);
  }

  complain(entry: Entry, error: SystemError): void {
    if (this.ignoresVanished && error.code === 'ENOENT' && entry.depth > 0) return;
    this.context.report(this.quote(entry.path), error);
  }

  reportLoop(entry: Entry, ancestor: Entry): void {
    const [inner, outer] = [this.quote(entry.path), this.quote(ancestor.path)];
    this.context.fail(`File system loop detected; ${inner} is part of the same file system loop as ${outer}.`);
  }

  /** Gives undefined where the request fails, and reports that. */
  attempt<T>(entry: Entry, request: () => T): T | undefined {
    try {
      return request();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return void this.complain(entry, error);
    }
  }

  linkTarget(entry: Entry): Bytes | undefined {
    if (entry.kind !== 'symlink') return undefined;
    return this.attempt(entry, () => this.context.files.readLink(entry.location));
  }

  /** The status of a file that a test compares others with. */
  reference(path: Bytes): FileStatus {
    const { files } = this.context;
    try {
      return files.status(path, this.following !== 'never') ?? files.requireStatus(path, false);
    } catch (error) {
      throw isSystemError(error) ? new Failure(`${this.quote(path)}: ${error.message}`) : error;
    }
  }

  prune(): void {
    if (!this.contentsFirst) this.walk?.prune();
  }

  *visitTree(root: Bytes, predicate: Predicate): Task<void> {
    const { context, contentsFirst, minDepth } = this;
    const walk = (this.walk = new TreeWalk(context, root, this));
    for (let step, entry; (entry = isTask((step = walk.next())) ? yield* step : step);) {
      const pause = context.pace();
      if (pause) yield* pause;
      // A folder without a status cannot be entered, so it is visited only once.
      const isDue = entry.kind !== 'directory' || entry.isLeft === contentsFirst || !entry.status();
      if (!isDue || entry.depth < minDepth) continue;
      const step = predicate(entry);
      if (isTask(step)) yield* step;
    }
  }
}
