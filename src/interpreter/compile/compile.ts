import type { AndOr, Command, If } from '../../../grammar/ast.ts';
import { lazily } from '../../expand/parameters/getter.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { isTask, type Step, type Task } from '../../runtime/step.ts';
import { compileArithmeticCommand } from './arithmetic-command.ts';
import type * as Background from './background.ts';
import type * as Case from './case.ts';
import { type Code, succeed, tested } from '../execute/code.ts';
import type * as Conditional from './conditional.ts';
import { compileDefinition } from './definition.ts';
import { compileArithmeticFor, compileFor, compileWhile } from './loops.ts';
import { compilePipeline } from './pipeline.ts';
import { compileRedirected } from './redirected.ts';
import type * as Select from './select.ts';
import { compileSimpleCommand } from './simple-command.ts';
import { compileSubshell } from './subshell.ts';

/** After the code at an index has given a status, the index of the code to run next. One past the end stops. */
export type Successor = (index: number, status: number) => number;

/** Runs codes in turn, or in an order that their statuses decide, until a `break`, `continue` or `return`. */
export function sequence(codes: readonly Code[], successor: Successor | undefined): Code {
  const next: Successor = (index, status) => (successor ? successor(index, status) : index + 1);
  function* finish(shell: Shell, task: Task<number>, from: number): Task<number> {
    let status = yield* task;
    for (
      let index = next(from, status);
      index < codes.length && shell.jump === Jump.None;
      index = next(index, status)
    ) {
      const step = codes[index](shell);
      status = isTask(step) ? yield* step : step;
    }
    return status;
  }
  return (shell): Step<number> => {
    for (let index = 0; ;) {
      const step = codes[index](shell);
      if (typeof step !== 'number') return finish(shell, step, index);
      index = next(index, step);
      if (index >= codes.length || shell.jump !== Jump.None) return step;
    }
  };
}

function compileList(commands: readonly Command[]): Code {
  if (commands.length === 0) return succeed;
  return commands.length === 1 ? compile(commands[0]) : sequence(commands.map(compile), undefined);
}

function compileAndOr({ first, rest }: AndOr): Code {
  const codes = [first, ...rest.map(({ command }) => command)].map(compile);
  return sequence(
    codes.map((code, index) => (index < rest.length ? tested(code) : code)),
    (index, status) => {
      let link = index;
      while (link < rest.length && (rest[link].operator === '&&') !== (status === 0)) link++;
      return link + 1;
    },
  );
}

/** The codes are conditions and bodies in turn, and then the `else`. */
function compileIf({ branches, otherwise }: If): Code {
  const codes = branches.flatMap(({ condition, body }) => [tested(compile(condition)), compileLazily(body)]);
  codes.push(otherwise ? compileLazily(otherwise) : succeed);
  return sequence(codes, (index, status) => (index % 2 === 1 ? codes.length : index + (status === 0 ? 1 : 2)));
}

/** For code that may never run. */
export function compileLazily(command: Command): Code {
  return lazily(() => compile(command));
}

export function compile(command: Command): Code {
  switch (command.type) {
    case 'List':
      return compileList(command.commands);
    case 'AndOr':
      return compileAndOr(command);
    case 'Background':
      return (require('./background.ts') as typeof Background).compileBackground(command);
    case 'Pipeline':
      return compilePipeline(command);
    case 'SimpleCommand':
      return compileSimpleCommand(command);
    case 'Redirected':
      return compileRedirected(command);
    case 'Group':
      return compile(command.body);
    case 'Subshell':
      return compileSubshell(command);
    case 'If':
      return compileIf(command);
    case 'Case':
      return (require('./case.ts') as typeof Case).compileCase(command);
    case 'For':
      return command.keyword === 'for'
        ? compileFor(command)
        : (require('./select.ts') as typeof Select).compileSelect(command);
    case 'ArithmeticFor':
      return compileArithmeticFor(command);
    case 'While':
      return compileWhile(command);
    case 'ArithmeticCommand':
      return compileArithmeticCommand(command);
    case 'Conditional':
      return (require('./conditional.ts') as typeof Conditional).compileConditional(command);
    case 'FunctionDefinition':
      return compileDefinition(command);
    case 'Coprocess':
      return (require('./background.ts') as typeof Background).compileCoprocess(command);
  }
}

const compiled = new WeakMap<Command, Code>();

/** The code of the body of a function, a loop or a substitution, compiled once. */
export function codeOf(command: Command): Code {
  let code = compiled.get(command);
  if (!code) compiled.set(command, (code = compile(command)));
  return code;
}
