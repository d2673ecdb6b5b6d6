/**
 * A line that the other file lacks is a change for certain, so the search need not see it. A line that is very common
 * there, such as an empty one, is set aside too where it lies among those, since a match would only split one change
 * in two. The thresholds are those at which GNU diff does so, which keeps the hunks the same.
 */
const [KEPT, UNMATCHED, COMMON] = [0, 1, 2];

/** The greatest power of two whose square is at most `number`, and at least 1. */
function roughRoot(number: number): number {
  return number < 4 ? 1 : 1 << ((31 - Math.clz32(number)) >> 1);
}

/** The common lines at one edge of a run are kept, up to three unmatched lines in a row or the first one 8 lines in. */
function keepEdge(run: Uint8Array, from: number, step: number): void {
  for (let depth = 0, streak = 0; depth < run.length && streak < 3; depth++) {
    const index = from + step * depth;
    if (run[index] === UNMATCHED && depth >= 8) return;
    streak = run[index] === UNMATCHED ? streak + 1 : 0;
    if (run[index] === COMMON) run[index] = KEPT;
  }
}

/** Decides on the common lines in a run that starts and ends with unmatched ones. */
function settleRun(run: Uint8Array): void {
  const count = run.reduce((sum, mark) => sum + Number(mark === COMMON), 0);
  const longest = 4 * count > run.length ? 0 : roughRoot(run.length >> 2);
  for (let start = 0; (start = run.indexOf(COMMON, start)) >= 0;) {
    const end = run.indexOf(UNMATCHED, start);
    if (end - start > longest) run.fill(KEPT, start, end);
    start = end;
  }
  keepEdge(run, 0, 1);
  keepEdge(run, run.length - 1, -1);
}

/** Non-zero for each line to set aside. Lines are given by the numbers of their classes, which are below `classCount`. */
export function linesToSetAside(lines: Int32Array, otherLines: Int32Array, classCount: number): Uint8Array {
  const matches = new Int32Array(classCount);
  for (let index = 0; index < otherLines.length; index++) matches[otherLines[index]]++;
  const many = 5 * roughRoot(lines.length >> 6);
  const marks = new Uint8Array(lines.length);
  for (let index = 0; index < lines.length; index++) {
    const count = matches[lines[index]];
    marks[index] = count === 0 ? UNMATCHED : count > many ? COMMON : KEPT;
  }
  for (let start = 0; start < marks.length;) {
    if (marks[start] !== UNMATCHED) {
      marks[start++] = KEPT;
      continue;
    }
    let last = start;
    for (let index = start; index < marks.length && marks[index] !== KEPT; index++)
      if (marks[index] === UNMATCHED) last = index;
    if (last - start > 1) settleRun(marks.subarray(start, last + 1));
    start = last + 1;
  }
  return marks;
}
