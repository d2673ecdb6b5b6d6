import type { Bytes } from '../../../grammar/bytes.ts';
import type { ShellSyntaxError } from '../../../grammar/errors.ts';
import type { Shell } from '../../runtime/shell.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { Abandon, Exit } from '../../runtime/unwinding.ts';
import { ArithmeticError, FatalError, ShellError } from '../../state/errors.ts';
import { FULL_QUOTA, LimitError, valueTooLarge } from '../../state/limits.ts';
import type * as Advice from './advice.ts';

/** The JavaScript engine has limits of its own behind the shell's. */
function asShellError(error: unknown): ShellError | undefined {
  if (error instanceof ShellError) return error;
  if (error instanceof SystemError) return new ShellError(error.message);
  if (!(error instanceof RangeError)) return undefined;
  if (error.message.includes('call stack')) return new LimitError('nesting', 'out of stack');
  return error.message.includes('Invalid string length') ? valueTooLarge(FULL_QUOTA) : undefined;
}

/** A fault of the shell itself ends a script, but must not cost a user the session. */
function asOwnFault(shell: Shell, error: unknown): ShellError | undefined {
  const isFault = error instanceof TypeError || error instanceof RangeError || error instanceof SyntaxError;
  return isFault && shell.invocation.interactive ? new ShellError(`internal error: ${error.message}`, 70) : undefined;
}

/**
 * Prints an error that has not been printed, and gives what should be thrown in its place. It is called before
 * redirections are undone and frames are left, so that the message goes where the command's own would.
 */
export function reported(shell: Shell, thrown: unknown): unknown {
  const error = asShellError(thrown) ?? asOwnFault(shell, thrown);
  if (!error) return thrown;
  shell.complain(error.message);
  if (error instanceof LimitError) shell.session.limitExceeded?.(error);
  const isFatal = error instanceof FatalError || shell.options.posix;
  // Bash's errexit overlooks an error in an arithmetic expansion.
  const isFailure = shell.options.errexit && !(error instanceof ArithmeticError);
  if (shell.isInteractive || !(isFatal || isFailure)) return new Abandon(error.status);
  const endsString = isFatal && !shell.options.errexit && shell.invocation.input === 'string' && shell.level === 0;
  return new Exit(endsString && error.status === 1 ? 127 : error.status);
}

/** Advice is given only on a terminal, so that logs stay in bash's form. */
export function advise({ descriptors }: Shell): typeof Advice | undefined {
  return descriptors.get(2)?.isTerminal() ? (require('./advice.ts') as typeof Advice) : undefined;
}

export function reportSyntaxError(shell: Shell, error: ShellSyntaxError, origin: Bytes | undefined): void {
  const { line, source } = error.place;
  shell.complain(error.message, line, origin);
  const advice = advise(shell);
  if (advice) shell.post(advice.adviseOnSyntax(error, shell.utf8));
  else if (error.problem.found !== undefined && !shell.isInteractive) shell.complain(`\`${source}'`, line, origin);
}
