import { plainText } from '../../grammar/assignments.ts';
import type { FunctionDefinition } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { isName } from '../../grammar/names.ts';
import { Jump, type Shell } from '../runtime/shell.ts';
import { after, guard, type Step } from '../runtime/step.ts';
import { Exit } from '../runtime/unwinding.ts';
import { ShellError } from '../state/errors.ts';
import { Positional } from '../state/positional.ts';
import type { ShellFunction } from '../state/state.ts';
import { Attribute } from '../state/variable.ts';
import { type Code, deeper, succeed } from './code.ts';
import { codeOf } from './compile.ts';
import { reported } from './errors.ts';
import { runDebugTrap, runTrap } from './traps.ts';

function definitionProblem(shell: Shell, name: Bytes, isPlain: boolean): Bytes | undefined {
  const { posix } = shell.options;
  if (!isPlain || (posix && !isName(name))) return `\`${name}': not a valid identifier`;
  if (posix && shell.session.builtins.get(name)?.special) return `\`${name}': is a special builtin`;
  return (shell.functions.get(name)?.attributes ?? 0) & Attribute.Readonly ? `${name}: readonly function` : undefined;
}

export function compileDefinition({ name: word, body, line }: FunctionDefinition): Code {
  const plain = plainText(word);
  const name = plain ?? word.text;
  return (shell) => {
    const problem = definitionProblem(shell, name, plain !== undefined);
    if (problem) {
      shell.complain(problem, line);
      if (shell.options.posix && !shell.isInteractive) throw new Exit(2);
      return (shell.status = 1);
    }
    const attributes =
      (shell.functions.get(name)?.attributes ?? 0) | (shell.options.allexport ? Attribute.Exported : 0);
    const source = shell.source ?? (shell.invocation.input === 'string' ? 'environment' : 'main');
    shell.functions.set(name, { name, body, source, line, attributes });
    return succeed(shell);
  };
}

function checkNesting(shell: Shell, name: Bytes): void {
  const limit = Number(shell.variables.text('FUNCNEST'));
  if (!(limit > 0)) return;
  let depth = 0;
  for (let { frame } = shell; frame; frame = frame.caller) if (frame.isFunction) depth++;
  if (depth >= limit) throw new ShellError(`${name}: maximum function nesting level exceeded (${limit})`);
}

/** Ends a function or a sourced file: takes its `return`, and runs the RETURN trap. */
export function finishFrame(shell: Shell, status: number): Step<number> {
  if (shell.jump === Jump.Return) shell.jump = Jump.None;
  if (!shell.traps.return) return status;
  return after(runTrap(shell, 'RETURN'), () => {
    if (shell.jump === Jump.Return) shell.jump = Jump.None;
    return shell.status;
  });
}

/** With `hasScope`, the scope of the assignments before the call becomes the function's own. */
export function callFunction(
  shell: Shell,
  definition: ShellFunction,
  args: readonly Bytes[],
  hasScope: boolean = false,
): Step<number> {
  const { name, source, body } = definition;
  checkNesting(shell, name);
  const code = codeOf(body);
  return deeper(shell, () => {
    const { positional, frame, loops, line, savedOptions, traps, options } = shell;
    const { debug, error, return: onReturn } = traps;
    shell.frame = { name, isFunction: true, source, callLine: line, args, caller: frame };
    shell.positional = new Positional(args);
    shell.loops = 0;
    shell.savedOptions = undefined;
    if (hasScope) shell.variables.giveScopeToFunction();
    else shell.variables.pushScope(true);
    if (!options.errtrace) traps.error = undefined;
    if (!options.functrace && !(definition.attributes & Attribute.Trace)) traps.debug = traps.return = undefined;
    return guard(
      () => {
        if (traps.debug) shell.line = body.line;
        const step = traps.debug ? after(runDebugTrap(shell), () => code(shell)) : code(shell);
        return typeof step === 'number'
          ? finishFrame(shell, step)
          : after(step, (status) => finishFrame(shell, status));
      },
      (thrown) => {
        throw reported(shell, thrown);
      },
      () => {
        if (!hasScope) shell.variables.popScope();
        if (shell.savedOptions) shell.options = shell.savedOptions;
        shell.savedOptions = savedOptions;
        shell.positional = positional;
        shell.frame = frame;
        shell.loops = loops;
        shell.line = line;
        // A trap that the function set stays.
        traps.debug ??= debug;
        traps.error ??= error;
        traps.return ??= onReturn;
      },
    );
  });
}
