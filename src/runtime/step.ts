/** Something to wait for. It calls `wake` when the time has come, and returns a function that withdraws the request. */
export type Wait = (wake: () => void) => () => void;

/**
 * Work that can block. It yields a `Wait` to sleep, or another task to have the scheduler run that on a fresh
 * JavaScript stack.
 */
export type Task<T> = Generator<Wait | Task<unknown>, T, unknown>;

/**
 * A result, or the task that will produce it. Code that may block returns a step, so it pays for a generator only when
 * it does block. Whoever receives a task must run it next, since the code that made it is only half done.
 */
export type Step<T> = T | Task<T>;

export function isTask<T>(step: Step<T>): step is Task<T> {
  return typeof step === 'object' && step !== null && (step as Task<T>).next !== undefined;
}

/** For use in a generator: `yield* settle(step)`. */
export function* settle<T>(step: Step<T>): Task<T> {
  return isTask(step) ? yield* step : step;
}

function* afterTask<A, B>(task: Task<A>, next: (value: A) => Step<B>): Task<B> {
  const step = next(yield* task);
  return isTask(step) ? yield* step : step;
}

export function after<A, B>(step: Step<A>, next: (value: A) => Step<B>): Step<B> {
  return isTask(step) ? afterTask(step, next) : next(step);
}

/** `after` for compiled code: it joins two functions once, and allocates nothing when they run without blocking. */
export function chain<C, A, B>(
  first: (context: C) => Step<A>,
  next: (context: C, value: A) => Step<B>,
): (context: C) => Step<B> {
  const later = (context: C, task: Task<A>): Task<B> => afterTask(task, (value) => next(context, value));
  return (context) => {
    const step = first(context);
    return isTask(step) ? later(context, step) : next(context, step);
  };
}

function* visitRest<T>(
  task: Task<unknown>,
  items: readonly T[],
  from: number,
  visit: (item: T) => Step<unknown>,
): Task<void> {
  yield* task;
  for (let index = from; index < items.length; index++) {
    const step = visit(items[index]);
    if (isTask(step)) yield* step;
  }
}

/** Visits the items in order. */
export function each<T>(items: readonly T[], visit: (item: T) => Step<unknown>): Step<void> {
  for (let index = 0; index < items.length; index++) {
    const step = visit(items[index]);
    if (isTask(step)) return visitRest(step, items, index + 1, visit);
  }
  return undefined;
}

function* finishGuarded<T>(task: Task<T>, recover: (error: unknown) => T, cleanUp?: () => void): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    return recover(error);
  } finally {
    cleanUp?.();
  }
}

/** try, catch and finally around a step. */
export function guard<T>(run: () => Step<T>, recover: (error: unknown) => T, cleanUp?: () => void): Step<T> {
  let handedOn = false;
  try {
    const step = run();
    if (!isTask(step)) return step;
    handedOn = true;
    return finishGuarded(step, recover, cleanUp);
  } catch (error) {
    return recover(error);
  } finally {
    if (!handedOn) cleanUp?.();
  }
}

export function rethrow(error: unknown): never {
  throw error;
}

export function ensure<T>(run: () => Step<T>, cleanUp: () => void): Step<T> {
  return guard(run, rethrow, cleanUp);
}

/** Waits for whichever comes first. */
export function either(...waits: Wait[]): Wait {
  return (wake) => {
    const withdrawals = waits.map((wait) => wait(wake));
    return () => withdrawals.forEach((withdraw) => withdraw());
  };
}

/**
 * Runs a task that `alarm` also wakes, and calls `check` after each of its waits. An error from `check` ends the task.
 * Tasks wait in loops, so an early waking does no harm.
 */
export function* supervise<T>(task: Task<T>, alarm: Wait, check: () => Step<void>): Task<T> {
  for (let result = task.next(); ;) {
    if (result.done) return result.value;
    let answer: unknown;
    try {
      answer = yield typeof result.value === 'function' ? either(result.value, alarm) : result.value;
      yield* settle(check());
    } catch (error) {
      result = task.throw(error);
      continue;
    }
    result = task.next(answer);
  }
}

/** Wakes everyone who waits for something to change. */
export class Notifier {
  private waiting: Set<() => void> | undefined = undefined;

  readonly wait: Wait = (wake) => {
    const waiting = (this.waiting ??= new Set());
    waiting.add(wake);
    return () => waiting.delete(wake);
  };

  notify(): void {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach((wake) => wake());
  }
}
