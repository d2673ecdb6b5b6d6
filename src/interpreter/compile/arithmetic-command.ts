import type { ArithmeticCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { NO_VALUES, prepareArithmetic } from '../../expand/arithmetic/word.ts';
import { NO_HOLES } from '../../expand/arithmetic/evaluate.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, type Step } from '../../runtime/step.ts';
import { FatalError, ReadonlyError, ShellError } from '../../state/errors.ts';
import { announced, type Code, conclude, note } from '../execute/code.ts';
import { trace } from '../execute/trace.ts';

export const enum Outcome {
  True,
  False,
  Error,
}

/** An error inside `((` or `[[` is reported and makes only that command fail. */
export function reportInside(shell: Shell, opener: Bytes, error: unknown): void {
  if (!(error instanceof ShellError) || error instanceof FatalError) throw error;
  shell.complain(error instanceof ReadonlyError ? error.message : `${opener}: ${error.message}`);
}

function failure(shell: Shell, error: unknown): Outcome {
  reportInside(shell, '((', error);
  return Outcome.Error;
}

/** `(( ))`, or one of the three parts of `for (( ))`, without the setting of `$?`. */
export function compileArithmeticTest(node: ArithmeticCommand): Getter<Outcome> {
  const { expand, evaluate, fixed, text } = prepareArithmetic(node.expression);
  const decide = (shell: Shell, values: readonly Bytes[]): Outcome => {
    try {
      return evaluate(shell, values) === 0 ? Outcome.False : Outcome.True;
    } catch (error) {
      return failure(shell, error);
    }
  };
  const traced = (shell: Shell, values: readonly Bytes[]): Step<Outcome> =>
    after(trace(shell, `(( ${text(values)} ))`), () => decide(shell, values));
  const run = (shell: Shell, values: readonly Bytes[]): Step<Outcome> =>
    shell.options.xtrace ? traced(shell, values) : decide(shell, values);
  const general = announced(node, expand ? chain(expand, run) : (shell) => run(shell, NO_VALUES));
  if (!fixed) return general;
  return (shell) => {
    if (shell.options.xtrace || shell.traps.debug) return general(shell);
    note(shell, node);
    try {
      return fixed(shell, NO_HOLES) === 0 ? Outcome.False : Outcome.True;
    } catch (error) {
      return failure(shell, error);
    }
  };
}

export function compileArithmeticCommand(node: ArithmeticCommand): Code {
  return chain(compileArithmeticTest(node), (shell, outcome) => conclude(shell, outcome === Outcome.True ? 0 : 1));
}
