import type { Bytes } from '../../../grammar/bytes.ts';
import type { Instant } from '../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isTask, type Task } from '../../../src/runtime/step.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { quoted } from '../shared/quote.ts';
import { type Entry, type Following, TreeWalk, type WalkRules } from '../shared/tree-walk.ts';
import type { FileTime } from './times.ts';

export interface Usage {
  size: number;
  latest: Instant | undefined;
}

export interface TallyRules {
  readonly following: Following;
  readonly staysOnDevice: boolean;
  /** A folder's usage leaves out that of the folders in it. */
  readonly separatesFolders: boolean;
  /** Which files could be reached twice, and are counted once. */
  readonly remembers: 'nothing' | 'links' | 'everything';
  readonly time: FileTime;
  isExcluded(path: Bytes): boolean;
  measure(status: FileStatus): number;
  /** Called for each file, and for each folder after its contents. */
  report(usage: Usage, entry: Entry): void;
}

function add(sum: Usage, { size, latest }: Usage): void {
  sum.size += size;
  if (sum.latest === undefined || (latest !== undefined && latest > sum.latest)) sum.latest = latest;
}

/** Adds up the usage of trees for du. */
export class Tally {
  readonly total: Usage = { size: 0, latest: undefined };
  private readonly seen = new Set<string>();
  /** The sums of the folders that are being walked. */
  private readonly open = new Map<Entry | undefined, Usage>();
  private readonly walkRules: WalkRules;

  constructor(
    private readonly context: Context,
    private readonly rules: TallyRules,
  ) {
    this.walkRules = {
      following: rules.following,
      maxDepth: Infinity,
      staysOnDevice: rules.staysOnDevice,
      complain({ path }, error, attempt) {
        if (!rules.isExcluded(path))
          context.report(`cannot ${attempt === 'list' ? 'read directory' : 'access'} ${quoted(path)}`, error);
      },
      reportLoop() {},
    };
  }

  *count(root: Bytes): Task<void> {
    const { context, open } = this;
    const walk = new TreeWalk(context, root, this.walkRules);
    for (let step, entry; (entry = isTask((step = walk.next())) ? yield* step : step);) {
      const pause = context.pace();
      if (pause) yield* pause;
      const usage = entry.isLeft ? open.get(entry) : this.usageOf(entry);
      if (entry.kind !== 'directory' || entry.isLeft) {
        if (usage) this.finish(entry, usage);
      } else if (usage) open.set(entry, usage);
      else walk.prune();
    }
  }

  /** What the file itself takes. Undefined where it does not count. */
  private usageOf(entry: Entry): Usage | undefined {
    const { rules } = this;
    const status = rules.isExcluded(entry.path) ? undefined : entry.status();
    if (!status || (rules.staysOnDevice && entry.parent && status.device !== entry.parent.status()!.device)) return;
    if (status.kind === 'symlink' && entry.isFollowed)
      return void this.walkRules.complain(entry, new SystemError('ENOENT'), 'access');
    if (this.isRepeated(status)) return undefined;
    const usage = { size: rules.measure(status), latest: status[rules.time] };
    add(this.total, usage);
    return usage;
  }

  private isRepeated({ kind, links, identity }: FileStatus): boolean {
    const { remembers } = this.rules;
    if (remembers === 'nothing' || (remembers === 'links' && (kind === 'directory' || links < 2))) return false;
    return this.seen.size === this.seen.add(identity).size;
  }

  private finish(entry: Entry, usage: Usage): void {
    const parent = this.open.get(entry.parent);
    if (parent && !(entry.isLeft && this.rules.separatesFolders)) add(parent, usage);
    this.open.delete(entry);
    this.rules.report(usage, entry);
  }
}
