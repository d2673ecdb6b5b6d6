import type { Bytes } from '../../grammar/bytes.ts';
import { printBinding, printDeclaration } from '../../src/expand/declaration.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import type { Step } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import type { ShellFunction } from '../../src/state/state.ts';
import { Attribute, type Variable } from '../../src/state/variable.ts';
import { builtin, type Call, lines, output } from '../define.ts';
import { eachOperand } from '../operands.ts';
import { declareVariable, markFunction } from './declaring.ts';
import { allFunctions, allVariables, printFunctionDeclaration } from './listing.ts';

const OPTIONS = {
  indexed: { short: 'a', help: 'indexed arrays' },
  associative: { short: 'A', help: 'associative arrays' },
  functions: { short: 'f', help: 'work on functions' },
  print: { short: 'p', help: 'print all that have the attribute' },
} as const;

function kindOption(variable: Variable): Bytes {
  return variable.has(Attribute.Indexed) ? '-a ' : variable.has(Attribute.Associative) ? '-A ' : '';
}

function mark(
  shell: Shell,
  command: Bytes,
  attribute: Attribute,
  call: Call<typeof OPTIONS>,
  removes: boolean,
): Step<number> {
  const { options, operands } = call;
  const kind = (options.indexed ? Attribute.Indexed : 0) | (options.associative ? Attribute.Associative : 0);
  if (operands.length === 0 && options.functions) {
    const chosen = allFunctions(shell).filter(({ attributes }) => attributes & attribute);
    const print = (definition: ShellFunction): Bytes =>
      shell.options.posix ? `${command} -f ${definition.name}` : printFunctionDeclaration(definition, false);
    return output(shell, lines(chosen.map(print)));
  }
  if (operands.length === 0) {
    const print = (variable: Variable): Bytes =>
      shell.options.posix
        ? `${command} ${kindOption(variable)}${printBinding(variable, shell.utf8)}`
        : printDeclaration(variable, shell.utf8);
    const chosen = allVariables(shell).filter(
      (variable) => variable.has(attribute) && (kind === 0 || variable.has(kind)),
    );
    return output(shell, lines(chosen.map(print)));
  }
  const [on, off] = removes ? [0, attribute] : [attribute, 0];
  return eachOperand(shell, command, operands, (operand, index) => {
    if (options.functions) {
      if (!markFunction(shell, operand, { on, off })) throw new ShellError(`${operand}: not a function`);
      return undefined;
    }
    return declareVariable(shell, operand, call.arrayAt(index), {
      on: on | (operand.includes('=') ? kind : 0),
      off,
      scope: 'visible',
    });
  });
}

export const export_ = builtin({
  name: 'export',
  operands: '[name[=value] ...]',
  summary: 'Put variables or functions into the environment of programs.',
  special: true,
  options: { ...OPTIONS, remove: { short: 'n', help: 'take them out again' } },
  run: (shell, call) =>
    mark(shell, 'export', Attribute.Exported, call as Call<typeof OPTIONS>, call.options.remove === true),
});

export const readonly = builtin({
  name: 'readonly',
  operands: '[name[=value] ...]',
  summary: 'Make variables or functions unchangeable.',
  special: true,
  options: OPTIONS,
  run: (shell, call) => mark(shell, 'readonly', Attribute.Readonly, call, false),
});
