import type { Shell } from '../../../runtime/shell.ts';

// A process takes as long to start as hundreds of subshells, so a flood of jobs gets only a few.

/** So many start freely: for jobs that plainly must outlive the script, and for those that probably should. */
const FREE = { lasting: 64, likely: 8 };
/** After that the script earns one in this many milliseconds, not counting its waits for the others. */
const INTERVAL = 500;

let started = 0;
let waited = 0;

export function isAffordable(shell: Shell, need: keyof typeof FREE): boolean {
  const earned = Math.floor(Math.max(0, shell.host.clock.now() - waited) / INTERVAL);
  if (started >= FREE[need] + earned) return false;
  started++;
  return true;
}

export function noteWait(milliseconds: number): void {
  waited += milliseconds;
}
