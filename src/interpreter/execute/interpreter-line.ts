import type { Bytes } from '../../../grammar/bytes.ts';
import { cleanScript } from '../../../grammar/saved-text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Task } from '../../runtime/step.ts';

const LONGEST_LINE = 1024;

/** The words of a script's `#!` line. */
export function* interpreterOf(shell: Shell, path: Bytes): Task<Bytes[] | undefined> {
  if (!shell.permits(path, 'read')) return undefined;
  const file = yield* settle(shell.open(path, 'read'));
  try {
    const start = yield* settle(file.read(LONGEST_LINE));
    return /^#!(.*)/.exec(cleanScript(start))?.[1].match(/[^ \t]+/g) ?? undefined;
  } finally {
    file.release();
  }
}
