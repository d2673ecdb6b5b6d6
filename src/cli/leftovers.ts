import { PipeWriter } from '../runtime/channels/pipe.ts';
import type { ShellProcess } from '../runtime/jobs/shell-process.ts';

/** These do nothing but write to their standard output, or else only with the arguments of `OTHER_EFFECTS`. */
const WRITERS = /(?:^|\/)(?:awk|cat|cut|[ef]?grep|head|jq|sed|sleep|tail|tr)$/;
const OTHER_EFFECTS: ReadonlyMap<string, RegExp> = new Map([
  ['awk', /print.*[>|]|getline|system|^-[fi]/s],
  ['sed', /(?:^|[^a-z-])[gip]*(?:w|e(?![a-z]))|^-\w*[fi]|^--(?:fi|in)/i],
]);

/**
 * Whether it is a utility at the end of a `<(...)` that nobody reads any more, such as `tail -f log | grep ready`. Bash
 * would leave that behind for ever, so the process must not wait for it.
 */
export function writesInVain({ feed, finalUtility, shell }: ShellProcess): boolean {
  if (!feed || !finalUtility || feed.hasReader() || !(shell.descriptors.get(1) instanceof PipeWriter)) return false;
  const [path, ...args] = finalUtility;
  const effects = OTHER_EFFECTS.get(path.slice(path.lastIndexOf('/') + 1));
  return WRITERS.test(path) && !args.some((arg) => effects?.test(arg));
}
