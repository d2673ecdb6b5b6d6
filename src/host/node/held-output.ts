import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';

// A script that logs line after line to a file spends much of its time in `write`. So the command holds such lines back
// and writes them together. Only one file has text held at a time, and every other request to the system writes that
// text first, as does the next turn of the event loop. No other process can therefore see events out of order.

/** The most that is held, in bytes. */
const CAPACITY = 65536;
/** A full disk must fail the command that writes, so nothing is held for a disk with less room than this. */
const AMPLE_ROOM = 2 ** 28;
/** The room is looked at again after this many milliseconds. */
const ROOM_LASTS = 50;
/** This many short writes to a file must have succeeded first. */
const PROVING_WRITES = 64;

/** Joined text is a tree of pieces, which is quickest to copy while it is this small. */
const LONGEST_RECENT = 1024;

/** What is held: the start of the buffer, and then the recent text. */
let buffer: Buffer | undefined;
let buffered = 0;
let recent: Bytes = '';
let holder: HeldOutput | undefined;
let isFlushDue = false;
let onLoss: ((error: unknown) => void) | undefined;

/** Only the owner of the process may allow this, since an app's own code could read the file. `lost` hears of late errors. */
export function allowHeldOutput(lost: (error: unknown) => void): void {
  if (process.platform === 'linux') onLoss = lost;
}

/** To be called before any request that another process, or a later read, could notice. */
export function flushHeldOutput(): void {
  if (holder !== undefined) holder.flush();
}

function storeRecent(): void {
  buffered += (buffer ??= Buffer.allocUnsafeSlow(CAPACITY)).write(recent, buffered, 'latin1');
  recent = '';
}

function flushAtTurn(): void {
  isFlushDue = false;
  flushHeldOutput();
}

function hasRoom(descriptor: number): boolean {
  try {
    const { bavail, bsize } = fs.statfsSync(`/proc/self/fd/${descriptor}`);
    return bavail * bsize >= AMPLE_ROOM && fs.fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

let hasSizeLimit: boolean | undefined;

function isSizeLimited(): boolean {
  try {
    return (hasSizeLimit ??= !/^Max file size +unlimited/m.test(fs.readFileSync('/proc/self/limits', 'latin1')));
  } catch {
    return (hasSizeLimit = true);
  }
}

/** The writes to one open file. */
export class HeldOutput {
  private writes = 0;
  private mayHold = true;
  private roomSeenAt = -Infinity;

  constructor(private readonly descriptor: number) {}

  /** Takes the data where other text is being held for this file, and says whether it did. */
  append(data: Bytes): boolean {
    if (holder !== this || buffered + recent.length + data.length > CAPACITY) return false;
    if ((recent += data).length > LONGEST_RECENT) storeRecent();
    return true;
  }

  /** Begins to hold text where that is safe, and says whether it did. Nothing may be held when this is called. */
  begin(data: Bytes): boolean {
    if (!onLoss || !this.mayHold || data.length > CAPACITY / 16 || ++this.writes <= PROVING_WRITES) return false;
    const now = Date.now();
    if (Math.abs(now - this.roomSeenAt) > ROOM_LASTS) {
      this.roomSeenAt = now;
      if (isSizeLimited() || !hasRoom(this.descriptor)) return (this.mayHold = false);
    }
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    holder = this;
    recent = data;
    if (!isFlushDue) setImmediate(flushAtTurn);
    return (isFlushDue = true);
  }

  flush(): void {
    storeRecent();
    const size = buffered;
    holder = undefined;
    buffered = 0;
    try {
      for (let done = 0; done < size;) done += fs.writeSync(this.descriptor, buffer!, done, size - done);
    } catch (error) {
      // The next write is made at once, and meets the error itself.
      this.mayHold = false;
      onLoss!(error);
    }
  }
}
