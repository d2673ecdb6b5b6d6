import type { Bytes } from '../../../grammar/bytes.ts';
import { type Builtin, Memo } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Step } from '../../runtime/step.ts';
import type { ShellFunction } from '../../state/state.ts';
import type { Code } from './code.ts';
import { dispatch, type DispatchOptions, runBuiltin } from './dispatch.ts';
import { callFunction } from './functions.ts';

/** `dispatch` for one place in a script. It remembers what the name meant, until a function or a builtin changes. */
export class CallSite extends Memo {
  private name: Bytes = '';
  private functionsVersion = -1;
  private builtinsVersion = -1;
  /** At most one of these two is set, and that is what runs. */
  private definition: ShellFunction | undefined = undefined;
  private builtin: Builtin | undefined = undefined;
  private code: Code | undefined = undefined;

  call(shell: Shell, name: Bytes, args: readonly Bytes[], options: DispatchOptions): Step<number> {
    const isKnown =
      this.functionsVersion === shell.functions.version && this.builtinsVersion === shell.disabledBuiltins.version;
    if (!isKnown || this.name !== name) this.look(shell, name);
    const { builtin, definition } = this;
    if (builtin !== undefined) return runBuiltin(shell, builtin, args, options, this);
    if (definition === undefined) return dispatch(shell, name, args, options);
    const code = (this.code ??= shell.session.engine.codeOf(definition.body));
    return callFunction(shell, definition, args, options.hasAssignments, code);
  }

  /** For a place whose name never changes. Undefined where the name may mean something else. */
  builtinFor(shell: Shell, name: Bytes): Builtin | undefined {
    if (this.functionsVersion !== shell.functions.version || this.builtinsVersion !== shell.disabledBuiltins.version)
      this.look(shell, name);
    return this.builtin;
  }

  private look(shell: Shell, name: Bytes): void {
    const definition = shell.functions.get(name);
    const builtin = shell.builtin(name);
    if (this.name !== name) this.forget();
    if (this.definition !== definition) this.code = undefined;
    this.name = name;
    this.functionsVersion = shell.functions.version;
    this.builtinsVersion = shell.disabledBuiltins.version;
    // Between a function and a special builtin, POSIX mode decides.
    this.definition = builtin?.special ? undefined : definition;
    this.builtin = definition ? undefined : builtin;
  }
}
