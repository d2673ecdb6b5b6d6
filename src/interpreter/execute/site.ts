import type { Command } from '../../../grammar/ast.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, type Step } from '../../runtime/step.ts';
import type { Code } from './code.ts';
import { runDebugTrap } from './traps.ts';

/**
 * A command's place in a script. Its usual code asks `begins`, and leaves the command to `watched` if told to. So only
 * the watched form, which is compiled when it is first needed, knows of tracing.
 */
export class Site<Node extends Command> {
  private readonly line: number;
  private code: Code | undefined = undefined;

  constructor(
    readonly node: Node,
    private readonly compileWatched: (node: Node) => Code,
  ) {
    this.line = node.line;
  }

  /** Notes where the shell is, and says whether nothing looks on that most commands can do without. */
  begins(shell: Shell): boolean {
    const { options } = shell;
    shell.line = this.line;
    if (shell.runningTrap === undefined) shell.command = this.node;
    shell.substitutionStatus = undefined;
    return !options.xtrace && !options.keyword && shell.traps.debug === undefined;
  }

  /** Runs the DEBUG trap, and then the command unless the trap says otherwise. */
  watched(shell: Shell): Step<number> {
    const code = (this.code ??= this.compileWatched(this.node));
    if (!shell.traps.debug || shell.stage === this.node) return code(shell);
    return after(runDebugTrap(shell), (proceeds) => {
      shell.substitutionStatus = undefined;
      return proceeds ? code(shell) : shell.status;
    });
  }

  /** The whole command, for a usual form that does not ask by itself. */
  around(code: Code): Code {
    return (shell) => (this.begins(shell) ? code(shell) : this.watched(shell));
  }
}
