import { asAssignment } from '../../../grammar/assignments.ts';
import type { SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { compileFields, compileWords } from '../../expand/fields.ts';
import { collect, lazily } from '../../expand/parameters/getter.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { Attribute } from '../../state/variable.ts';
import { compileArguments, compileDeclarationFields, hasArrayLiteral, isDeclaration } from './arguments.ts';
import { type Binding, bindTemporary, compileAssignment, compileTemporaryAssignment } from './assignments.ts';
import { announced, type Code, conclude, isFinal, note } from '../execute/code.ts';
import { dispatch, isInternal, isStrictBuiltin } from '../execute/dispatch.ts';
import { type Expanded, shownField } from '../execute/expanded.ts';
import { reportSignal } from '../execute/programs.ts';
import { compileRedirections, withRedirections } from '../execute/redirections.ts';
import { closingSubstitutions } from './substitution.ts';
import { traceCommand } from '../execute/trace.ts';

const WITH_ASSIGNMENTS = { hasAssignments: true };

function finish(shell: Shell, status: number, lastArgument: Bytes, hadErrorTrap: boolean): Step<number> {
  if (shell.killed) reportSignal(shell, shell.killed);
  shell.killed = undefined;
  shell.lastArgument = lastArgument;
  return conclude(shell, status, hadErrorTrap);
}

function* finishLater(shell: Shell, task: Task<number>, lastArgument: Bytes, hadErrorTrap: boolean): Task<number> {
  return yield* settle(finish(shell, yield* task, lastArgument, hadErrorTrap));
}

/** POSIX 2.9.1: without a name the assignments last, and the status is that of the last command substitution. */
function compileNameless(node: SimpleCommand, mayTrace: boolean): Code {
  const assignments = node.assignments.map((assignment) => compileAssignment(assignment, mayTrace));
  const status = (shell: Shell): number => shell.substitutionStatus ?? 0;
  const done = (shell: Shell, result: number): Step<number> => finish(shell, result, '', !!shell.traps.error);
  const redirections = compileRedirections(node.redirections);
  const redirect = chain(
    (shell: Shell) => withRedirections(shell, redirections, { lasting: false, failed: () => 1 }, status),
    done,
  );
  const later = (shell: Shell, task: Task<void>, next: number): Step<number> => after(task, () => run(shell, next));
  const run = (shell: Shell, from: number = 0): Step<number> => {
    for (let index = from; index < assignments.length; index++) {
      const step = assignments[index](shell);
      if (step) return later(shell, step, index + 1);
    }
    return redirections.length > 0 ? redirect(shell) : done(shell, status(shell));
  };
  return run;
}

function* afterOtherJobs(shell: Shell, run: () => Step<number>): Task<number> {
  yield shell.session.scheduler.turn;
  return yield* settle(run());
}

/** The redirections of `exec` are never undone. */
function isExec(shell: Shell, fields: readonly Bytes[]): boolean {
  const name = fields.find((field) => field !== 'command');
  return name === 'exec' && (fields[0] === 'command' || !shell.functions.has(name));
}

function* finishInScope<T>(shell: Shell, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } finally {
    shell.variables.popScope();
  }
}

/** `IFS= read` comes here for each line, so this makes no closure. */
function inScope<T>(
  shell: Shell,
  run: (shell: Shell, args: readonly Bytes[]) => Step<T>,
  args: readonly Bytes[] = [],
): Step<T> {
  let step: Step<T> | undefined;
  shell.variables.pushScope(false);
  try {
    step = run(shell, args);
    return isTask(step) ? finishInScope(shell, step) : step;
  } finally {
    if (!isTask(step)) shell.variables.popScope();
  }
}

/** Runs a command that has a name, with its assignments and redirections. */
function compileNamed(node: SimpleCommand): (shell: Shell, expanded: Expanded) => Step<number> {
  const hasAssignments = node.assignments.length > 0;
  const temporary = collect(node.assignments.map(compileTemporaryAssignment));
  const redirections = compileRedirections(node.redirections);

  function redirected(shell: Shell, fields: readonly Bytes[], final: boolean, body: Code): Step<number> {
    const failed = (): number => {
      if (isStrictBuiltin(shell, fields[0]) && !shell.isInteractive) throw new Exit(1);
      return 1;
    };
    const options = { lasting: final || isExec(shell, fields), forked: !isInternal(shell, fields[0]), failed };
    return withRedirections(shell, redirections, options, body);
  }

  function run(shell: Shell, { fields, arrays }: Expanded): Step<number> {
    const final = isFinal(shell, node);
    const invoke = (): Step<number> => dispatch(shell, fields[0], fields.slice(1), { arrays, final, hasAssignments });
    const traced = (next: () => Step<number>): Step<number> =>
      shell.options.xtrace ? after(traceCommand(shell, { fields, arrays }), next) : next();
    if (!hasAssignments)
      return traced(redirections.length === 0 ? invoke : () => redirected(shell, fields, final, invoke));
    const bound = (bindings: readonly (Binding | undefined)[]): Step<number> => {
      if (isStrictBuiltin(shell, fields[0]))
        for (const binding of bindings) bindTemporary(shell, binding!, Attribute.Lasting);
      return invoke();
    };
    if (redirections.length === 0)
      return inScope(shell, () => after(temporary(shell), (bindings) => traced(() => bound(bindings))));
    // The assignments are expanded first, but the words of the redirections do not see them.
    return after(inScope(shell, temporary), (bindings) => {
      const rebound = (): Step<number> => {
        for (const binding of bindings) if (binding) bindTemporary(shell, binding);
        return bound(bindings);
      };
      return traced(() => redirected(shell, fields, final, () => inScope(shell, rebound)));
    });
  }

  return (shell, expanded) => {
    const { fields } = expanded;
    const hadErrorTrap = !!shell.traps.error && shell.stage !== node;
    const last = shownField(expanded, fields.length - 1);
    const waits = shell.startsEarly && isInternal(shell, fields[0]);
    const step = waits ? afterOtherJobs(shell, () => run(shell, expanded)) : run(shell, expanded);
    return typeof step === 'number'
      ? finish(shell, step, last, hadErrorTrap)
      : finishLater(shell, step, last, hadErrorTrap);
  };
}

function compileGeneral(node: SimpleCommand): Code {
  const named = compileNamed(node);
  const nameless = lazily(() => compileNameless(node, true));
  return chain(compileArguments(node.words), (shell, expanded) =>
    expanded.fields.length === 0 ? nameless(shell) : named(shell, expanded),
  );
}

/** Most commands are a fixed name and its arguments, and need none of the general preparation. */
function compileBare(node: SimpleCommand, name: Bytes): Code {
  const words = node.words.slice(1);
  const expand = isDeclaration(node.words) ? compileDeclarationFields(words) : compileWords(words);
  const temporary = node.assignments.length > 0 ? collect(node.assignments.map(compileTemporaryAssignment)) : undefined;
  const dispatchLater = (shell: Shell, task: Task<unknown>, args: readonly Bytes[]): Step<number> =>
    after(task, () => dispatch(shell, name, args, WITH_ASSIGNMENTS));
  const withAssignments = (shell: Shell, args: readonly Bytes[]): Step<number> => {
    const step = temporary!(shell);
    return Array.isArray(step) ? dispatch(shell, name, args, WITH_ASSIGNMENTS) : dispatchLater(shell, step, args);
  };
  const run = (shell: Shell, args: readonly Bytes[]): Step<number> => {
    const hadErrorTrap = !!shell.traps.error;
    const last = args.length > 0 ? args[args.length - 1] : name;
    const step = temporary ? inScope(shell, withAssignments, args) : dispatch(shell, name, args);
    return typeof step === 'number'
      ? finish(shell, step, last, hadErrorTrap)
      : finishLater(shell, step, last, hadErrorTrap);
  };
  const runLater = (shell: Shell, task: Task<readonly Bytes[]>): Step<number> =>
    after(task, (args) => run(shell, args));
  return (shell) => {
    const step = expand(shell);
    return Array.isArray(step) ? run(shell, step as Bytes[]) : runLater(shell, step as Task<Bytes[]>);
  };
}

function compileForm(shell: Shell, node: SimpleCommand): Code {
  const { words, assignments, redirections } = node;
  if (words.length === 0) return compileNameless(node, false);
  const isPlain = !isDeclaration(words) || (words[0].text !== 'command' && !words.some(hasArrayLiteral));
  const name = redirections.length === 0 && isPlain && compileFields(words[0]);
  // The assignments before a special builtin may last.
  const isBare = typeof name === 'string' && (assignments.length === 0 || !shell.session.builtins.get(name)?.special);
  return isBare ? compileBare(node, name) : compileGeneral(node);
}

/** With `set -k`, every argument of the form `name=value` is an assignment. */
function withKeywordArguments(node: SimpleCommand): SimpleCommand {
  const assignments = [...node.assignments, ...node.words.flatMap((word) => asAssignment(word) ?? [])];
  return { ...node, assignments, words: node.words.filter((word) => !asAssignment(word)) };
}

export function compileSimpleCommand(node: SimpleCommand): Code {
  const texts = [...node.assignments, ...node.words, ...node.redirections.map(({ target }) => target)];
  let usual: Code | undefined;
  const careful = lazily(() => {
    const [general, keyword] = [node, withKeywordArguments(node)].map((form) => lazily(() => compileGeneral(form)));
    return announced(node, (shell) => (shell.options.keyword ? keyword : general)(shell));
  });
  return closingSubstitutions(texts, (shell) => {
    const { options } = shell;
    shell.substitutionStatus = undefined;
    if (options.xtrace || options.keyword || shell.traps.debug || shell.finalCommand === node) return careful(shell);
    note(shell, node);
    return (usual ??= compileForm(shell, node))(shell);
  });
}
