import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import type { Arguments, Role } from './invocation.ts';
import { valueIn } from './own-launch.ts';

// Decides whether a nested shell needs a process of its own. See docs/nested-shells.md.

/** A script that starts itself again and again would otherwise pile up shells. A new process lets go of them. */
const DEEPEST = 256;

/** What a process reads once, at its start. */
const SETTINGS = ['LIMPET_HOST', 'LIMPET_UTILITIES'];

const ID = String.raw`\$(?:\$|\{\$\}|BASHPID\b|\{BASHPID\})`;
const ID_WORD = String.raw`[ \t]"?${ID}(?:\\n)?"?(?![^\s;|&)>\x60"'])`;
const ARGUMENTS = String.raw`[^;|&#]*`;
const TAKERS = 'echo|printf|ps|pgrep|pkill|pstree|pmap|renice|ionice|chrt|taskset|prlimit|lsof|shlock|/kill|/sh -c';

/** A line that prints the shell's id, or gives it to a program that looks for the process. */
const HANDS_OUT_ID = new RegExp(
  [
    String.raw`(?:^|[^\w-]|(?=/))(?:${TAKERS})(?=[ \t])${ARGUMENTS}?${ID_WORD}`,
    String.raw`/proc/"?${ID}"?/(?!fd\b|cwd\b)`,
  ].join('|'),
);
const LONGEST_LINE = 1000;

export function handsOutId(script: Bytes): boolean {
  const mentions = /\$\$|\$\{\$\}|BASHPID/g;
  for (let mention; (mention = mentions.exec(script));) {
    const start = script.lastIndexOf('\n', mention.index) + 1;
    const end = script.indexOf('\n', mention.index);
    mentions.lastIndex = end < 0 ? script.length : end;
    const line = script.slice(start, mentions.lastIndex);
    if (line.length > LONGEST_LINE || /^\s*#/.test(line)) continue;
    if (HANDS_OUT_ID.test(line.replace(/\$\(\([^()]*\)\)/g, '0'))) return true;
  }
  return false;
}

function* scriptText(shell: Shell, { operands }: Arguments, { input, script }: Role): Task<Bytes> {
  if (input === 'string') return operands[0];
  // What is read from a pipe or a descriptor is gone.
  if (script === undefined || /^\/(?:dev|proc)\//.test(script) || shell.fileStatus(script)?.kind !== 'file') return '';
  try {
    return yield* shell.readFile(script);
  } catch (error) {
    if (isSystemError(error)) return '';
    throw error;
  }
}

export function* needsProcess(
  shell: Shell,
  parsed: Arguments,
  role: Role,
  environment: readonly Bytes[],
): Task<boolean> {
  if (valueIn(environment, 'LIMPET_NESTED') === 'process') return true;
  if (role.interactive || shell.session.jobControl || shell.recursion >= DEEPEST) return true;
  if (parsed.flags.has('check') || parsed.flags.has('dry-run') || parsed.utilityMode !== undefined) return true;
  const changesSetting = SETTINGS.some((name) => {
    const value = valueIn(environment, name);
    return value !== undefined && value !== shell.host.system.runtime?.variable(name);
  });
  return changesSetting || handsOutId(yield* scriptText(shell, parsed, role));
}
