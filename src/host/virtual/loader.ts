import { encode } from '../../../grammar/bytes.ts';
import type { Load } from '../../runtime/not-loaded.ts';
import { awaited } from '../../runtime/promises.ts';
import type { Task } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';

interface Attempt {
  readonly done: Promise<void>;
  readonly controller: AbortController;
  waiting: number;
}

function asInputError(error: unknown): SystemError {
  const reason = error instanceof Error ? error.message : String(error);
  return new SystemError('EIO', `Input/output error${reason && ` (${encode(reason.split('\n')[0])})`}`);
}

/**
 * Fetches one thing from the app, once for all who wait for it. An attempt that fails, or that nobody waits for any
 * more, is forgotten, so that the next command tries again.
 */
export class Loader<T> implements Load {
  private attempt: Attempt | undefined;
  private isLoaded = false;

  constructor(
    private readonly supply: (signal: AbortSignal) => Promise<T>,
    /** It may throw a `SystemError`, such as for lack of space. */
    private readonly accept: (value: T) => void,
  ) {}

  *wait(): Task<void> {
    if (this.isLoaded) return;
    const attempt = (this.attempt ??= this.begin());
    attempt.waiting++;
    try {
      yield* awaited(attempt.done);
    } finally {
      if (--attempt.waiting === 0 && this.attempt === attempt) {
        this.attempt = undefined;
        attempt.controller.abort();
      }
    }
  }

  fetch(): Promise<void> {
    if (this.isLoaded) return Promise.resolve();
    const attempt = (this.attempt ??= this.begin());
    attempt.waiting++;
    return attempt.done;
  }

  private begin(): Attempt {
    const controller = new AbortController();
    const load = async (): Promise<void> => {
      try {
        // The app's function runs on a stack of its own, and so may call back into the file system.
        const value = await Promise.resolve(controller.signal).then(this.supply);
        if (!this.isLoaded) this.accept(value);
        this.isLoaded = true;
      } catch (error) {
        throw isSystemError(error, 'ENOSPC') ? error : asInputError(error);
      } finally {
        if (this.attempt?.controller === controller) this.attempt = undefined;
      }
    };
    return { done: load(), controller, waiting: 0 };
  }
}
