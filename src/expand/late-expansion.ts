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

/** Expands text for code that cannot suspend: a subscript inside the value of a variable. */
export function expandTextNow(shell: Shell, text: Bytes): Bytes {
  const step = compileText(parseLate(shell, text, 'none'), { tilde: 'none' })(shell);
  if (!isTask(step)) return step;
  const refusal = new ShellError(`${text}: a command that waits cannot run in a subscript that is read from a value`);
  return shell.session.scheduler.finishNow(step, refusal);
}
