import { type Bytes, decode } from '../../grammar/bytes.ts';
import type { OverlayInode } from '../host/virtual/overlay.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { conflictsOf } from './conflicts.ts';
import type { DiskDifference } from './overlay-differences.ts';
import { inReplayOrder } from './replay.ts';
import { Staging } from './staging.ts';
import { Transaction } from './transaction.ts';

const MOST_NAMED = 20;

function refusal(code: string, problem: string, found: readonly Bytes[]): SystemError {
  const paths = found.map((path) => decode(path));
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
  const message = `nothing was applied, because ${problem}: ${paths.slice(0, MOST_NAMED).join(', ')}${more}`;
  return Object.assign(new SystemError(code, message), { paths });
}

function requireUndisturbed(root: OverlayInode, differences: readonly DiskDifference[]): void {
  const isPresent = differences.length === 0 || root.origin.currentStatus();
  const conflicts = isPresent ? conflictsOf(root, differences) : ['/'];
  if (conflicts.length > 0) throw refusal('ECONFLICT', 'these files have changed on the disk', conflicts);
  const open = differences.filter(({ inode }) => inode?.isOpen).map(({ path }) => path);
  if (open.length > 0) throw refusal('EBUSY', 'a script still has these files open', [...new Set(open)]);
}

/** Moving a file there and back counts as a change of its status, which must not stand in the way of another try. */
function renewBaselines(folder: OverlayInode): void {
  for (const inode of folder.originals.values()) {
    const [before, now] = [inode.baseline?.status, inode.origin.currentStatus()];
    if (before && before.modified === now?.modified && before.size === now.size) inode.renewBaseline();
    renewBaselines(inode);
  }
}

class Application {
  /** The step that is being worked on. */
  current: DiskDifference | undefined;
  private readonly replacements = new Map<DiskDifference, Bytes | undefined>();
  private readonly workFolders = new Map<DiskDifference, Bytes>();

  constructor(private readonly transaction: Transaction) {}

  run(steps: readonly DiskDifference[]): void {
    const staging = new Staging(this.transaction);
    for (const step of steps) this.prepare((this.current = step), staging);
    for (const step of steps) this.perform((this.current = step));
    // A folder gets its mode and times once nothing more happens in it.
    for (const step of steps.toReversed()) this.setStatus((this.current = step));
  }

  private prepare(step: DiskDifference, staging: Staging): void {
    const { type, inode, isFolder, place } = step;
    if (inode && type !== 'renamed' && !isFolder) this.replacements.set(step, staging.prepare(step, inode));
    if (type === 'deleted' || this.replacements.get(step))
      this.workFolders.set(step, this.transaction.workFolderFor(place));
  }

  private perform(step: DiskDifference): void {
    const { transaction } = this;
    const { type, from, inode, place } = step;
    const path = transaction.locate(step.path);
    const [replacement, workFolder] = [this.replacements.get(step), this.workFolders.get(step)!];
    if (type === 'deleted') transaction.remove(path, workFolder, place);
    else if (type === 'renamed') transaction.move(transaction.locate(from!), path);
    else if (type === 'created' && replacement) transaction.move(replacement, path);
    else if (type === 'created') transaction.makeFolder(path, inode!.status().mode & 0o1777);
    else if (replacement) transaction.replace(path, replacement, workFolder, place);
  }

  private setStatus(step: DiskDifference): void {
    const { type, inode } = step;
    if (!inode || type === 'renamed' || this.replacements.get(step)) return;
    const [path, status] = [this.transaction.locate(step.path), inode.status()];
    if (inode.isTouched) this.transaction.setTimes(path, status);
    // A new folder keeps the group bit that it has inherited.
    this.transaction.setMode(path, type === 'created' ? status.mode | 0o2000 : status.mode);
  }
}

/** Makes the real folder what the overlay shows, or leaves it as it is. */
export function applyChanges(root: OverlayInode, differences: readonly DiskDifference[]): void {
  requireUndisturbed(root, differences);
  const transaction = new Transaction(root.origin);
  const application = new Application(transaction);
  try {
    application.run(inReplayOrder(differences));
  } catch (error) {
    const isAsBefore = transaction.takeBack();
    renewBaselines(root);
    if (!isSystemError(error)) throw error;
    const problem = `${application.current!.path}: ${error.message}`;
    const places = [...transaction.workFolders.values()].join(' and ');
    const rest = places && `; what was replaced or deleted is in ${places}`;
    const message = isAsBefore ? `nothing was applied: ${problem}` : `only a part was applied: ${problem}${rest}`;
    throw new SystemError(error.code, decode(message));
  }
  transaction.finish();
}
