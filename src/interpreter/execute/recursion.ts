import type { Shell } from '../../runtime/shell.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { LimitError, RECURSION_LIMIT } from '../../state/limits.ts';
import { giveWay } from './code.ts';

/** At every such level of recursion, the calls move to a fresh JavaScript stack. */
const STACK_SEGMENT = 32;

type Run<A, B, C, D> = (shell: Shell, a: A, b: B, c: C, d: D) => Step<number>;

function* runLater<A, B, C, D>(shell: Shell, run: Run<A, B, C, D>, a: A, b: B, c: C, d: D): Task<number> {
  return yield* settle(run(shell, a, b, c, d));
}

function* onFreshStack(shell: Shell, task: Task<number>, isDue: boolean): Task<number> {
  if (isDue) yield* giveWay(shell);
  return (yield task) as number;
}

function* finishDeeper(shell: Shell, task: Task<number>): Task<number> {
  try {
    return yield* task;
  } finally {
    shell.recursion--;
  }
}

/**
 * Runs code that can recurse without bound: a function, `eval`, a sourced file or a subshell. It passes arguments on, so
 * that a caller needs no closure.
 */
export function deeper(shell: Shell, run: (shell: Shell) => Step<number>): Step<number>;
export function deeper<A, B, C, D>(shell: Shell, run: Run<A, B, C, D>, a: A, b: B, c?: C, d?: D): Step<number>;
export function deeper(
  shell: Shell,
  run: Run<unknown, unknown, unknown, unknown>,
  a?: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
): Step<number> {
  if (shell.recursion >= RECURSION_LIMIT) throw new LimitError('recursion', `${RECURSION_LIMIT} levels`);
  const isDue = !shell.startsEarly && shell.session.scheduler.isDue();
  const needsStack = ++shell.recursion % STACK_SEGMENT === 0;
  let step: Step<number> = 0;
  try {
    step = isDue || needsStack ? onFreshStack(shell, runLater(shell, run, a, b, c, d), isDue) : run(shell, a, b, c, d);
    return typeof step === 'number' ? step : finishDeeper(shell, step);
  } finally {
    if (typeof step === 'number') shell.recursion--;
  }
}
