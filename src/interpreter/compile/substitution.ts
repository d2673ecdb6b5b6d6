import type {
  Backquoted,
  CommandSubstitution,
  List,
  ProcessSubstitution,
  SimpleCommand,
} from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { Capture } from '../../runtime/channels/capture.ts';
import { readWhole } from '../../runtime/channels/channel.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, guard, settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { Exit } from '../../runtime/unwinding.ts';
import type { Code } from '../execute/code.ts';
import { codeOf, compile } from './compile.ts';
import { placementFor, startPlaced } from './jobs/start.ts';
import { closingSubstitutions } from './open-substitutions.ts';
import { withRedirections } from '../execute/redirected.ts';
import { compileRedirections } from '../execute/redirections.ts';
import { forkFor, runSubshell, startSubshell } from '../execute/subshell.ts';

function readInput(shell: Shell, use: (text: Bytes) => Step<void>): Step<number> {
  const read = (): Step<number> =>
    after(after(readWhole(shell.descriptors.get(0)!, shell.session.quota), use), () => 0);
  return guard(read, (error) => {
    if (!isSystemError(error)) throw error;
    shell.complain(`read error: ${error.message}`);
    return 1;
  });
}

/** The command of a text that is only `<file`. */
function fileReadIn({ commands }: List): SimpleCommand | undefined {
  const [command] = commands;
  if (commands.length !== 1 || command.type !== 'SimpleCommand') return undefined;
  const { words, assignments, redirections } = command;
  if (words.length + assignments.length > 0 || redirections.length !== 1) return undefined;
  const isInput = redirections[0].operator === '<' && (redirections[0].descriptor ?? 0) === 0;
  return isInput ? command : undefined;
}

/** For the text between backquotes, where it is only `<file`. */
export function asFileRead(list: List): Code | undefined {
  const command = fileReadIn(list);
  const redirections = command && compileRedirections(command.redirections);
  const copy = (shell: Shell): Step<number> => readInput(shell, (text) => shell.print(text));
  return redirections && ((shell) => withRedirections(shell, redirections, { lasting: true, failed: () => 1 }, copy));
}

function withoutTrailingNewlines(text: Bytes): Bytes {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 10) end--;
  return text.slice(0, end);
}

function resultOf(shell: Shell, status: number, output: Bytes): Bytes {
  shell.status = shell.substitutionStatus = status;
  if (!output.includes('\0')) return withoutTrailingNewlines(output);
  shell.complain('warning: command substitution: ignored null byte in input');
  return withoutTrailingNewlines(output.replaceAll('\0', ''));
}

function* resultLater(shell: Shell, step: Step<number>, capture: Capture): Task<Bytes> {
  const status = yield* settle(step);
  return resultOf(shell, status, yield* settle(capture.result()));
}

function compileBody(node: CommandSubstitution | Backquoted): Code {
  if (node.type === 'CommandSubstitution') return compile(node.body);
  return (child) =>
    child.session.engine.runText(child, node.source, {
      origin: 'command substitution',
      line: child.line,
      isSubstitution: true,
    });
}

/** Under errexit bash 5.2 ends the shell here, even in a condition. */
function failToOpen(shell: Shell): number {
  if (shell.options.errexit) throw new Exit(1);
  return 1;
}

const UNDONE = { lasting: false, failed: failToOpen };

/** `$(<file)` has no subshell, so what the name's expansion assigns lasts, and an error in it is the shell's own. */
function compileFileContents({ redirections: written }: SimpleCommand): Getter<Bytes> {
  const redirections = compileRedirections(written);
  const targets = [written[0].target];
  return (shell) => {
    let contents = '';
    const read: Code = () =>
      withRedirections(shell, redirections, UNDONE, () => readInput(shell, (text) => void (contents = text)));
    return after(closingSubstitutions(read, targets)(shell), (status) => resultOf(shell, status, contents));
  };
}

export function compileSubstitution(node: CommandSubstitution | Backquoted): Getter<Bytes> {
  const fileRead = node.type === 'CommandSubstitution' && fileReadIn(node.body);
  if (fileRead) return compileFileContents(fileRead);
  const body = compileBody(node);
  return (shell) => {
    const capture = new Capture(shell.session);
    const child = node.type === 'Backquoted' ? shell.fork() : forkFor(shell, node.body);
    child.descriptors.set(1, capture);
    child.traceDepth++;
    child.loops = shell.loops;
    if (child.options.verbose) child.setOption('verbose', false);
    if (child.options.errexit && !shell.shopt.inherit_errexit) child.setOption('errexit', false);
    const status = runSubshell(shell, child, body);
    const output = typeof status === 'number' ? capture.result() : undefined;
    return typeof output === 'string' ? resultOf(shell, status as number, output) : resultLater(shell, status, capture);
  };
}

/** One that `exec` opens lasts as long as the script. */
function startFilter(shell: Shell, child: Shell, body: List): Process {
  const isLasting = shell.command?.type === 'SimpleCommand' && shell.command.words[0]?.text === 'exec';
  const placement = (isLasting && placementFor(shell)?.placeFilter(shell, body)) || 'inside';
  return startPlaced(child, body, placement, placement === 'program');
}

export function substituteProcess(shell: Shell, { direction, body }: ProcessSubstitution): Bytes {
  const { reader, writer } = new Pipe(shell.session);
  const child = forkFor(shell, body);
  child.descriptors.set(direction === '<' ? 1 : 0, direction === '<' ? writer : reader);
  child.traceDepth++;
  if (direction === '<') child.process.feed = writer;
  else {
    child.inputRedirected = child.process.isFilter = true;
    shell.session.owner?.forwardSignals();
  }
  const process = direction === '>' ? startFilter(shell, child, body) : startSubshell(child, codeOf(body));
  shell.jobs.addUnlisted(process, body);
  shell.lastBackground = process.pid;
  const number = shell.descriptors.freeHigh();
  shell.descriptors.set(number, direction === '<' ? reader : writer);
  shell.substitutedDescriptors.push(number);
  return `/dev/fd/${number}`;
}
