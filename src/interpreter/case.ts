import type { Case } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { printHeader } from '../../grammar/printer.ts';
import { lazily } from '../expand/getter.ts';
import { compilePattern, compileText, globOptions } from '../expand/text.ts';
import { compileGlob } from '../pattern/glob.ts';
import { Jump, type Shell } from '../runtime/shell.ts';
import { after, chain, type Step } from '../runtime/step.ts';
import { announced, type Code, succeed } from './code.ts';
import { compileLazily } from './compile.ts';
import { closingSubstitutions } from './substitution.ts';
import { trace } from './trace.ts';

export function compileCase(node: Case): Code {
  const { clauses } = node;
  const bodies = clauses.map(({ body }) => compileLazily(body));
  const patterns = clauses.flatMap((clause, index) =>
    clause.patterns.map((word) => ({ clause: index, get: lazily(() => compilePattern(word)) })),
  );

  const matches = (shell: Shell, subject: Bytes, pattern: Bytes): boolean =>
    compileGlob(pattern, globOptions(shell, shell.shopt.nocasematch)).matches(subject);

  /** Tries the patterns from an index on. `status` is the result if none matches. */
  function search(shell: Shell, subject: Bytes, from: number, status: number): Step<number> {
    for (let index = from; index < patterns.length; index++) {
      const { clause, get } = patterns[index];
      const step = get(shell);
      if (typeof step !== 'string') {
        return after(step, (pattern) =>
          matches(shell, subject, pattern) ? enter(shell, subject, clause) : search(shell, subject, index + 1, status),
        );
      }
      if (matches(shell, subject, step)) return enter(shell, subject, clause);
    }
    return status === 0 ? succeed(shell) : status;
  }

  function enter(shell: Shell, subject: Bytes, clause: number): Step<number> {
    const step = bodies[clause](shell);
    const { terminator } = clauses[clause];
    if (terminator === ';;' || clause === clauses.length - 1) return step;
    return after(step, (status) => {
      if (shell.jump !== Jump.None) return status;
      if (terminator === ';&') return enter(shell, subject, clause + 1);
      return search(
        shell,
        subject,
        patterns.findIndex((pattern) => pattern.clause > clause),
        status,
      );
    });
  }

  const run = chain(compileText(node.subject), (shell, subject) => search(shell, subject, 0, 0));
  const code: Code = (shell) =>
    shell.options.xtrace ? after(trace(shell, printHeader(node)), () => run(shell)) : run(shell);
  return announced(node, closingSubstitutions([node.subject], code));
}
