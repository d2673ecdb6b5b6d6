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
const ARGUMENTS = String.raw`[^;|&#]*`;
const TAKERS = 'echo|printf|ps|pgrep|pkill|pstree|pmap|renice|ionice|chrt|taskset|prlimit|lsof|shlock|/sh -c';
const LONGEST_LINE = 1000;

const KEEPS_ID = new RegExp(String.raw`\b(\w+)="?${ID}"?(?![^\s;])`);
/** The parent of a program is the real process, whichever shell inside that has started it. */
const SIGNALS_PARENT = /sh -c .*\bkill [^;|&]*\$\{?PPID/;

/** A line that prints an id, or gives it to a program that looks for the process. */
function handingOut(id: string): RegExp {
  const word = String.raw`[ \t]"?${id}(?:\\n)?"?(?![^\s;|&)>\x60"'])`;
  const command = String.raw`(?:^|[^\w-]|(?=/))(?:${TAKERS})(?=[ \t])${ARGUMENTS}?${word}`;
  return new RegExp(String.raw`${command}|/proc/"?${id}"?/(?!fd\b|cwd\b)`);
}

const HANDS_OUT_ID = handingOut(ID);

/** The lines of code that match, with their arithmetic left out. */
function linesWith(mentions: RegExp, script: Bytes): Bytes[] {
  const lines: Bytes[] = [];
  for (let mention; (mention = mentions.exec(script));) {
    const start = script.lastIndexOf('\n', mention.index) + 1;
    const end = script.indexOf('\n', mention.index);
    mentions.lastIndex = end < 0 ? script.length : end;
    const line = script.slice(start, mentions.lastIndex);
    if (line.length <= LONGEST_LINE && !/^\s*#/.test(line)) lines.push(line.replace(/\$\(\([^()]*\)\)/g, '0'));
  }
  return lines;
}

export function handsOutId(script: Bytes): boolean {
  const lines = linesWith(/\$\$|\$\{\$\}|BASHPID|PPID/g, script);
  if (lines.some((line) => HANDS_OUT_ID.test(line) || SIGNALS_PARENT.test(line))) return true;
  const names = lines.flatMap((line) => KEEPS_ID.exec(line)?.[1] ?? []).join('|');
  if (names === '') return false;
  const variable = String.raw`\$(?:(?:${names})\b|\{(?:${names})\})`;
  const handsOutVariable = handingOut(variable);
  return linesWith(new RegExp(variable, 'g'), script).some((line) => handsOutVariable.test(line));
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
