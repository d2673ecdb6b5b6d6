import { asAssignment } from '../../../grammar/assignments.ts';
import type { SimpleCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { compileFields } from '../../expand/fields.ts';
import { gatherFields } from '../../expand/gather.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, settle, type Step, type Task } from '../../runtime/step.ts';
import type { Code } from '../execute/code.ts';
import { withRedirections } from '../execute/redirected.ts';
import { compileRedirections } from '../execute/redirections.ts';
import { runDebugTrap } from '../execute/traps.ts';
import { compileArguments, compileDeclarationField, hasArrayLiteral, isDeclaration } from './arguments.ts';
import { compileAssignment } from './assignments.ts';
import { finish, Invocation } from './invocation.ts';
import { compileLocals } from './locals.ts';
import { closingSubstitutions, opensSubstitution } from './substitution.ts';

/** A simple command's place in a script. Its usual code asks `begins`, and leaves the command to `watched` if told to. */
class Site {
  private readonly line: number;
  private code: Code | undefined = undefined;

  constructor(readonly node: SimpleCommand) {
    this.line = node.line;
  }

  /** Notes where the shell is, and says whether nothing looks on that most commands can do without. */
  begins(shell: Shell): boolean {
    shell.line = this.line;
    if (!shell.runningTrap) shell.command = this.node;
    shell.substitutionStatus = undefined;
    return !shell.options.xtrace && !shell.options.keyword && shell.traps.debug === undefined;
  }

  watched(shell: Shell): Step<number> {
    return (this.code ??= compileWatched(this.node))(shell);
  }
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
  return finish(shell, shell.substitutionStatus ?? 0, '', !!shell.traps.error);
}

function compileBareRedirections(node: SimpleCommand): Code {
  const redirections = compileRedirections(node.redirections);
  return chain((shell: Shell) => withRedirections(shell, redirections, ONLY_FAILS, substitutionStatus), finishNameless);
}

/** POSIX 2.9.1: without a name the assignments last, and the status is that of the last command substitution. */
function compileNameless(node: SimpleCommand, mayTrace: boolean): Code {
  const end = node.redirections.length > 0 ? compileBareRedirections(node) : finishAssignments;
  const assignments = node.assignments.map((assignment) => compileAssignment(assignment, mayTrace));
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

function starting(site: Site, code: Code): Code {
  return (shell) => (site.begins(shell) ? code(shell) : site.watched(shell));
}

function compileLoneAssignment(site: Site): Code {
  const assign = compileAssignment(site.node.assignments[0], false);
  return (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    const step = assign(shell);
    return step ? assignLater(shell, step, finishAssignments) : finishAssignments(shell);
  };
}

function compileNamed(site: Site): Code {
  const { node } = site;
  const { words } = node;
  const declares = isDeclaration(words);
  const name = compileFields(words[0]);
  if (typeof name !== 'string' || (declares && (name === 'command' || words.some(hasArrayLiteral))))
    return starting(site, compileComputed(node));
  const locals = declares && compileLocals(node);
  if (locals) return starting(site, locals);
  const expand = gatherFields(words.slice(1).map((word) => (declares ? compileDeclarationField : compileFields)(word)));
  const invocation = new Invocation(node);
  return (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    const step = expand(shell);
    return Array.isArray(step)
      ? invocation.run(shell, name, step as Bytes[], undefined)
      : invokeLater(shell, invocation, name, step as Task<Bytes[]>);
  };
}

function compileUsual(site: Site): Code {
  const { assignments, words, redirections } = site.node;
  if (words.length > 0) return compileNamed(site);
  if (assignments.length === 1 && redirections.length === 0) return compileLoneAssignment(site);
  return starting(site, compileNameless(site.node, false));
}

/** With `set -k`, every argument of the form `name=value` is an assignment. */
function compileWithKeywords(node: SimpleCommand): Code {
  const assignments = [...node.assignments, ...node.words.flatMap((word) => asAssignment(word) ?? [])];
  return compileComputed({ ...node, assignments, words: node.words.filter((word) => !asAssignment(word)) });
}

/** Runs the DEBUG trap, and then the form of the command that the options ask for. */
function compileWatched(node: SimpleCommand): Code {
  let [keywords, general]: (Code | undefined)[] = [];
  const run = (shell: Shell, proceeds: boolean): Step<number> => {
    if (!proceeds) return shell.status;
    shell.substitutionStatus = undefined;
    if (shell.options.keyword) return (keywords ??= compileWithKeywords(node))(shell);
    return (general ??= node.words.length === 0 ? compileNameless(node, true) : compileComputed(node))(shell);
  };
  return chain((shell: Shell) => !shell.traps.debug || shell.stage === node || runDebugTrap(shell), run);
}

export function compileSimpleCommand(node: SimpleCommand): Code {
  const { assignments, words, redirections } = node;
  const code = compileUsual(new Site(node));
  const substitutes =
    assignments.some(opensSubstitution) ||
    words.some(opensSubstitution) ||
    redirections.some(({ target }) => opensSubstitution(target));
  return substitutes ? closingSubstitutions(code) : code;
}
