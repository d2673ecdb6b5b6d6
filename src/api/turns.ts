import { Notifier } from '../runtime/step.ts';

/** Lets the runs and snapshots of one shell take turns. */
export class Turns {
  /** The first is the one whose turn it is. */
  readonly #waiting: (() => void)[] = [];

  /** Is notified when somebody starts to wait. */
  readonly joined = new Notifier();

  get isAnyoneWaiting(): boolean {
    return this.#waiting.length > 1;
  }

  /** Calls `start` when the turn has come. The turn ends when `done` settles, which it may do while it waits. */
  async take<T>(start: () => void, done: Promise<T>): Promise<T> {
    const waiting = this.#waiting;
    if (waiting.push(start) === 1) start();
    else this.joined.notify();
    try {
      return await done;
    } finally {
      const index = waiting.indexOf(start);
      waiting.splice(index, 1);
      if (index === 0) waiting.at(0)?.();
    }
  }
}
