import type { Bytes } from '../../grammar/bytes.ts';
import { evaluateArithmetic } from '../../src/expand/arithmetic/load.ts';
import { followNamerefs, parseReference, type Reference } from '../../src/expand/parameters/namerefs.ts';
import { expandSubscript, indexOf, isWholeArray, withLiteralKey } from '../../src/expand/parameters/subscripts.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { AssociativeArray, IndexedArray } from '../../src/state/arrays.ts';
import { ShellError } from '../../src/state/errors.ts';
import { Attribute, type Variable } from '../../src/state/variable.ts';
import { builtin } from '../define.ts';
import { eachOperand } from '../operands.ts';

function unsetFunction(shell: Shell, name: Bytes): void {
  if ((shell.functions.get(name)?.attributes ?? 0) & Attribute.Readonly)
    throw new ShellError(`${name}: cannot unset: readonly function`);
  shell.functions.delete(name);
}

function unsetElement(shell: Shell, variable: Variable, subscript: Bytes): void {
  const { name } = variable;
  if (!variable.has(Attribute.Array)) {
    if (isWholeArray(subscript) || evaluateArithmetic(shell, subscript) !== 0)
      throw new ShellError(`${name}: not an array variable`);
    return shell.variables.unset(name);
  }
  const index = variable.has(Attribute.Associative) || isWholeArray(subscript) ? 0 : indexOf(shell, name, subscript);
  if (index === undefined) throw new ShellError(`[${subscript}]: bad array subscript`);
  const writable = shell.variables.writable(name);
  if (writable.value instanceof AssociativeArray) writable.value.delete(subscript);
  else if (isWholeArray(subscript)) writable.value &&= new IndexedArray();
  else if (writable.value instanceof IndexedArray) writable.value.delete(index);
}

function unsetVariable(shell: Shell, { name, subscript }: Reference): void {
  const variable = shell.variables.find(name);
  if (variable?.has(Attribute.Readonly)) throw new ShellError(`${name}: cannot unset: readonly variable`);
  if (subscript === undefined) shell.variables.unset(name, shell.shopt.localvar_unset);
  else if (variable?.has(Attribute.Array) && isWholeArray(subscript) && shell.compatibility <= 51)
    shell.variables.unset(name);
  else if (variable) unsetElement(shell, variable, expandSubscript(shell, subscript));
}

/**
 * An operand that is written as `name[key]`, with the name and the brackets unquoted, has its key expanded only once.
 * `fromEnd` is -1 for the last operand.
 */
function isWrittenAsElement({ command }: Shell, fromEnd: number): boolean {
  const words = command?.type === 'SimpleCommand' ? command.words : [];
  return words[0]?.text === 'unset' && /^\w+\[[^]+\]$/.test(words.at(fromEnd)?.text ?? '');
}

export const unset = builtin({
  name: 'unset',
  operands: '[name ...]',
  summary: 'Remove variables, array elements or functions.',
  special: true,
  options: {
    functions: { short: 'f', help: 'remove functions' },
    variables: { short: 'v', help: 'remove only variables' },
    namerefs: { short: 'n', help: 'remove a name reference itself' },
  },
  run(shell, { options, operands }) {
    if (options.functions && options.variables)
      throw new ShellError('cannot simultaneously unset a function and a variable');
    return eachOperand(shell, 'unset', operands, (text, index) => {
      const isLiteral = shell.shopt.assoc_expand_once || isWrittenAsElement(shell, index - operands.length);
      const reference = parseReference(withLiteralKey(shell, text, isLiteral));
      if (!reference && options.variables) throw new ShellError(`\`${text}': not a valid identifier`);
      if (!reference || options.functions) return unsetFunction(shell, text);
      const variable = shell.variables.find(reference.name);
      if (options.namerefs) return variable?.has(Attribute.Nameref) && unsetVariable(shell, reference);
      if (!variable && !options.variables) return unsetFunction(shell, text);
      return unsetVariable(shell, followNamerefs(shell, reference) ?? reference);
    });
  },
});
