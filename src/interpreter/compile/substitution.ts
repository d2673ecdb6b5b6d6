import type { Backquoted, CommandSubstitution, List, ProcessSubstitution } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Capture } from '../../runtime/channels/capture.ts';
import { readAll } from '../../runtime/channels/channel.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, ensure, settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import type { Code } from '../execute/code.ts';
import { codeOf } from './compile.ts';
import { placementFor, startPlaced } from './jobs/start.ts';
import { compileRedirections, withRedirections } from '../execute/redirections.ts';
import { forkFor, runSubshell, startSubshell } from '../execute/subshell.ts';

function* copyInput(shell: Shell): Task<number> {
  try {
    yield* settle(shell.print(yield* readAll(shell.descriptors.get(0)!, shell.session.quota)));
    return 0;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    shell.complain(`read error: ${error.message}`);
    return 1;
  }
}

/** `$(<file)` gives the file's contents. */
export function asFileRead({ commands }: List): Code | undefined {
  const [command] = commands;
  if (commands.length !== 1 || command.type !== 'SimpleCommand') return undefined;
  const { words, assignments, redirections } = command;
  if (words.length + assignments.length > 0 || redirections.length !== 1) return undefined;
  if (redirections[0].operator !== '<' || (redirections[0].descriptor ?? 0) !== 0) return undefined;
  return (shell) =>
    withRedirections(shell, compileRedirections(redirections), { lasting: true, failed: () => 1 }, copyInput);
}

function withoutTrailingNewlines(text: Bytes): Bytes {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 10) end--;
  return text.slice(0, end);
}

export function substitute(shell: Shell, node: CommandSubstitution | Backquoted): Step<Bytes> {
  const capture = new Capture(shell.session);
  const child = node.type === 'Backquoted' ? shell.fork() : forkFor(shell, node.body);
  child.descriptors.set(1, capture);
  child.traceDepth++;
  child.loops = shell.loops;
  child.setOption('verbose', false);
  if (!shell.shopt.inherit_errexit) child.setOption('errexit', false);
  const body: Code =
    node.type === 'Backquoted'
      ? (): Step<number> =>
          child.session.engine.runText(child, node.source, {
            origin: 'command substitution',
            line: shell.line,
            isSubstitution: true,
          })
      : (asFileRead(node.body) ?? codeOf(node.body));
  return after(runSubshell(shell, child, body), (status) =>
    after(capture.result(), (output) => {
      shell.status = shell.substitutionStatus = status;
      if (!output.includes('\0')) return withoutTrailingNewlines(output);
      shell.complain('warning: command substitution: ignored null byte in input');
      return withoutTrailingNewlines(output.replaceAll('\0', ''));
    }),
  );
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
  if (direction === '>') {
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

/** Closes, after the code, the process substitutions that its words opened. */
export function closingSubstitutions(words: readonly { text: Bytes }[], code: Code): Code {
  if (!words.some(({ text }) => /[<>]\(/.test(text))) return code;
  return (shell) => {
    const { substitutedDescriptors: open } = shell;
    const count = open.length;
    return ensure(
      () => code(shell),
      () => open.splice(count).forEach((number) => shell.descriptors.set(number, undefined)),
    );
  };
}
