import type { AndOr, Command, If } from '../../../grammar/ast.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { type Code, succeed } from '../execute/code.ts';
import { compile } from './compile.ts';

// Lists, `&&` and `||`, and `if`. Each part is compiled when it first runs, since many never do. A `break`, `continue`
// or `return` ends them all.

function placesFor(count: number): (Code | undefined)[] {
  return new Array<Code | undefined>(count);
}

export function compileList(commands: readonly Command[]): Code {
  if (commands.length <= 1) return commands.length === 0 ? succeed : compile(commands[0]);
  const codes = placesFor(commands.length);
  function* finish(shell: Shell, task: Task<number>, from: number): Task<number> {
    let status = yield* task;
    for (let index = from; index < codes.length && shell.jump === Jump.None; index++) {
      const step = (codes[index] ??= compile(commands[index]))(shell);
      status = typeof step === 'number' ? step : yield* step;
    }
    return status;
  }
  return (shell) => {
    for (let index = 0; ;) {
      const step = (codes[index] ??= compile(commands[index]))(shell);
      if (typeof step !== 'number') return finish(shell, step, index + 1);
      if (++index === codes.length || shell.jump !== Jump.None) return step;
    }
  };
}

/** Finishes a command whose failure is expected, and goes on with its status. After an error, whoever goes on restores the count. */
function* afterTested(
  shell: Shell,
  task: Task<number>,
  next: (shell: Shell, index: number, status: number) => Step<number>,
  index: number,
): Task<number> {
  const status = yield* task;
  shell.testing--;
  return yield* settle(next(shell, index, status));
}

export function compileAndOr({ first, rest }: AndOr): Code {
  const codes = placesFor(rest.length + 1);
  /** Goes on after the command at an index, from 0 for the first. */
  const proceed = (shell: Shell, from: number, result: number): Step<number> => {
    let status = result;
    for (let index = from + 1; index <= rest.length && shell.jump === Jump.None; index++) {
      const { operator, command } = rest[index - 1];
      if ((operator === '&&') !== (status === 0)) continue;
      const code = (codes[index] ??= compile(command));
      if (index === rest.length) return code(shell);
      shell.testing++;
      const step = code(shell);
      if (typeof step !== 'number') return afterTested(shell, step, proceed, index);
      shell.testing--;
      status = step;
    }
    return status;
  };
  const head = compile(first);
  return (shell) => {
    shell.testing++;
    const step = head(shell);
    if (typeof step !== 'number') return afterTested(shell, step, proceed, 0);
    shell.testing--;
    return proceed(shell, 0, step);
  };
}

export function compileIf({ branches, otherwise }: If): Code {
  const [conditions, bodies] = [placesFor(branches.length), placesFor(branches.length + 1)];
  /** Goes on after the condition at an index. */
  const proceed = (shell: Shell, from: number, result: number): Step<number> => {
    for (let index = from, status = result; ;) {
      if (shell.jump !== Jump.None) return status;
      if (status === 0) return (bodies[index] ??= compile(branches[index].body))(shell);
      if (++index === branches.length) return (bodies[index] ??= otherwise ? compile(otherwise) : succeed)(shell);
      shell.testing++;
      const step = (conditions[index] ??= compile(branches[index].condition))(shell);
      if (typeof step !== 'number') return afterTested(shell, step, proceed, index);
      shell.testing--;
      status = step;
    }
  };
  return (shell) => proceed(shell, -1, 1);
}
