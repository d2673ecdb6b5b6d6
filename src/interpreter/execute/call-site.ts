import type { Bytes } from '../../../grammar/bytes.ts';
import { type Builtin, Memo } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Step } from '../../runtime/step.ts';
import type { ShellFunction } from '../../state/state.ts';
import type { Code } from './code.ts';
import { dispatch, type DispatchOptions, runBuiltin } from './dispatch.ts';
import { callFunction } from './functions.ts';

/** `dispatch` for one place in a script. It remembers what the name meant, for as long as no function changes. */
export class CallSite extends Memo {
  private name: Bytes = '';
  private version = -1;
  private definition: ShellFunction | undefined = undefined;
  private code: Code | undefined = undefined;
  private builtin: Builtin | undefined = undefined;

  call(shell: Shell, name: Bytes, args: readonly Bytes[], options: DispatchOptions): Step<number> {
    if (this.version !== shell.functions.version || this.name !== name) this.look(shell, name);
    const { definition, builtin } = this;
    if (!definition && builtin && shell.disabledBuiltins.size === 0)
      return runBuiltin(shell, builtin, args, options, this);
    if (!definition || builtin?.special) return dispatch(shell, name, args, options);
    const code = (this.code ??= shell.session.engine.codeOf(definition.body));
    return callFunction(shell, definition, args, options.hasAssignments, code);
  }

  isBuiltin(shell: Shell, name: Bytes): boolean {
    if (this.version !== shell.functions.version || this.name !== name) this.look(shell, name);
    return !this.definition && this.builtin !== undefined && shell.disabledBuiltins.size === 0;
  }

  private look({ functions, session }: Shell, name: Bytes): void {
    const definition = functions.get(name);
    if (this.name !== name) this.forget();
    if (this.definition !== definition) this.code = undefined;
    this.name = name;
    this.version = functions.version;
    this.definition = definition;
    this.builtin = session.builtins.get(name);
  }
}
