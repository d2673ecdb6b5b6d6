import type { Redirected } from '../../../grammar/ast.ts';
import { after } from '../../runtime/step.ts';
import { type Code, conclude, isFinal, markFinal } from '../execute/code.ts';
import { compile } from './compile.ts';
import { withRedirections } from '../execute/redirected.ts';
import { compileRedirections } from '../execute/redirections.ts';
import { closingSubstitutions } from './open-substitutions.ts';

const FAILED = -1;

/** A compound command with redirections. */
export function compileRedirected(node: Redirected): Code {
  const redirections = compileRedirections(node.redirections);
  const body = compile(node.command);
  const forked = node.command.type === 'Subshell';
  const targets = node.redirections.map(({ target }) => target);
  return closingSubstitutions((shell) => {
    const lasting = isFinal(shell, node);
    if (lasting) markFinal(shell, node.command);
    shell.line = node.line;
    const step = withRedirections(shell, redirections, { lasting, forked, failed: () => FAILED }, body);
    return after(step, (status) => (status === FAILED ? conclude(shell, 1) : status));
  }, targets);
}
