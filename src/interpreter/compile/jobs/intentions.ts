import type { Command } from '../../../../grammar/ast.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { walk } from '../../../../grammar/walk.ts';
import { scriptTextsOf } from '../../../runtime/jobs/script-texts.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { LAST_ID, usesOfId } from './id-uses.ts';

// What a script's text says that it will do with a background job. The commands after the job have not been parsed yet.

export interface Intentions {
  /** The whole script is at hand, and not only the command that is running. */
  readonly areKnown: boolean;
  readonly disowns: boolean;
  /** It reads `$!`, or lists its jobs. */
  readonly readsId: boolean;
  /** It prints the id or gives it to a program, or a program looks for the script's children. */
  readonly handsOutId: boolean;
  /** It shows the id in a message. */
  readonly mentionsId: boolean;
  /** It may keep the id of its own shell somewhere. */
  readonly readsOwnId: boolean;
  readonly mayWait: boolean;
  /** It waits for this job, or kills it. */
  readonly collectsIt: boolean;
  /** It runs a program with `exec`. */
  readonly mayBeReplaced: boolean;
}

/** How many lines after the job's last command count as being about that job. */
const NEARBY = 8;

const COMMAND_START = String.raw`(?:^|[;&|({!'"\x60]|\b(?:then|do|else|if|while|until|builtin|command|time) )[ \t]*`;
const WAIT = new RegExp(String.raw`${COMMAND_START}wait(?=[ \t]*(?:$|[;&|)'"<>#$%\d-]))`, 'm');
const WAIT_FOR_ALL = new RegExp(String.raw`${COMMAND_START}wait[ \t]*(?:$|[;&|)#%-]|\d?>|"?\$\(jobs)`, 'm');
const DISOWN = new RegExp(String.raw`${COMMAND_START}disown\b`, 'm');
const EXEC = new RegExp(String.raw`${COMMAND_START}exec[ \t]+(?!\d*[<>&]|\{)`, 'm');
/** These find a job without being told its id. */
const SEEKS_CHILDREN = /\b(?:pkill|pgrep)[ \t][^;|&\n]{0,100}(?:-P|--parent)|--ppid\b|\bpstree\b|\bjobs -\w+ *>/;
/** The built-in `xargs` passes such ids to the shell's own `kill`. */
const PIPES_IDS = /\bjobs -\w+ *\| *xargs\b/;
const LISTS_JOBS = /\bjobs\b|\bkill[ \t][^;|&\n]{0,20}%/;
const JOB_END = /(?<![&<>|;])&(?![&>])/;

function withoutComments(text: Bytes): Bytes {
  return text.replace(/^[ \t]*#.*/gm, '');
}

function textFromLine(text: Bytes, line: number): Bytes {
  let start = 0;
  for (let count = 1; count < line && start >= 0; count++) start = text.indexOf('\n', start) + 1 || -1;
  return start < 0 ? '' : text.slice(start);
}

function lastLineOf(job: Command): number {
  let last = job.line;
  walk(job, (node) => void (last = 'line' in node ? Math.max(last, node.line) : last));
  return last;
}

/** The text after the job's `&`. Undefined where the job came from other text, as with `eval`. */
function textAfter(own: Bytes, { end }: Command): Bytes | undefined {
  const rest = own.slice(end);
  return /^[ \t]*&(?!&)/.test(rest) ? rest.slice(rest.indexOf('&') + 1) : undefined;
}

function read(shell: Shell, job: Command, own: Bytes | undefined): Intentions {
  const { files, current } = scriptTextsOf(shell.invocation);
  const after = own === undefined ? undefined : textAfter(own, job);
  const rest = withoutComments(after ?? (own === undefined ? (current?.() ?? '') : textFromLine(own, lastLineOf(job))));
  const nearby = own === undefined ? rest : rest.split('\n', NEARBY).join('\n');
  const whole = [rest, ...[...files.values()].map(withoutComments)].join('\n');
  // From the next job on, `$!` means that one.
  const uses = usesOfId(after === undefined ? nearby : nearby.split(JOB_END, 1)[0], whole);
  return {
    areKnown: own !== undefined && !current,
    disowns: DISOWN.test(nearby),
    readsId: new RegExp(String.raw`${LAST_ID}|\bjobs\b`).test(nearby),
    handsOutId:
      uses.isHandedOut || SEEKS_CHILDREN.test(whole) || (shell.session.utilityMode === 'host' && PIPES_IDS.test(whole)),
    mentionsId: uses.isMentioned,
    readsOwnId: own === undefined || /\$\{?(?:\$|BASHPID|PPID)/.test(whole),
    mayWait: WAIT.test(whole),
    collectsIt: uses.isCollected || WAIT_FOR_ALL.test(rest) || LISTS_JOBS.test(whole),
    mayBeReplaced: EXEC.test(whole),
  };
}

const known = new WeakMap<Command, { readonly invocation: Shell['invocation']; readonly intentions: Intentions }>();

export function intentionsFor(shell: Shell, job: Command): Intentions {
  const { invocation } = shell;
  const earlier = known.get(job);
  if (earlier?.invocation === invocation) return earlier.intentions;
  const { files } = scriptTextsOf(invocation);
  const intentions = read(shell, job, files.get(shell.source ?? '') ?? files.get(''));
  known.set(job, { invocation, intentions });
  return intentions;
}
