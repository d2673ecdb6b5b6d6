import { type Account, UNLIMITED } from '../../../../src/runtime/budget/account.ts';

/**
 * A long computation. It yields when `spend` says so, and the rest of the process then gets a turn. What it yields is
 * whatever it is building, so that a sandbox can weigh it.
 */
export type Work<T> = Generator<unknown, T, unknown>;

/** A result, or the work that will produce it. */
export type Lazy<T> = T | Work<T>;

/** The units in one stretch of running. A unit is roughly one step of a filter, one element, or 32 bytes of text. */
export const STRETCH = 500;
/** How far work may go past the end of a stretch before it pauses too. */
const OVERDRAFT = 10_000;
/** Smaller allocations are left to be weighed later. */
const LARGE = 65_536;

/** Counts the work of whichever jq is running. Runs take turns only between stretches, so they can share it. */
export const meter: { left: number; account: Account } = { left: STRETCH, account: UNLIMITED };

/** Says whether it is time to pause. */
export function spend(units: number = 1): boolean {
  return (meter.left -= units) < -OVERDRAFT;
}

export function spendOnText(length: number): boolean {
  return spend(1 + (length >> 5));
}

/** To be called before allocating that many bytes in one go. */
export function reserve(bytes: number): void {
  spendOnText(bytes);
  if (bytes < LARGE) return;
  meter.account.charge(bytes);
  meter.account.charge(-bytes);
}

export function isWork<T>(lazy: Lazy<T>): lazy is Work<T> {
  return typeof lazy === 'object' && lazy !== null && (lazy as Work<T>).next !== undefined;
}

/** For use in a generator: `yield* finish(lazy)`. */
export function* finish<T>(lazy: Lazy<T>): Work<T> {
  return isWork(lazy) ? yield* lazy : lazy;
}

function* afterWork<A, B>(work: Work<A>, next: (result: A) => B): Work<B> {
  return next(yield* work);
}

export function andThen<A, B>(lazy: Lazy<A>, next: (result: A) => B): Lazy<B> {
  return isWork(lazy) ? afterWork(lazy, next) : next(lazy);
}

export function* mapSlowly<A, B>(items: readonly A[], change: (item: A, index: number) => Lazy<B>): Work<B[]> {
  const results: B[] = [];
  for (let index = 0; index < items.length; index++) {
    const result = change(items[index], index);
    results.push(isWork(result) ? yield* result : result);
    if (spend()) yield results;
  }
  return results;
}
