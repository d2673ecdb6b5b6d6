import type { SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import { collect, type Getter } from '../../expand/parameters/getter.ts';
import type { ArrayArguments } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import { isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { Attribute } from '../../state/variable.ts';
import { CallSite } from '../execute/call-site.ts';
import { conclude, isFinal } from '../execute/code.ts';
import {
  type DispatchOptions,
  dispatchOptions,
  isInternal,
  isStrictBuiltin,
  USUAL,
  WITH_ASSIGNMENTS,
} from '../execute/dispatch.ts';
import { shownField } from '../execute/expanded.ts';
import { type Redirect, withRedirections } from '../execute/redirected.ts';
import type * as Redirections from '../execute/redirections.ts';
import { tracer } from '../execute/trace.ts';
import { type Binding, bindTemporary, compileTemporaryAssignment } from './assignments.ts';

const compileRedirections = onDemand(
  () => (require('../execute/redirections.ts') as typeof Redirections).compileRedirections,
);

type Bindings = readonly (Binding | undefined)[];

function* finishLater(shell: Shell, task: Task<number>, lastArgument: Bytes, hadErrorTrap: boolean): Task<number> {
  const status = yield* task;
  shell.lastArgument = lastArgument;
  const step = conclude(shell, status, hadErrorTrap);
  return typeof step === 'number' ? step : yield* step;
}

function* finishInScope<T>(shell: Shell, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } finally {
    shell.variables.popScope();
  }
}

function inScope<A, T>(shell: Shell, run: (argument: A) => Step<T>, argument: A): Step<T> {
  let isOver = true;
  shell.variables.pushScope(false);
  try {
    const step = run(argument);
    isOver = typeof step === 'number' || !isTask(step);
    return isOver ? step : finishInScope(shell, step as Task<T>);
  } finally {
    if (isOver) shell.variables.popScope();
  }
}

/** One run of a command that has more to it than words. */
interface Run {
  readonly shell: Shell;
  readonly invocation: Invocation;
  readonly name: Bytes;
  readonly args: readonly Bytes[];
  readonly options: DispatchOptions;
  /** What its assignments bound, once they are expanded. */
  bindings: Bindings | undefined;
}

// The stages of such a run, from the last to the first.

function call({ shell, invocation, name, args, options, bindings }: Run): Step<number> {
  if (bindings && isStrictBuiltin(shell, name))
    for (const binding of bindings) bindTemporary(shell, binding!, Attribute.Lasting);
  return invocation.call(shell, name, args, options);
}

function rebind(run: Run): Step<number> {
  for (const binding of run.bindings!) if (binding) bindTemporary(run.shell, binding);
  return call(run);
}

/** The redirections of `exec` are never undone. */
function isExec({ shell, name, args }: Run): boolean {
  return name === 'command'
    ? args.find((arg) => arg !== 'command') === 'exec'
    : name === 'exec' && !shell.functions.has(name);
}

function redirect(run: Run): Step<number> {
  const { shell, name } = run;
  const failed = (): number => {
    if (isStrictBuiltin(shell, name) && !shell.isInteractive) throw new Exit(1);
    return 1;
  };
  const options = { lasting: run.options.final || isExec(run), forked: !isInternal(shell, name), failed };
  const body = (): Step<number> => (run.bindings ? inScope(shell, rebind, run) : call(run));
  return withRedirections(shell, run.invocation.redirections!, options, body);
}

function* traceFirst(run: Run, next: (run: Run) => Step<number>): Task<number> {
  yield* settle(
    tracer(run.shell)?.traceCommand(run.shell, { fields: [run.name, ...run.args], arrays: run.options.arrays }),
  );
  return yield* settle(next(run));
}

function announce(run: Run): Step<number> {
  const next = run.invocation.redirections ? redirect : call;
  return run.shell.options.xtrace ? traceFirst(run, next) : next(run);
}

function* announceLater(run: Run, task: Task<Bindings>): Task<number> {
  run.bindings = yield* task;
  return yield* settle(announce(run));
}

function announceWith(run: Run, step: Step<Bindings>): Step<number> {
  if (!Array.isArray(step)) return announceLater(run, step as Task<Bindings>);
  run.bindings = step as Bindings;
  return announce(run);
}

function bind(run: Run): Step<number> {
  return announceWith(run, run.invocation.assignments!(run.shell));
}

function start(run: Run): Step<number> {
  const { assignments, redirections } = run.invocation;
  if (!assignments) return announce(run);
  // The assignments are expanded first, but the words of the redirections do not see them.
  return redirections ? announceWith(run, inScope(run.shell, assignments, run.shell)) : inScope(run.shell, bind, run);
}

function* startAfterOtherJobs(run: Run): Task<number> {
  yield run.shell.session.scheduler.turn;
  return yield* settle(start(run));
}

/** A simple command that has a name, from the moment when its words are expanded. */
export class Invocation extends CallSite {
  readonly assignments: Getter<Bindings> | undefined;
  readonly redirections: readonly Redirect[] | undefined;
  readonly isBare: boolean;

  constructor(private readonly node: SimpleCommand) {
    super();
    const { assignments, redirections } = node;
    this.assignments = assignments.length > 0 ? collect(assignments.map(compileTemporaryAssignment)) : undefined;
    this.redirections = redirections.length > 0 ? compileRedirections(redirections) : undefined;
    this.isBare = !this.assignments && !this.redirections;
  }

  run(shell: Shell, name: Bytes, args: readonly Bytes[], arrays: ArrayArguments | undefined): Step<number> {
    const { node } = this;
    const hadErrorTrap = shell.traps.error !== undefined && shell.traps.error !== '' && shell.stage !== node;
    const isPlain = this.isBare && arrays === undefined && !shell.options.xtrace && shell.finalCommand !== node;
    const step = isPlain ? this.call(shell, name, args, USUAL) : this.prepare(shell, name, args, arrays);
    let last = args.length > 0 ? args[args.length - 1] : name;
    if (arrays !== undefined) last = shownField({ fields: [name, ...args], arrays }, args.length);
    if (typeof step !== 'number') return finishLater(shell, step, last, hadErrorTrap);
    shell.lastArgument = last;
    return conclude(shell, step, hadErrorTrap);
  }

  private prepare(shell: Shell, name: Bytes, args: readonly Bytes[], arrays: ArrayArguments | undefined): Step<number> {
    const isUsual = arrays === undefined && shell.finalCommand !== this.node;
    const hasAssignments = this.assignments !== undefined;
    const usual = hasAssignments ? WITH_ASSIGNMENTS : USUAL;
    const options = isUsual ? usual : dispatchOptions(arrays, isFinal(shell, this.node), hasAssignments);
    const run: Run = { shell, invocation: this, name, args, options, bindings: undefined };
    return shell.startsEarly && isInternal(shell, name) ? startAfterOtherJobs(run) : start(run);
  }
}
