import type { Command } from '../../../grammar/ast.ts';
import { spend } from '../../../grammar/effort.ts';
import { lazily } from '../../expand/parameters/getter.ts';
import { compileArithmeticCommand } from './arithmetic-command.ts';
import type * as Background from './background.ts';
import type * as Case from './case.ts';
import type { Code } from '../execute/code.ts';
import type * as Conditional from './conditional.ts';
import { compileDefinition } from './definition.ts';
import { compileArithmeticFor, compileFor, compileWhile } from './loops.ts';
import { compilePipeline } from './pipeline.ts';
import { compileRedirected } from './redirected.ts';
import type * as Select from './select.ts';
import { compileAndOr, compileIf, compileList } from './sequence.ts';
import { compileSimpleCommand } from './simple-command.ts';
import { compileSubshell } from './subshell.ts';

/** For code that may never run. */
export function compileLazily(command: Command): Code {
  return lazily(() => compile(command));
}

export function compile(command: Command): Code {
  spend(50);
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
