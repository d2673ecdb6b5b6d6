import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend, tires } from '../../../../grammar/effort.ts';
import { breather } from '../../../../src/runtime/interruptible.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { type Hunk, sideOf } from './hunks.ts';
import { splitLines } from './patch-text.ts';

function contextOf({ lines }: Hunk): [before: number, after: number] {
  const isChange = ({ mark }: { mark: string }): boolean => mark !== ' ';
  return [lines.findIndex(isChange), lines.length - 1 - lines.findLastIndex(isChange)];
}

function loosened(line: Bytes): Bytes {
  return line.replace(/[ \t]+/g, ' ').replace(/ ?\n?$/, '');
}

/** Applies hunks to a text, from its top down. Line numbers count from 1. */
export class Editor {
  /** How far the latest hunk was from where it said. */
  offset = 0;
  /** How many lines the hunks have added so far. */
  growth = 0;
  private readonly lines: readonly Bytes[];
  private readonly compared: readonly Bytes[];
  private readonly output: Bytes[] = [];
  /** How many lines have been copied or dropped. */
  private done = 0;

  constructor(
    text: Bytes,
    private readonly ignoresBlanks: boolean,
  ) {
    this.lines = splitLines(text);
    this.compared = ignoresBlanks ? this.lines.map(loosened) : this.lines;
  }

  static mostFuzz(hunk: Hunk): number {
    return Math.max(...contextOf(hunk));
  }

  /**
   * The nearest line at which the hunk fits, where `fuzz` lines of context at each end need not. A hunk with less
   * context at one end than at the other was cut short by the file's edge, and fits only there.
   */
  *locate(hunk: Hunk, fuzz: number): Task<number | undefined> {
    const { compared, done } = this;
    const pattern = this.ignoresBlanks ? sideOf(hunk, '-').map(loosened) : sideOf(hunk, '-');
    const guess = hunk.oldStart + this.offset;
    if (pattern.length === 0) return guess > done ? guess : undefined;
    if (tires(5 * hunk.lines.length)) yield* breather();
    const [before, after] = contextOf(hunk);
    const [head, tail] = [before, after].map((context) => fuzz + context - Math.max(before, after));
    const [first, end] = [Math.max(head, 0), pattern.length - Math.max(tail, 0)];
    const [lowest, highest] = [Math.max(1, done + 1 - before), compared.length - end + 1];
    const fits = (start: number): boolean => {
      if (start < lowest || start > highest) return false;
      let index = first;
      while (index < end && compared[start - 1 + index] === pattern[index]) index++;
      spend(1 + index - first);
      return index >= end;
    };
    if (head < 0 && hunk.oldStart <= 1) return fits(1) ? 1 : undefined;
    if (tail < 0) return highest > done && fits(highest) ? highest : undefined;
    const nearest = Math.min(guess, highest + 1);
    for (let distance = 0; nearest + distance <= highest || nearest - distance >= lowest; distance++) {
      if (fits(nearest + distance)) return nearest + distance;
      // A hunk that has moved up shares no line with the changes before it, not even as context.
      if (nearest - distance > done && fits(nearest - distance)) return nearest - distance;
      if (tires(1)) yield* breather();
    }
    return undefined;
  }

  /** The context is the file's own, which may differ from the hunk's. */
  apply(hunk: Hunk, start: number): void {
    let line = start - 1;
    for (const { mark, text } of hunk.lines) {
      if (mark !== ' ') this.copyUpTo(line);
      if (mark === '+') this.add(text);
      else line++;
      if (mark === '-') this.done = line;
      this.growth += mark === '+' ? 1 : mark === '-' ? -1 : 0;
    }
    this.offset = start - hunk.oldStart;
  }

  /** Whether one of the two ends its lines with CR LF, and the other does not. */
  differsInLineEnds(hunk: Hunk): boolean {
    const [own, other] = [this.lines.at(Math.min(hunk.oldStart, this.lines.length) - 1), sideOf(hunk, '-').at(0)];
    return own !== undefined && other !== undefined && own.endsWith('\r\n') !== other.endsWith('\r\n');
  }

  result(): Bytes {
    this.copyUpTo(this.lines.length);
    return this.output.join('');
  }

  private copyUpTo(count: number): void {
    while (this.done < Math.min(count, this.lines.length)) this.add(this.lines[this.done++]);
  }

  private add(line: Bytes): void {
    const { output } = this;
    if (output.at(-1)?.endsWith('\n') === false) output.push('\n');
    output.push(line);
  }
}
