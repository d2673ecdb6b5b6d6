import { type Answer, effort, Pause } from '../../grammar/effort.ts';
import { turn } from './scheduler.ts';
import type { Step, Task } from './step.ts';

/** How many slow matches one attempt may depend on. */
const MOST_ANSWERS = 16;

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

function* persist<A, T>(attempt: (argument: A) => T, argument: A, first: Pause): Task<T> {
  let answers: Answer[] = [];
  let outcome: T | Pause = first;
  while (outcome instanceof Pause) {
    const { rest } = outcome;
    yield turn;
    if (rest) {
      let value: unknown;
      while ((value = tryOnce(() => rest.proceed(), undefined)) instanceof Pause) yield turn;
      answers = [{ question: rest.question, value }, ...answers.slice(0, MOST_ANSWERS)];
    }
    effort.answers = answers;
    try {
      outcome = tryOnce(attempt, argument);
    } finally {
      effort.answers = undefined;
    }
  }
  return outcome;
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
