import type { Bytes } from '../../grammar/bytes.ts';
import { ShellError } from '../state/errors.ts';
import { settle, type Step, type Task } from './step.ts';
import { isSystemError, SystemError } from './system-error.ts';

// File calls are synchronous, but an app may supply files and folders asynchronously. A call that needs one of those
// throws `NotLoaded`, and whoever can repeat the call without harm waits and does so. No other path pays for this.

/** Something that can be fetched from the app. */
export interface Load {
  /** Throws a `SystemError` where the app fails to supply it. */
  wait(): Task<void>;
  /** The same, for the app. */
  fetch(): Promise<void>;
}

/** It is no `SystemError`, so that nobody takes it for a missing file. Where nobody waits, it is reported. */
export class NotLoaded extends ShellError {
  constructor(
    readonly path: Bytes,
    readonly load: Load,
  ) {
    super(`${path}: not loaded yet`);
  }
}

function* loadAndRepeat<T>({ load, path }: NotLoaded, call: () => Step<T>): Task<T> {
  try {
    yield* load.wait();
  } catch (error) {
    throw isSystemError(error) ? new SystemError(error.code, `${path}: ${error.message}`) : error;
  }
  // There may be thousands of repeats, so each gets a fresh stack.
  return (yield settle(whenLoaded(call))) as T;
}

/** For use in `catch`: repeats the call once what it lacked is there, and rethrows any other error. */
export function repeat<Args extends unknown[], T>(
  error: unknown,
  call: (...args: Args) => Step<T>,
  ...args: Args
): Task<T> {
  if (error instanceof NotLoaded) return loadAndRepeat(error, () => call(...args));
  throw error;
}

/** Makes a call that changes nothing before it has all the files that it needs. */
export function whenLoaded<T>(call: () => Step<T>): Step<T> {
  try {
    return call();
  } catch (error) {
    return repeat(error, call);
  }
}
