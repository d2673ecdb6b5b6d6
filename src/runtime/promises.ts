import type { Clock } from './host.ts';
import { type Fiber, Scheduler, turn } from './scheduler.ts';
import { isTask, Notifier, rethrow, settle, type Step, type Task } from './step.ts';

/** Lets a task wait for a promise. */
export function* awaited<T>(promise: PromiseLike<T> | T): Task<T> {
  const settled = new Notifier();
  let outcome: (() => T) | undefined;
  void Promise.resolve(promise)
    .then(
      (value) => (outcome = () => value),
      (error: unknown) => (outcome = () => rethrow(error)),
    )
    .then(() => settled.notify());
  while (!outcome) yield settled.wait;
  return outcome();
}

/** Lets asynchronous code wait for steps. They run side by side, and can all be called off. */
export class Errands {
  private readonly pending = new Map<Fiber, Promise<unknown>>();
  private readonly scheduler: Scheduler;
  private refusal: Error | undefined;

  constructor(clock: Clock) {
    this.scheduler = new Scheduler(clock, rethrow);
  }

  /** A caller that does not look at the promise causes no unhandled rejection. */
  run<T>(start: () => Step<T>): Promise<T> {
    const promise = this.begin(start);
    promise.catch(() => {});
    return promise;
  }

  /** Settles when those that have been started are done. */
  finished(): Promise<unknown> {
    return Promise.allSettled(this.pending.values());
  }

  /** Those that wait, and all later ones, fail with the error. */
  cancel(error: Error): void {
    this.refusal ??= error;
    for (const fiber of this.pending.keys()) fiber.wake();
  }

  private async begin<T>(start: () => Step<T>): Promise<T> {
    if (this.refusal) throw this.refusal;
    const step = start();
    // A loop of promises that are ready at once would keep the event loop from ever running.
    if (!isTask(step) && !this.scheduler.isDue()) return step;
    let fiber!: Fiber;
    const promise = new Promise<T>((resolve, reject) => {
      const finish = function* (): Task<void> {
        try {
          if (!isTask(step)) yield turn;
          resolve(yield* settle(step));
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      fiber = this.scheduler.create(finish());
    });
    fiber.interruption = () => this.refusal;
    this.pending.set(fiber, promise);
    fiber.wake();
    try {
      return await promise;
    } finally {
      this.pending.delete(fiber);
    }
  }
}
