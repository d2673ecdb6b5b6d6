import { asAssignment } from '../../grammar/assignments.ts';
import type { SimpleCommand } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { compileFields, compileWords } from '../expand/fields.ts';
import { collect, type Getter, lazily } from '../expand/getter.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, each, ensure, isTask, settle, type Step, type Task } from '../runtime/step.ts';
import { Exit } from '../runtime/unwinding.ts';
import { Attribute } from '../state/variable.ts';
import { compileArguments, type Expanded, isDeclaration } from './arguments.ts';
import { type Binding, bindTemporary, compileAssignment, compileTemporaryAssignment } from './assignments.ts';
import { announced, type Code, conclude, isFinal } from './code.ts';
import { type DispatchOptions, dispatch, isInternal } from './dispatch.ts';
import { compileRedirections, withRedirections } from './redirections.ts';
import { closingSubstitutions } from './substitution.ts';
import { traceWords } from './trace.ts';

function finish(shell: Shell, status: number, lastArgument: Bytes, hadErrorTrap: boolean): Step<number> {
  shell.lastArgument = lastArgument;
  return conclude(shell, status, hadErrorTrap);
}

/** POSIX 2.9.1: without a name the assignments last, and the status is that of the last command substitution. */
function compileNameless(node: SimpleCommand): Code {
  const assignments = node.assignments.map(compileAssignment);
  const assignAll: Getter<void> =
    assignments.length === 1 ? assignments[0] : (shell): Step<void> => each(assignments, (code) => code(shell));
  const status = (shell: Shell): number => shell.substitutionStatus ?? 0;
  const done = (shell: Shell, result: number): Step<number> => finish(shell, result, '', !!shell.traps.error);
  if (node.redirections.length === 0) return chain(assignAll, (shell) => done(shell, status(shell)));
  const redirections = compileRedirections(node.redirections);
  const redirect: Code = (shell) => withRedirections(shell, redirections, { lasting: false, failed: () => 1 }, status);
  return chain(chain(assignAll, redirect), done);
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

function inScope<T>(shell: Shell, run: () => Step<T>): Step<T> {
  shell.variables.pushScope(false);
  return ensure(run, () => shell.variables.popScope());
}

/** Runs a command that has a name, with its assignments and redirections. */
function compileNamed(node: SimpleCommand): (shell: Shell, expanded: Expanded) => Step<number> {
  const temporary = collect(node.assignments.map(compileTemporaryAssignment));
  // In POSIX mode, assignments before a special builtin outlast it.
  const assignForGood = (shell: Shell): Step<void> =>
    inScope(shell, () =>
      after(temporary(shell), (bindings) => {
        for (const binding of bindings) shell.variables.writable(binding!.name).attributes |= Attribute.Lasting;
      }),
    );
  const redirections = compileRedirections(node.redirections);

  return (shell, { fields, arrays }) => {
    const hadErrorTrap = !!shell.traps.error;
    const [name] = fields;
    const options: DispatchOptions = { arrays, final: isFinal(shell, node) };
    const lasting = options.final! || isExec(shell, fields);
    const isSpecial = shell.options.posix && !!shell.session.builtins.get(name)?.special;
    const failed = (): number => {
      if (isSpecial && !shell.isInteractive) throw new Exit(1);
      return 1;
    };
    const invoke = (): Step<number> => dispatch(shell, name, fields.slice(1), options);
    const redirected = (run: () => Step<number>): Step<number> =>
      redirections.length === 0
        ? run()
        : withRedirections(shell, redirections, { lasting, failed, forked: !isInternal(shell, name) }, run);
    const traced = (run: () => Step<number>): Step<number> =>
      shell.options.xtrace ? after(traceWords(shell, fields), run) : run();
    const rebound = (bindings: (Binding | undefined)[]): Step<number> =>
      inScope(shell, () => {
        for (const binding of bindings) if (binding) bindTemporary(shell, binding);
        return invoke();
      });

    const run = (): Step<number> => {
      if (node.assignments.length === 0) return traced(() => redirected(invoke));
      if (isSpecial) return after(assignForGood(shell), () => traced(() => redirected(invoke)));
      if (redirections.length === 0) return inScope(shell, () => after(temporary(shell), () => traced(invoke)));
      // The assignments are expanded first, but the words of the redirections do not see them.
      return after(
        inScope(shell, () => temporary(shell)),
        (bindings) => traced(() => redirected(() => rebound(bindings))),
      );
    };
    const step = shell.startsEarly && isInternal(shell, name) ? afterOtherJobs(shell, run) : run();
    return after(step, (status) => finish(shell, status, fields.at(-1)!, hadErrorTrap));
  };
}

function compileGeneral(node: SimpleCommand): Code {
  const named = compileNamed(node);
  const nameless = lazily(() => compileNameless(node));
  return chain(compileArguments(node.words), (shell, expanded) =>
    expanded.fields.length === 0 ? nameless(shell) : named(shell, expanded),
  );
}

/** Most commands are a fixed name and its arguments, and need none of the general preparation. */
function compileBare(node: SimpleCommand, name: Bytes): Code {
  const general = lazily(() => compileGeneral(node));
  const run = chain(compileWords(node.words.slice(1)), (shell, args) => {
    const hadErrorTrap = !!shell.traps.error;
    const last = args.length > 0 ? args[args.length - 1] : name;
    const step = dispatch(shell, name, args);
    return isTask(step)
      ? after(step, (status) => finish(shell, status, last, hadErrorTrap))
      : finish(shell, step, last, hadErrorTrap);
  });
  return (shell) => (shell.options.xtrace || shell.finalCommand === node ? general(shell) : run(shell));
}

function compileForm(node: SimpleCommand): Code {
  const { words, assignments, redirections } = node;
  if (words.length === 0) return compileNameless(node);
  const name = assignments.length + redirections.length === 0 && !isDeclaration(words) && compileFields(words[0]);
  return typeof name === 'string' ? compileBare(node, name) : compileGeneral(node);
}

/** With `set -k`, every argument of the form `name=value` is an assignment. */
function withKeywordArguments(node: SimpleCommand): SimpleCommand {
  const assignments = [...node.assignments, ...node.words.flatMap((word) => asAssignment(word) ?? [])];
  return { ...node, assignments, words: node.words.filter((word) => !asAssignment(word)) };
}

export function compileSimpleCommand(node: SimpleCommand): Code {
  const usual = lazily(() => compileForm(node));
  const keyword = lazily(() => compileForm(withKeywordArguments(node)));
  const code: Code = (shell) => {
    shell.substitutionStatus = undefined;
    return shell.options.keyword ? keyword(shell) : usual(shell);
  };
  const texts = [...node.assignments, ...node.words, ...node.redirections.map(({ target }) => target)];
  return announced(node, closingSubstitutions(texts, code));
}
