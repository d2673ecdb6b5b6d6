import type { ArithmeticCommand, Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { NO_VALUES, prepareArithmetic } from '../expand/arithmetic-word.ts';
import type { Getter } from '../expand/getter.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, type Step } from '../runtime/step.ts';
import { FatalError, ReadonlyError, ShellError } from '../state/errors.ts';
import { announced, type Code, conclude } from './code.ts';
import { trace } from './trace.ts';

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

export function compileArithmeticTest(word: Word): Getter<Outcome> {
  const { expand, evaluate, text } = prepareArithmetic(word);
  const decide = (shell: Shell, values: readonly Bytes[]): Outcome => {
    try {
      return evaluate(shell, values) === 0 ? Outcome.False : Outcome.True;
    } catch (error) {
      reportInside(shell, '((', error);
      return Outcome.Error;
    }
  };
  const traced = (shell: Shell, values: readonly Bytes[]): Step<Outcome> =>
    after(trace(shell, `(( ${text(values)} ))`), () => decide(shell, values));
  const run = (shell: Shell, values: readonly Bytes[]): Step<Outcome> =>
    shell.options.xtrace ? traced(shell, values) : decide(shell, values);
  return expand ? chain(expand, run) : (shell) => run(shell, NO_VALUES);
}

export function compileArithmeticCommand(node: ArithmeticCommand): Code {
  const test = compileArithmeticTest(node.expression);
  return announced(
    node,
    chain(test, (shell, outcome) => conclude(shell, outcome === Outcome.True ? 0 : 1)),
  );
}
