import type { Command } from '../../../grammar/ast.ts';
import { spend } from '../../../grammar/effort.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import { lazily } from '../../expand/parameters/getter.ts';
import type * as ArithmeticCommand from './arithmetic-command.ts';
import type * as Background from './background.ts';
import type * as Case from './case.ts';
import type { Code } from '../execute/code.ts';
import type * as Conditional from './conditional.ts';
import { compileDefinition } from './definition.ts';
import type * as Loops from './loops.ts';
import type * as Pipeline from './pipeline.ts';
import type * as Redirected from './redirected.ts';
import type * as Select from './select.ts';
import { compileAndOr, compileIf, compileList } from './sequence.ts';
import { compileSimpleCommand } from './simple-command.ts';
import type * as Subshell from './subshell.ts';

const compileArithmeticCommand = onDemand(
  () => (require('./arithmetic-command.ts') as typeof ArithmeticCommand).compileArithmeticCommand,
);
const compileArithmeticFor = onDemand(() => (require('./loops.ts') as typeof Loops).compileArithmeticFor);
const compileFor = onDemand(() => (require('./loops.ts') as typeof Loops).compileFor);
const compileWhile = onDemand(() => (require('./loops.ts') as typeof Loops).compileWhile);
const compilePipeline = onDemand(() => (require('./pipeline.ts') as typeof Pipeline).compilePipeline);
const compileRedirected = onDemand(() => (require('./redirected.ts') as typeof Redirected).compileRedirected);
const compileSubshell = onDemand(() => (require('./subshell.ts') as typeof Subshell).compileSubshell);
const compileBackground = onDemand(() => (require('./background.ts') as typeof Background).compileBackground);
const compileCase = onDemand(() => (require('./case.ts') as typeof Case).compileCase);
const compileSelect = onDemand(() => (require('./select.ts') as typeof Select).compileSelect);
const compileConditional = onDemand(() => (require('./conditional.ts') as typeof Conditional).compileConditional);
const compileCoprocess = onDemand(() => (require('./background.ts') as typeof Background).compileCoprocess);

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
      return compileBackground(command);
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
      return compileCase(command);
    case 'For':
      return command.keyword === 'for' ? compileFor(command) : compileSelect(command);
    case 'ArithmeticFor':
      return compileArithmeticFor(command);
    case 'While':
      return compileWhile(command);
    case 'ArithmeticCommand':
      return compileArithmeticCommand(command);
    case 'Conditional':
      return compileConditional(command);
    case 'FunctionDefinition':
      return compileDefinition(command);
    case 'Coprocess':
      return compileCoprocess(command);
  }
}

const compiled = new WeakMap<Command, Code>();

/** The code of the body of a function, a loop or a substitution, compiled once. */
export function codeOf(command: Command): Code {
  let code = compiled.get(command);
  if (!code) compiled.set(command, (code = compile(command)));
  return code;
}
