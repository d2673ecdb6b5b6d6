import { type Answer, checkpoint, effort, Pause, rested } from '../../grammar/effort.ts';
import { turn } from './scheduler.ts';
import type { Step, Task } from './step.ts';

/** No glob takes long over a text that is shorter than this, unless it is huge itself. */
export const QUICK_TEXT = 200;

/** How many results of slow work one attempt may depend on. */
const MOST_ANSWERS = 64;

/** Calls `attempt` with leave to pause, and gives the `Pause` in place of a result where it does. */
function tryOnce<A, T>(attempt: (argument: A) => T, argument: A): T | Pause {
  const { mayPause } = effort;
  effort.mayPause = true;
  try {
    return attempt(argument);
  } catch (error) {
    if (error instanceof Pause) return error;
    throw error;
  } finally {
    effort.mayPause = mayPause;
  }
}

function retry<T>(attempt: () => T, answers: readonly Answer[]): T | Pause {
  effort.answers = answers;
  rested();
  try {
    return tryOnce(attempt, undefined);
  } finally {
    effort.answers = undefined;
  }
}

/** Lets the other fibers and the event loop run, where `tires` says so. */
export function* breather(): Task<void> {
  yield turn;
  rested();
}

function* persist<A, T>(attempt: (argument: A) => T, argument: A, pause: Pause): Task<T> {
  const unfinished = [...pause.remainders];
  let answers: Answer[] = [];
  for (let outcome: unknown = pause; ;) {
    if (outcome instanceof Pause) yield turn;
    const remainder = unfinished.pop();
    outcome = retry(remainder?.proceed ?? (() => attempt(argument)), answers);
    if (outcome instanceof Pause) unfinished.push(...outcome.remainders);
    else if (!remainder) return outcome as T;
    else answers = [{ question: remainder.question, value: outcome }, ...answers.slice(0, MOST_ANSWERS)];
  }
}

/**
 * Runs synchronous work that is nearly always quick, and spreads it over time slices where it is not. The attempt is
 * then called again, so it must either change nothing before it ends, or keep its progress outside itself and call
 * `checkpoint`. A match of a pattern keeps its own progress, and gives its result at once when it is asked again.
 */
export function interruptible<T>(attempt: () => T): Step<T>;
export function interruptible<A, T>(attempt: (argument: A) => T, argument: A): Step<T>;
export function interruptible<A, T>(attempt: (argument?: A) => T, argument?: A): Step<T> {
  const outcome = tryOnce(attempt, argument);
  return outcome instanceof Pause ? persist(attempt, argument, outcome) : outcome;
}

/** `map` for a list of any length. `units` is the effort for each item, beyond what `change` spends itself. */
export function mapInterruptibly<A, B>(items: readonly A[], change: (item: A) => B, units: number = 20): Step<B[]> {
  const results: B[] = [];
  return interruptible(() => {
    while (results.length < items.length) {
      results.push(change(items[results.length]));
      checkpoint(units);
    }
    return results;
  });
}
