// Work that cannot wait, such as one match of a pattern, counts its effort here, so that whoever runs it can still end
// or pause it. A unit is about 10 ns: one byte, or one round of a tight loop.

export interface Overseer {
  /** Is told of the effort since the last call. It throws to end the work, and says whether the time slice is over. */
  oversee(units: number): boolean;
}

/** The effort between two calls of the overseer. */
const QUANTUM = 50_000;

let left = QUANTUM;

export const effort: {
  /** The scheduler that is running, if one is. */
  overseer: Overseer | undefined;
  /** Somebody is there to catch a `Pause`: see `interruptible`. */
  mayPause: boolean;
  /** What the work that was paused came to, for the attempt that asks again. */
  answers: readonly Answer[] | undefined;
} = { overseer: undefined, mayPause: false, answers: undefined };

export interface Answer {
  readonly question: readonly unknown[];
  readonly value: unknown;
}

/** Leaves work that will go on after the event loop has had a turn. */
export class Pause extends Error {
  /** Set by work that keeps its own progress. `proceed` takes it further, and may pause again. */
  rest: { readonly question: readonly unknown[]; proceed(): unknown } | undefined = undefined;
}

function look(): boolean {
  const units = QUANTUM - left;
  left = QUANTUM;
  return effort.overseer?.oversee(units) ?? false;
}

/** Counts effort. It throws where the run has been ended meanwhile. */
export function spend(units: number): void {
  if ((left -= units) < 0) look();
}

/** `spend` at a place from which the work can go on. Where it says so, the caller saves its place and throws a `Pause`. */
export function shouldPause(units: number): boolean {
  return (left -= units) < 0 && look() && effort.mayPause;
}

/** `spend` for a loop whose progress is kept outside the attempt. */
export function checkpoint(units: number): void {
  if (shouldPause(units)) throw new Pause();
}

export function answerTo(...question: unknown[]): Answer | undefined {
  return effort.answers?.find((answer) => answer.question.every((part, index) => part === question[index]));
}
