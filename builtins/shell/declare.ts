import type { Bytes } from '../../grammar/bytes.ts';
import { printFunction } from '../../grammar/printer.ts';
import { printDeclaration } from '../../src/expand/declaration.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import type { Step } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { Attribute, ATTRIBUTE_LETTERS, type Variable } from '../../src/state/variable.ts';
import { builtin, type Call, lines, output } from '../define.ts';
import { eachOperand } from '../operands.ts';
import { declareVariable, markFunction, type Request } from './declaring.ts';
import { allFunctions, allVariables, printEverything, printFunctionDeclaration } from './listing.ts';

const OPTIONS = {
  indexed: { short: 'a', help: 'an indexed array' },
  associative: { short: 'A', help: 'an associative array' },
  capitalized: { short: 'c', help: 'capitalize what is assigned' },
  functions: { short: 'f', help: 'work on functions' },
  functionNames: { short: 'F', help: 'print only the names of functions' },
  global: { short: 'g', help: 'a global variable, even inside a function' },
  integer: { short: 'i', help: 'evaluate what is assigned as arithmetic' },
  inherit: { short: 'I', help: 'start a local as a copy of the variable that it hides' },
  lowercase: { short: 'l', help: 'change what is assigned to lower case' },
  nameref: { short: 'n', help: 'a reference to the variable that its value names' },
  print: { short: 'p', help: 'print the declarations' },
  readonly: { short: 'r', help: 'read-only' },
  trace: { short: 't', help: 'let a function inherit the DEBUG and RETURN traps' },
  uppercase: { short: 'u', help: 'change what is assigned to upper case' },
  exported: { short: 'x', help: 'export to programs' },
} as const;

type DeclareCall = Call<typeof OPTIONS>;

const ATTRIBUTES = new Map(Object.entries(OPTIONS).map(([key, { short }]) => [key, ATTRIBUTE_LETTERS.get(short) ?? 0]));

function requestOf({ given, options }: DeclareCall, scope: Request['scope']): Request {
  let [on, off] = [0, 0];
  for (const option of given) {
    if (option.on) on |= ATTRIBUTES.get(option.key)!;
    else off |= ATTRIBUTES.get(option.key)!;
  }
  return { on, off, scope, inherits: options.inherit };
}

function declareFunctions(
  shell: Shell,
  command: Bytes,
  { options, operands }: DeclareCall,
  request: Request,
): Step<number> {
  const namesOnly = options.functionNames === true;
  if (operands.length === 0) {
    const chosen = allFunctions(shell).filter(({ attributes }) => request.on === 0 || attributes & request.on);
    return output(shell, lines(chosen.map((definition) => printFunctionDeclaration(definition, namesOnly))));
  }
  return eachOperand(shell, command, operands, (name) => {
    const definition = shell.functions.get(name);
    if (!definition) {
      if (name.includes('=')) throw new ShellError("cannot use `-f' to make functions");
      throw new ShellError(options.print ? `${name}: not found` : '');
    }
    if (options.print) return shell.print(`${printFunctionDeclaration(definition, namesOnly)}\n`);
    if (request.on || request.off) return markFunction(shell, name, request);
    const origin = shell.shopt.extdebug ? ` ${definition.line} ${definition.source}` : '';
    return shell.print(`${namesOnly ? name + origin : printFunction(name, definition.body)}\n`);
  });
}

function listVariables(shell: Shell, command: Bytes, { options }: DeclareCall, { on }: Request): Step<number> {
  if (command !== 'local' && on === 0 && !options.print) return output(shell, lines(printEverything(shell)));
  // A variable must be of the kind of array that is asked for, and have any one of the other attributes.
  const [kind, others] = [on & Attribute.Array, on & ~Attribute.Array];
  const isWanted = (variable: Variable): boolean =>
    command === 'local'
      ? variable.depth >= shell.variables.functionDepth && !variable.has(Attribute.Temporary)
      : (variable.attributes & kind) === kind && (others === 0 || variable.has(others));
  const chosen = allVariables(shell).filter(isWanted);
  return output(shell, lines(chosen.map((variable) => printDeclaration(variable, shell.utf8))));
}

function declareAll(shell: Shell, command: Bytes, call: DeclareCall): Step<number> {
  const { options, operands } = call;
  if (command === 'local' && shell.variables.functionDepth === 0)
    throw new ShellError('can only be used in a function');
  const request = requestOf(call, options.global ? 'global' : 'local');
  if (options.functions || options.functionNames) return declareFunctions(shell, command, call, request);
  if (operands.length === 0) return listVariables(shell, command, call, request);
  return eachOperand(shell, command, operands, (operand, index) => {
    if (operand === '-' && command === 'local') return (shell.savedOptions ??= shell.options);
    if (!options.print) return declareVariable(shell, operand, call.arrayAt(index), request);
    const variable = shell.variables.find(operand);
    if (!variable) throw new ShellError(`${operand}: not found`);
    return shell.print(`${printDeclaration(variable, shell.utf8)}\n`);
  });
}

function define(name: Bytes, summary: string): Builtin {
  return builtin({
    name,
    operands: '[name[=value] ...]',
    summary,
    options: OPTIONS,
    plus: true,
    run: (shell, call) => declareAll(shell, name, call),
  });
}

export const declare = define(
  'declare',
  'Set or print variables and their attributes. A + in place of - removes an attribute.',
);

export const typeset = define('typeset', 'The same as declare.');

export const local = define(
  'local',
  'Make variables that last until the function returns. "-" does so for the options of set.',
);
