import fs from 'node:fs';
import type { Channel } from '../../runtime/channels/channel.ts';
import { either, Notifier, type Task, type Wait } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { attempt, call } from './native.ts';
import { closeDescriptor } from './real-channel.ts';

// Opening a named pipe waits for its other end. A thread that did the waiting could not be called back without waking
// everyone else at that pipe, so the ends are opened without blocking, and the other end is looked for again and again.

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
const O_PATH = 0o10000000;
const PIPEFS_MAGIC = 0x50495045;
/** In milliseconds. It grows with the number of opens that wait. */
const LONGEST_PAUSE = 20;

type Path = string | Buffer;

/** What the two hosts do differently with named pipes. */
export interface NamedPipeFlavour {
  /** Takes over a non-blocking descriptor for the pipe at that path. */
  adopt(descriptor: number, path: Path, end: 'reader' | 'writer'): Channel;
  /** How a reader learns of a writer: from its own descriptor, or else from a stand-in that opens the pipe first. */
  readonly writers:
    | { isPresent(reader: number): boolean; readable(reader: number): Wait }
    | { awaitFirst(path: Path, open: () => Channel): Task<Channel> };
  /** A stand-in that was given up has yet to die, and a writer would take it for a reader. */
  hasFalseReader?(): boolean;
}

const waiting = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;

/** All are tried in one go, since the system would let all the writers of a pipe in at once. */
function retryAll(pause: number = 1): void {
  clearTimeout(timer);
  for (const retry of waiting) retry();
  if (waiting.size > 0) timer = setTimeout(retryAll, pause, Math.min(1.5 * pause, LONGEST_PAUSE + waiting.size));
}

function* until(isDone: () => boolean, hint?: Wait): Task<void> {
  const changed = new Notifier();
  let failure: { error: unknown } | undefined;
  const retry = (): void => {
    try {
      if (!isDone()) return;
    } catch (error) {
      failure = { error };
    }
    waiting.delete(retry);
    changed.notify();
  };
  waiting.add(retry);
  try {
    for (retryAll(); waiting.has(retry); waiting.has(retry) && retry())
      yield hint ? either(changed.wait, hint) : changed.wait;
    if (failure) throw failure.error;
    // The other end may be one of ours.
    retryAll();
  } finally {
    waiting.delete(retry);
  }
}

function openEnd(path: Path, access: number): number {
  return call(() => fs.openSync(path, access | O_NONBLOCK));
}

/** The pipe behind a path such as /proc/1/fd/1 has no name, and opens at once. */
function isNameless(path: Path): boolean {
  return process.platform === 'linux' && attempt(() => fs.statfsSync(path).type) === PIPEFS_MAGIC;
}

/** Takes over a read end that was opened without blocking, on a host whose readers can see a writer themselves. */
export function* awaitWriter(
  flavour: NamedPipeFlavour,
  descriptor: number,
  path: Path = `/proc/self/fd/${descriptor}`,
): Task<Channel> {
  const { writers } = flavour;
  try {
    if ('isPresent' in writers && !isNameless(path))
      yield* until(() => writers.isPresent(descriptor), writers.readable(descriptor));
  } catch (error) {
    closeDescriptor(descriptor);
    throw error;
  }
  return flavour.adopt(descriptor, path, 'reader');
}

function* openReader(flavour: NamedPipeFlavour, path: Path): Task<Channel> {
  const { writers } = flavour;
  if ('isPresent' in writers || isNameless(path)) return yield* awaitWriter(flavour, openEnd(path, O_RDONLY), path);
  return yield* writers.awaitFirst(path, () => flavour.adopt(openEnd(path, O_RDONLY), path, 'reader'));
}

function* openWriter(flavour: NamedPipeFlavour, path: Path): Task<Channel> {
  const { dev, ino } = call(() => fs.statSync(path));
  let channel: Channel | undefined;
  const tryOpening = (): boolean => {
    if (flavour.hasFalseReader?.()) return false;
    // A pipe that has been removed gets no reader, whatever has taken its name.
    const now = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
    try {
      if (now?.isFIFO() && now.dev === dev && now.ino === ino)
        channel = flavour.adopt(openEnd(path, O_WRONLY), path, 'writer');
    } catch (error) {
      if (!isSystemError(error, 'ENXIO')) throw error;
    }
    return channel !== undefined;
  };
  try {
    yield* until(tryOpening);
    return channel!;
  } catch (error) {
    channel?.release();
    throw error;
  }
}

export function* openNamedPipe(flavour: NamedPipeFlavour, name: Path, end: 'reader' | 'writer'): Task<Channel> {
  // On Linux the wait can stay with a pipe that is renamed.
  const canHold = process.platform === 'linux' && attempt(() => fs.existsSync('/proc/self/fd'));
  const hold = canHold ? call(() => fs.openSync(name, O_PATH)) : undefined;
  const path = hold === undefined ? name : `/proc/self/fd/${hold}`;
  try {
    return yield* (end === 'reader' ? openReader : openWriter)(flavour, path);
  } finally {
    if (hold !== undefined) closeDescriptor(hold);
  }
}
