import type { Case } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { printHeader } from '../../../grammar/printer.ts';
import { lazily } from '../../expand/parameters/getter.ts';
import { compileMatcher, compileText } from '../../expand/text.ts';
import type { Glob } from '../../pattern/glob.ts';
import { interruptible, QUICK_TEXT } from '../../runtime/interruptible.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, chain, isTask, type Step, type Task } from '../../runtime/step.ts';
import { announced, type Code, succeed } from '../execute/code.ts';
import { compileLazily } from './compile.ts';
import { closingSubstitutions } from './substitution.ts';
import { trace } from '../execute/trace.ts';

function matchLong(glob: Glob, subject: Bytes): Step<boolean> {
  return interruptible(() => glob.matches(subject));
}

function matchLater(task: Task<Glob>, subject: Bytes): Step<boolean> {
  return after(task, (glob) => matchLong(glob, subject));
}

export function compileCase(node: Case): Code {
  const { clauses } = node;
  const bodies = clauses.map(({ body }) => compileLazily(body));
  const patterns = clauses.flatMap((clause, index) =>
    clause.patterns.map((word) => ({
      clause: index,
      get: lazily(() => compileMatcher(word)),
    })),
  );

  /** Tries the patterns from an index on. `status` is the result if none matches. */
  function search(shell: Shell, subject: Bytes, from: number, status: number): Step<number> {
    for (let index = from; index < patterns.length; index++) {
      const { clause, get } = patterns[index];
      const step = get(shell);
      if (isTask(step)) return decideLater(shell, subject, index, status, matchLater(step, subject));
      const matches = subject.length < QUICK_TEXT ? step.matches(subject) : matchLong(step, subject);
      if (matches === true) return enter(shell, subject, clause);
      if (matches) return decideLater(shell, subject, index, status, matches);
    }
    return status === 0 ? succeed(shell) : status;
  }

  function decideLater(shell: Shell, subject: Bytes, index: number, status: number, step: Step<boolean>): Step<number> {
    return after(step, (matches) =>
      matches ? enter(shell, subject, patterns[index].clause) : search(shell, subject, index + 1, status),
    );
  }

  function enter(shell: Shell, subject: Bytes, clause: number): Step<number> {
    const step = bodies[clause](shell);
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

  const run = chain(compileText(node.subject), (shell, subject) => search(shell, subject, 0, 0));
  const traced: Code = (shell) => after(trace(shell, printHeader(node)), () => run(shell));
  const code: Code = (shell) => (shell.options.xtrace ? traced(shell) : run(shell));
  return announced(node, closingSubstitutions([node.subject], code));
}
