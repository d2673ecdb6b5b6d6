import { asAssignment } from '../../../grammar/assignments.ts';
import type { SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import { compileFields } from '../../expand/fields.ts';
import { constantFields, gatherFields } from '../../expand/gather.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import type { DirectCode } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import { chain, settle, type Step, type Task } from '../../runtime/step.ts';
import { type Code, conclude } from '../execute/code.ts';
import { withRedirections } from '../execute/redirected.ts';
import type * as Redirections from '../execute/redirections.ts';
import { Site } from '../execute/site.ts';
import { compileArguments, compileDeclarationField, hasArrayLiteral, isDeclaration } from './arguments.ts';
import { compileAssignment } from './assignments.ts';
import { Invocation } from './invocation.ts';
import type * as Locals from './locals.ts';
import { closingSubstitutions, opensSubstitution } from './open-substitutions.ts';

const compileRedirections = onDemand(
  () => (require('../execute/redirections.ts') as typeof Redirections).compileRedirections,
);
const compileLocals = onDemand(() => (require('./locals.ts') as typeof Locals).compileLocals);

function substitutionStatus(shell: Shell): number {
  return shell.substitutionStatus ?? 0;
}

function finishNameless(shell: Shell, status: number = shell.substitutionStatus ?? 0): Step<number> {
  shell.lastArgument = '';
  return conclude(shell, status);
}

const ONLY_FAILS = { lasting: false, failed: () => 1 };

function compileBareRedirections(node: SimpleCommand): Code {
  const redirections = compileRedirections(node.redirections);
  return chain((shell: Shell) => withRedirections(shell, redirections, ONLY_FAILS, substitutionStatus), finishNameless);
}

function* assignLater(shell: Shell, task: Task<void>, rest: readonly Getter<void>[], end: Code): Task<number> {
  yield* task;
  for (const assign of rest) yield* settle(assign(shell));
  return yield* settle(end(shell));
}

/**
 * POSIX 2.9.1: without a name the assignments last, and the status is that of the last command substitution. With a
 * site this is the usual form, and without one the watched form.
 */
function compileNameless(node: SimpleCommand, site?: Site<SimpleCommand>): Code {
  const end: Code | undefined = node.redirections.length > 0 ? compileBareRedirections(node) : undefined;
  const assignments = node.assignments.map((assignment) => compileAssignment(assignment, !site));
  return (shell) => {
    if (site !== undefined && !site.begins(shell)) return site.watched(shell);
    for (let index = 0; index < assignments.length; index++) {
      const step = assignments[index](shell);
      if (step !== undefined) return assignLater(shell, step, assignments.slice(index + 1), end ?? finishNameless);
    }
    return end === undefined ? finishNameless(shell) : end(shell);
  };
}

/** For a command whose name is known only after expansion, or that has `name=(...)` among its arguments. */
function compileComputed(node: SimpleCommand): Code {
  const invocation = new Invocation(node);
  let nameless: Code | undefined;
  return chain(compileArguments(node.words), (shell, { fields, arrays }) =>
    fields.length === 0
      ? (nameless ??= compileNameless(node))(shell)
      : invocation.run(shell, fields[0], fields.slice(1), arrays),
  );
}

function* invokeLater(shell: Shell, invocation: Invocation, name: Bytes, task: Task<readonly Bytes[]>): Task<number> {
  return yield* settle(invocation.run(shell, name, yield* task, undefined));
}

/** Most commands run only once, and for those a builtin's direct code is not worth making. */
const RUNS_BEFORE_OFFER = 3;

function compileNamed(site: Site<SimpleCommand>): Code {
  const { node } = site;
  const { words } = node;
  const declares = isDeclaration(words);
  const name = compileFields(words[0]);
  if (typeof name !== 'string' || (declares && (name === 'command' || words.some(hasArrayLiteral))))
    return site.around(compileComputed(node));
  const locals = declares && compileLocals(site);
  if (locals) return locals;
  const sources = words.slice(1).map((word) => (declares ? compileDeclarationField : compileFields)(word));
  const constant = constantFields(sources);
  const expand = constant ? undefined : gatherFields(sources);
  const invocation = new Invocation(node);
  invocation.hasConstantWords = constant !== undefined;
  let direct: DirectCode | undefined;
  let runsBeforeOffer = invocation.isBare ? RUNS_BEFORE_OFFER : 0;
  return (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    if (direct !== undefined) {
      const status =
        invocation.builtinFor(shell, name) === undefined || shell.finalCommand === node ? undefined : direct(shell);
      if (status !== undefined) return conclude(shell, status);
    } else if (runsBeforeOffer > 0 && --runsBeforeOffer === 0) {
      direct = invocation.builtinFor(shell, name)?.prepare?.(words.slice(1));
    }
    const step = constant ?? expand!(shell);
    return Array.isArray(step)
      ? invocation.run(shell, name, step as Bytes[], undefined)
      : invokeLater(shell, invocation, name, step as Task<Bytes[]>);
  };
}

/** With `set -k`, every argument of the form `name=value` is an assignment. */
function compileWithKeywords(node: SimpleCommand): Code {
  const assignments = [...node.assignments, ...node.words.flatMap((word) => asAssignment(word) ?? [])];
  return compileComputed({ ...node, assignments, words: node.words.filter((word) => !asAssignment(word)) });
}

function compileWatched(node: SimpleCommand): Code {
  let [keywords, general]: (Code | undefined)[] = [];
  return (shell) => {
    if (shell.options.keyword) return (keywords ??= compileWithKeywords(node))(shell);
    return (general ??= node.words.length === 0 ? compileNameless(node) : compileComputed(node))(shell);
  };
}

export function compileSimpleCommand(node: SimpleCommand): Code {
  const { assignments, words, redirections } = node;
  const site = new Site(node, compileWatched);
  const code = words.length > 0 ? compileNamed(site) : compileNameless(node, site);
  const substitutes =
    assignments.some(opensSubstitution) ||
    words.some(opensSubstitution) ||
    redirections.some(({ target }) => opensSubstitution(target));
  return substitutes ? closingSubstitutions(code) : code;
}
