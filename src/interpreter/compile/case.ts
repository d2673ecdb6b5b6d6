import type { Case, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { compileFromPattern, compileText, constantPattern, matcherFor } from '../../expand/text.ts';
import { hasWildcards, unescapeGlob } from '../../pattern/glob-syntax.ts';
import type { Glob } from '../../pattern/glob.ts';
import { keeping } from '../../runtime/budget/keeping.ts';
import { interruptible, QUICK_TEXT } from '../../runtime/interruptible.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, type Step } from '../../runtime/step.ts';
import { type Code, succeed } from '../execute/code.ts';
import { Site } from '../execute/site.ts';
import { compile } from './compile.ts';
import { closingSubstitutions } from './open-substitutions.ts';
import { tracer } from '../execute/trace.ts';

function matchLong(glob: Glob, subject: Bytes): Step<boolean> {
  return interruptible(() => glob.matches(subject));
}

function matchLater(step: Step<Glob>, subject: Bytes): Step<boolean> {
  return after(step, (glob) => matchLong(glob, subject));
}

/** One pattern of a clause. Most are a plain word, or one with a star after it, and those need no matcher. */
class Pattern {
  readonly literal: Bytes | undefined = undefined;
  /** Anything may follow the literal. */
  readonly isOpen: boolean = false;
  private get: Getter<Glob> | undefined = undefined;

  constructor(
    private readonly word: Word,
    readonly clause: number,
  ) {
    const pattern = constantPattern(word);
    if (pattern === undefined) return;
    this.isOpen = pattern.endsWith('*') && !pattern.endsWith('\\*');
    const start = this.isOpen ? pattern.slice(0, -1) : pattern;
    // Only in a path does a slash keep brackets from pairing.
    if (!hasWildcards(start.replaceAll('/', 'x'), true)) this.literal = unescapeGlob(start);
  }

  matches(shell: Shell, subject: Bytes): Step<boolean> {
    const step = (this.get ??= compileFromPattern(this.word, matcherFor))(shell);
    return 'next' in step || subject.length >= QUICK_TEXT ? matchLater(step, subject) : step.matches(subject);
  }
}

export function compileCase(node: Case): Code {
  const { clauses } = node;
  const bodies = new Array<Code | undefined>(clauses.length);
  const patterns: Pattern[] = [];
  clauses.forEach((clause, index) => clause.patterns.forEach((word) => patterns.push(new Pattern(word, index))));

  /** Tries the patterns from an index on. `status` is the result if none matches. */
  function search(shell: Shell, subject: Bytes, from: number, status: number): Step<number> {
    const { nocasematch } = shell.shopt;
    for (let index = from; index < patterns.length; index++) {
      const pattern = patterns[index];
      const { literal } = pattern;
      let matches: Step<boolean>;
      if (literal === undefined || nocasematch) matches = pattern.matches(shell, subject);
      else matches = pattern.isOpen ? subject.startsWith(literal) : subject === literal;
      if (matches === true) return enter(shell, subject, pattern.clause);
      if (matches !== false) return decideLater(shell, subject, index, status, matches);
    }
    return status === 0 ? succeed(shell) : status;
  }

  function decideLater(shell: Shell, subject: Bytes, index: number, status: number, step: Step<boolean>): Step<number> {
    return after(keeping(shell.session, [subject], step), (matches) =>
      matches ? enter(shell, subject, patterns[index].clause) : search(shell, subject, index + 1, status),
    );
  }

  function enter(shell: Shell, subject: Bytes, clause: number): Step<number> {
    const step = (bodies[clause] ??= compile(clauses[clause].body))(shell);
    const { terminator } = clauses[clause];
    return terminator === ';;' || clause === clauses.length - 1 ? step : goOn(shell, subject, clause, step);
  }

  function goOn(shell: Shell, subject: Bytes, clause: number, step: Step<number>): Step<number> {
    return after(step, (status) => {
      if (shell.jump !== Jump.None) return status;
      if (clauses[clause].terminator === ';&') return enter(shell, subject, clause + 1);
      return search(
        shell,
        subject,
        patterns.findIndex((pattern) => pattern.clause > clause),
        status,
      );
    });
  }

  const subject = compileText(node.subject);
  const searchLater = (shell: Shell, step: Step<Bytes>): Step<number> =>
    after(step, (text) => search(shell, text, 0, 0));
  const site = new Site(
    node,
    () => (shell) => after(tracer(shell)?.traceHeader(shell, node), () => searchLater(shell, subject(shell))),
  );
  const code: Code = (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    const step = subject(shell);
    return typeof step === 'string' ? search(shell, step, 0, 0) : searchLater(shell, step);
  };
  return closingSubstitutions(code, [node.subject]);
}
