import type { ArithmeticCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { NO_VALUES, prepareArithmetic } from '../../expand/arithmetic/word.ts';
import { type Getter, withTexts } from '../../expand/parameters/getter.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, type Step } from '../../runtime/step.ts';
import { FatalError, ReadonlyError, ShellError } from '../../state/errors.ts';
import { type Code, conclude } from '../execute/code.ts';
import { Site } from '../execute/site.ts';
import { tracer } from '../execute/trace.ts';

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

function compileDecision(node: ArithmeticCommand, mayTrace: boolean): Getter<Outcome> {
  const { expand, evaluate, text } = prepareArithmetic(node.expression);
  const decide = (shell: Shell, values: readonly Bytes[] = NO_VALUES): Outcome => {
    try {
      return evaluate(shell, values) === 0 ? Outcome.False : Outcome.True;
    } catch (error) {
      return failure(shell, error);
    }
  };
  const traced = (shell: Shell, values: readonly Bytes[] = NO_VALUES): Step<Outcome> =>
    after(tracer(shell)?.traceLine(shell, `(( ${text(values)} ))`), () => decide(shell, values));
  const run = mayTrace ? traced : decide;
  return expand ? withTexts(expand, run) : run;
}

const compileWatched = (node: ArithmeticCommand): Code => compileDecision(node, true);

/** One of the three parts of `for (( ))`, which do not set `$?`. */
export function compileArithmeticTest(node: ArithmeticCommand): Getter<Outcome> {
  return new Site(node, compileWatched).around(compileDecision(node, false));
}

function concludeLater(shell: Shell, step: Step<Outcome>): Step<number> {
  return after(step, (outcome) => conclude(shell, outcome === Outcome.True ? 0 : 1));
}

export function compileArithmeticCommand(node: ArithmeticCommand): Code {
  const site = new Site(node, compileWatched);
  const decide = compileDecision(node, false);
  return (shell) => {
    const step = site.begins(shell) ? decide(shell) : site.watched(shell);
    return typeof step === 'number'
      ? conclude(shell, step === (Outcome.True as number) ? 0 : 1)
      : concludeLater(shell, step);
  };
}
