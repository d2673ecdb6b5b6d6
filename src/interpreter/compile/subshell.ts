import type { Subshell } from '../../../grammar/ast.ts';
import { after } from '../../runtime/step.ts';
import { type Code, conclude, isFinal, markFinal, note } from '../execute/code.ts';
import { reportSignal } from '../execute/signal-report.ts';
import { forkFor, runSubshell } from '../execute/subshell.ts';
import { compileLazily } from './compile.ts';

export function compileSubshell(node: Subshell): Code {
  const body = compileLazily(node.body);
  return (shell) => {
    if (isFinal(shell, node)) {
      // This shell ends here anyway, so it can be the subshell.
      shell.level++;
      if (shell.compatibility > 44) shell.loops = 0;
      markFinal(shell, node.body);
      return body(shell);
    }
    const child = forkFor(shell, node.body);
    if (shell.compatibility <= 44) child.loops = shell.loops;
    return after(runSubshell(shell, child, body, node), (status) => {
      note(shell, node);
      reportSignal(shell, child.process);
      return conclude(shell, status);
    });
  };
}
