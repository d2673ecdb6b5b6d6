import type { FileStatus } from '../../runtime/host.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { presentTime } from './inode.ts';
import type { RealInode } from './real.ts';

const SECOND = 1_000_000_000n;
const LARGEST_SUMMED = 4 * 2 ** 20;

/** File times move in ticks, of up to two seconds. A second write within the same tick leaves them as they are. */
function mayChangeUnseen({ kind, size, changed }: FileStatus): boolean {
  const tick = changed % SECOND === 0n ? 2n * SECOND : SECOND / 20n;
  return kind === 'file' && size > 0 && size <= LARGEST_SUMMED && presentTime() - changed < tick;
}

/** FNV-1a. */
function checksumOf(real: RealInode): number | undefined {
  let sum = 0x811c9dc5;
  try {
    for (const data of real.chunks())
      for (let index = 0; index < data.length; index++) sum = Math.imul(sum ^ data.charCodeAt(index), 0x01000193);
    return sum;
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

/** A real file as it was at one time. */
export class Version {
  readonly status: FileStatus;
  private readonly checksum: number | undefined;

  constructor(real: RealInode) {
    this.status = real.status();
    this.checksum = mayChangeUnseen(this.status) ? checksumOf(real) : undefined;
  }

  /** What a folder holds does not count. */
  describes(real: RealInode): boolean {
    const [then, now] = [this.status, real.status()];
    if (then.kind !== now.kind || then.identity !== now.identity || then.mode !== now.mode) return false;
    if (now.kind === 'directory') return true;
    if (then.size !== now.size || then.modified !== now.modified || then.changed !== now.changed) return false;
    return this.checksum === undefined || this.checksum === checksumOf(real);
  }
}
