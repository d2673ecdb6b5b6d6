import type { Bytes } from '../../../grammar/bytes.ts';
import { Cursor } from '../../../grammar/cursor.ts';
import type { Dialect } from '../../../grammar/dialect.ts';
import { ShellSyntaxError } from '../../../grammar/errors.ts';
import { parseLine } from '../../../grammar/parse.ts';

// A script on standard input is read a line at a time, and each line has the command so far copied. Installers that are
// piped to a shell are often one huge command, for which that would take quadratic time. So where the input can be seen
// ahead, a trial parse counts the lines that belong to the command, and those are then read together.

/** Below this many bytes of a command, or of what lies ahead, a trial costs more than it saves. */
export const WORTH_A_TRIAL = 8192;

/** How many of the lines in `ahead` continue the command that begins with `start`. It may be too few, but not too many. */
export function linesToCome(start: Bytes, ahead: Bytes, { extglob, posix, utf8, alias }: Dialect): number {
  // What the reader would clean up or an alias would change might read in another way.
  if (alias || ahead.length < WORTH_A_TRIAL || /[\r\0]/.test(ahead)) return 0;
  const cursor = new Cursor(start + ahead.slice(0, ahead.lastIndexOf('\n') + 1));
  try {
    parseLine(cursor, { extglob, posix, utf8, defers: true });
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    if (!error.problem.incomplete) return 0;
    cursor.position = cursor.text.length;
  }
  return cursor.since(start.length).split('\n').length - 1;
}
