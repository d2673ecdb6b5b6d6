import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { parseWord } from '../../grammar/parse.ts';
import type { Quoting } from '../../grammar/words.ts';
import type { Shell } from '../runtime/shell.ts';
import { isTask } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';
import { compileText } from './text.ts';

/** Parses text that is first seen while a command runs. A syntax error in it is an expansion error. */
export function parseLate(shell: Shell, text: Bytes, quoting: Quoting): Word {
  try {
    return parseWord(text, quoting, shell.dialect, shell.line);
  } catch (error) {
    throw error instanceof ShellSyntaxError ? new ShellError(`bad substitution: ${error.message}`) : error;
  }
}

export const MAY_RUN_COMMANDS = /[$<>]\(|`/;

/** Bash runs the command in a value such as `a[$(command)]` when it uses that as a number or a name. */
export function refuseCommandsFromEnvironment(shell: Shell, text: Bytes): void {
  if (MAY_RUN_COMMANDS.test(text) && shell.invocation.suspectEnvironment.some((entry) => entry.includes(text))) {
    throw new ShellError(`${text}: commands from the environment are not run`);
  }
}

/** Parses a subscript that was part of a value. */
export function parseLateSubscript(shell: Shell, text: Bytes): Word {
  refuseCommandsFromEnvironment(shell, text);
  return parseLate(shell, text, 'none');
}

/** Expands text for code that cannot suspend: a subscript inside the value of a variable. */
export function expandTextNow(shell: Shell, text: Bytes): Bytes {
  const step = compileText(parseLateSubscript(shell, text), { tilde: 'none' })(shell);
  if (!isTask(step)) return step;
  const refusal = new ShellError(`${text}: a command that waits cannot run in a subscript that is read from a value`);
  return shell.session.scheduler.finishNow(step, refusal);
}
