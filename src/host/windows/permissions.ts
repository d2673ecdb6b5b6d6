import type { FileStatus } from '../../runtime/host.ts';
import { firstBytes } from '../node/executables.ts';

const RUNNABLE_NAME = /\.(?:com|exe|bat|cmd|sh|bash)$/i;
/** `#!`, after any byte-order mark. */
const RUNNABLE_START = /^(?:(?:\xef\xbb\xbf)?#!|\xff\xfe#\0!\0|\xfe\xff\0#\0!)/;

export const OWNER_WRITES = 0o200;

/**
 * Windows keeps one permission: whether a file is read-only. The rest follow from a file's name and first bytes, unless
 * `chmod` has said otherwise, which is remembered while the process lasts.
 */
export class Permissions {
  private readonly chosen = new Map<string, number>();

  modeOf(native: string, { kind, mode, identity, size }: FileStatus): number {
    if (kind === 'symlink') return 0o777;
    const chosen = this.chosen.get(identity);
    if (kind === 'directory') return chosen ?? 0o755;
    const writes = mode & OWNER_WRITES;
    if (chosen !== undefined && (chosen & OWNER_WRITES) === writes) return chosen;
    const runs = RUNNABLE_NAME.test(native) || (size > 2 && RUNNABLE_START.test(firstBytes(native)));
    return (runs ? 0o555 : 0o444) | writes;
  }

  choose({ identity }: FileStatus, mode: number): void {
    this.chosen.set(identity, mode);
  }

  /** A new file may have the identity of one that is gone. */
  forget(find: () => FileStatus | undefined): void {
    if (this.chosen.size > 0) this.chosen.delete(find()?.identity ?? '');
  }
}
