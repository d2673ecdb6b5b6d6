import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { DirectoryEntry, FileStatus } from '../../runtime/host.ts';
import { attempt, nativePath } from './native.ts';

/** Linux's numbers for ext4, XFS, Btrfs, tmpfs and overlays, where each change to a folder's names changes its time. */
const TRUSTED = [0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x794c7630];
/** A change in the same tick as the one before it leaves the time alone. In milliseconds, with and without fractions. */
const TICK = { fine: 50, coarse: 2000 };
const MOST_ENTRIES = 10_000;

/**
 * A word such as `null?` or `*` in a loop lists the same folder again and again. Asking whether that has changed takes a
 * tenth of the time, so the last listing is kept once its folder has been asked for twice in a row.
 */
export class KeptListing {
  private path: Bytes | undefined = undefined;
  private isTrusted: boolean | undefined = undefined;
  private kept: { status: FileStatus; entries: readonly DirectoryEntry[] } | undefined = undefined;

  constructor(
    private readonly read: (path: Bytes) => DirectoryEntry[],
    private readonly examine: (path: Bytes) => FileStatus | undefined,
  ) {}

  list(path: Bytes): DirectoryEntry[] {
    if (path !== this.path) [this.path, this.isTrusted, this.kept] = [path, undefined, undefined];
    else if (this.isTrusted !== false && process.platform === 'linux') return this.listAgain(path);
    return this.read(path);
  }

  private listAgain(path: Bytes): DirectoryEntry[] {
    const { kept } = this;
    const now = Date.now();
    const status = this.examine(path);
    const isSameFolder = kept !== undefined && kept.status.identity === status?.identity;
    if (isSameFolder && kept.status.changed === status.changed) return kept.entries.slice();
    this.kept = undefined;
    const entries = this.read(path);
    if (!status || entries.length > MOST_ENTRIES) return entries;
    const tick = status.changed % 1_000_000_000n === 0n ? TICK.coarse : TICK.fine;
    if (now - Number(status.changed / 1_000_000n) < tick) return entries;
    this.isTrusted = TRUSTED.includes((attempt(() => fs.statfsSync(nativePath(path)))?.type ?? 0) >>> 0);
    if (this.isTrusted) this.kept = { status, entries: entries.slice() };
    return entries;
  }
}
