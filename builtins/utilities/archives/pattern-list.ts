import type { Bytes } from '../../../grammar/bytes.ts';
import { spend, tires } from '../../../grammar/effort.ts';
import { breather } from '../../../src/runtime/interruptible.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';

export type Matcher = (name: Bytes) => boolean;

/** About what a compiled pattern holds, which the budget cannot see through its closures. */
export function weightOf(pattern: Bytes): number {
  return 500 + 2 * pattern.length;
}

/** Patterns for the names in an archive. They may come from a file, and so be very many. */
export class PatternList {
  private readonly matchers: Matcher[] = [];

  constructor(private readonly context: Context) {}

  get length(): number {
    return this.matchers.length;
  }

  *add(patterns: readonly Bytes[], compile: (pattern: Bytes) => Matcher): Task<void> {
    for (const pattern of patterns) {
      this.context.budget.charge(weightOf(pattern));
      this.matchers.push(compile(pattern));
      if (tires(200)) yield* breather();
    }
  }

  /** With `count`, only so many of the first patterns apply. */
  matches(name: Bytes, count: number = Infinity): boolean {
    spend(5 * this.length);
    return this.matchers.some((matches, index) => index < count && matches(name));
  }
}

/** The lines of a list that are not empty. */
export function* linesOf(text: Bytes, delimiter: Bytes, { budget }: Context): Task<Bytes[]> {
  const lines = budget.keep<Bytes[]>([]);
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    if (end > start) lines.push(text.slice(start, end));
    if (tires(20)) yield* breather();
  }
  return lines;
}
