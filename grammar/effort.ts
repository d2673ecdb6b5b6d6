// Work that cannot wait, such as one match of a pattern, counts its effort here, so that whoever runs it can still end
// or pause it. A unit is about 10 ns: one byte, or one round of a tight loop.

/** Its methods throw to end the work. */
export interface Overseer {
  /** Is told of the effort since the last call, and says whether the time slice is over. */
  oversee(units: number): boolean;
  foresee(units: number): void;
  demand(bytes: number): void;
}

/** The effort between two calls of the overseer. */
const QUANTUM = 50_000;

let left = QUANTUM;
let isOverdue = false;

export const effort: {
  /** The scheduler that is running, if one is. */
  overseer: Overseer | undefined;
  /** Somebody is there to catch a `Pause`: see `interruptible`. */
  mayPause: boolean;
  /** What paused work has come to since. */
  answers: readonly Answer[] | undefined;
} = { overseer: undefined, mayPause: false, answers: undefined };

/** All that the result of some work depends on. */
type Question = readonly unknown[];

export interface Answer {
  readonly question: Question;
  readonly value: unknown;
}

/** Work that is half done. `proceed` takes it further, and may pause again. */
export interface Remainder {
  readonly question: Question;
  proceed(this: void): unknown;
}

/** Leaves work that will go on after the event loop has had a turn. */
export class Pause extends Error {
  /** The outermost comes first. */
  readonly remainders: Remainder[] = [];
}

function look(): void {
  const units = QUANTUM - left;
  left = QUANTUM;
  isOverdue = effort.overseer?.oversee(units) ?? false;
}

/** Counts effort, in whole units. It throws where the run has been ended meanwhile. */
export function spend(units: number): void {
  if ((left -= units) < 0) look();
}

/** `spend` before one call into the engine, which nothing can end. It throws where that would take too long. */
export function foresee(units: number): void {
  if (units > QUANTUM) effort.overseer?.foresee(units);
  spend(Math.min(units, QUANTUM));
}

/** `spend` for a task, which says whether it should take a `breather`. */
export function tires(units: number): boolean {
  if ((left -= units) < 0) look();
  return isOverdue;
}

/** `spend` at a place from which the work can go on, and so may pause. */
export function checkpoint(units: number): void {
  if (tires(units) && effort.mayPause) throw new Pause();
}

/** Runs work that matches patterns, but could not go on after a pause. */
export function unbroken<T>(work: () => T): T {
  const { mayPause } = effort;
  effort.mayPause = false;
  try {
    return work();
  } finally {
    effort.mayPause = mayPause;
  }
}

/** A new time slice has begun. */
export function rested(): void {
  left = QUANTUM;
  isOverdue = false;
}

/** For work that is about to hold this much until it ends. It throws where the run could never afford that. */
export function demand(bytes: number): void {
  if (bytes > QUANTUM) effort.overseer?.demand(bytes);
}

/** For `catch` in work that can go on from where it is: `throw resumable(error, ...)`. */
export function resumable(error: unknown, question: Question, proceed: () => unknown): unknown {
  if (error instanceof Pause) error.remainders.unshift({ question, proceed });
  return error;
}

/** Resumable work starts with this, where `effort.answers` is set, since it may have been finished meanwhile. */
export function answerTo<T>(...question: unknown[]): { readonly value: T } | undefined {
  const isSame = (answer: Answer): boolean => answer.question.every((part, index) => part === question[index]);
  return effort.answers?.find(isSame) as { value: T } | undefined;
}
