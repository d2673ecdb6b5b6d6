import { asAssignment } from '../../../grammar/assignments.ts';
import type { SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { compileFields } from '../../expand/fields.ts';
import { gatherFields } from '../../expand/gather.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, settle, type Step, type Task } from '../../runtime/step.ts';
import { type Code, note } from '../execute/code.ts';
import { compileRedirections, withRedirections } from '../execute/redirections.ts';
import { runDebugTrap } from '../execute/traps.ts';
import { compileArguments, compileDeclarationField, hasArrayLiteral, isDeclaration } from './arguments.ts';
import { compileAssignment } from './assignments.ts';
import { finish, Invocation } from './invocation.ts';
import { closingSubstitutions, opensSubstitution } from './substitution.ts';

/** Whether something looks on that most commands can do without. */
function isWatched({ options, traps }: Shell): boolean {
  return options.xtrace || options.keyword || traps.debug !== undefined;
}

function begin(shell: Shell, node: SimpleCommand): void {
  note(shell, node);
  shell.substitutionStatus = undefined;
}

function substitutionStatus(shell: Shell): number {
  return shell.substitutionStatus ?? 0;
}

function finishNameless(shell: Shell, status: number): Step<number> {
  return finish(shell, status, '', !!shell.traps.error);
}

const ONLY_FAILS = { lasting: false, failed: () => 1 };

function* assignLater(shell: Shell, task: Task<void>, next: (shell: Shell) => Step<number>): Task<number> {
  yield* task;
  return yield* settle(next(shell));
}

function finishAssignments(shell: Shell): Step<number> {
  return finishNameless(shell, substitutionStatus(shell));
}

function compileBareRedirections(node: SimpleCommand): Code {
  const redirections = compileRedirections(node.redirections);
  return chain((shell: Shell) => withRedirections(shell, redirections, ONLY_FAILS, substitutionStatus), finishNameless);
}

function assigning(assign: Getter<void>, next: Code): Code {
  return (shell) => {
    const step = assign(shell);
    return step ? assignLater(shell, step, next) : next(shell);
  };
}

/** POSIX 2.9.1: without a name the assignments last, and the status is that of the last command substitution. */
function compileNameless(node: SimpleCommand, mayTrace: boolean): Code {
  const end = node.redirections.length > 0 ? compileBareRedirections(node) : finishAssignments;
  const assignments = node.assignments.map((assignment) => compileAssignment(assignment, mayTrace));
  if (assignments.length <= 1) return assignments.length === 0 ? end : assigning(assignments[0], end);
  const run = (shell: Shell, from: number = 0): Step<number> => {
    for (let index = from; index < assignments.length; index++) {
      const step = assignments[index](shell);
      if (step) return later(shell, step, index + 1);
    }
    return end(shell);
  };
  const later = (shell: Shell, task: Task<void>, next: number): Step<number> => after(task, () => run(shell, next));
  return run;
}

/** For a command whose name is known only after expansion, or that has `name=(...)` among its arguments. */
function compileComputed(node: SimpleCommand): Code {
  const invocation = new Invocation(node);
  let nameless: Code | undefined;
  return chain(compileArguments(node.words), (shell, { fields, arrays }) =>
    fields.length === 0
      ? (nameless ??= compileNameless(node, true))(shell)
      : invocation.run(shell, fields[0], fields.slice(1), arrays),
  );
}

function* invokeLater(shell: Shell, invocation: Invocation, name: Bytes, task: Task<readonly Bytes[]>): Task<number> {
  return yield* settle(invocation.run(shell, name, yield* task, undefined));
}

function compileNamed(node: SimpleCommand): Code {
  const { words } = node;
  const declares = isDeclaration(words);
  const name = compileFields(words[0]);
  if (typeof name !== 'string' || (declares && (name === 'command' || words.some(hasArrayLiteral))))
    return compileComputed(node);
  const expand = gatherFields(words.slice(1).map((word) => (declares ? compileDeclarationField : compileFields)(word)));
  const invocation = new Invocation(node);
  return (shell) => {
    const step = expand(shell);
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

/** Runs the DEBUG trap, and then the form of the command that the options ask for. */
function compileWatched(node: SimpleCommand, usual: Code): Code {
  let [keywords, traced]: (Code | undefined)[] = [];
  const run = (shell: Shell, proceeds: boolean): Step<number> => {
    const { keyword, xtrace } = shell.options;
    if (!proceeds) return shell.status;
    shell.substitutionStatus = undefined;
    if (keyword) return (keywords ??= compileWithKeywords(node))(shell);
    return xtrace && node.words.length === 0 ? (traced ??= compileNameless(node, true))(shell) : usual(shell);
  };
  return chain((shell: Shell) => !shell.traps.debug || shell.stage === node || runDebugTrap(shell), run);
}

export function compileSimpleCommand(node: SimpleCommand): Code {
  const { assignments, words, redirections } = node;
  const usual = words.length === 0 ? compileNameless(node, false) : compileNamed(node);
  let watched: Code | undefined;
  const code: Code = (shell) => {
    begin(shell, node);
    return isWatched(shell) ? (watched ??= compileWatched(node, usual))(shell) : usual(shell);
  };
  const substitutes =
    assignments.some(opensSubstitution) ||
    words.some(opensSubstitution) ||
    redirections.some(({ target }) => opensSubstitution(target));
  return substitutes ? closingSubstitutions(code) : code;
}
