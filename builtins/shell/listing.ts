import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';
import { printFunction } from '../../grammar/printer.ts';
import { printArray } from '../../src/expand/declaration.ts';
import { quoteIfNeeded } from '../../src/expand/quote.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import type { ShellFunction } from '../../src/state/state.ts';
import { Attribute, ATTRIBUTE_LETTERS, type Variable } from '../../src/state/variable.ts';

// What `set`, `declare`, `export` and `readonly` print.

const VARIABLE_EFFORT = 200;

export function allVariables({ variables }: Shell): Variable[] {
  const names = variables.names();
  foresee(VARIABLE_EFFORT * names.length);
  return names.map((name) => variables.find(name)!);
}

export function allFunctions({ functions }: Shell): ShellFunction[] {
  return functions
    .keys()
    .sort()
    .map((name) => functions.get(name)!);
}

/** `name=value` for each variable that is set. */
function printAssignments(shell: Shell, variables: readonly Variable[]): Bytes[] {
  return variables.flatMap(({ name, value }) => {
    if (value === undefined) return [];
    return `${name}=${typeof value === 'string' ? quoteIfNeeded(value, shell.utf8) : printArray(value, shell.utf8)}`;
  });
}

/** What a bare `set` or `declare` prints. */
export function printEverything(shell: Shell): Bytes[] {
  const functions = shell.options.posix ? [] : allFunctions(shell).map(({ name, body }) => printFunction(name, body));
  // Values such as RANDOM's would make any two listings differ.
  const variables = allVariables(shell).filter(
    (variable) => !variable.computed || variable.has(Attribute.Array | Attribute.Readonly),
  );
  return [...printAssignments(shell, variables), ...functions];
}

/** A function with a `declare` line for its attributes, or that line alone. */
export function printFunctionDeclaration({ name, body, attributes }: ShellFunction, namesOnly: boolean): Bytes {
  const letters = [...ATTRIBUTE_LETTERS].map(([letter, attribute]) => (attributes & attribute ? letter : '')).join('');
  const declaration = `declare -f${letters} ${name}`;
  return namesOnly ? declaration : printFunction(name, body) + (letters ? `\n${declaration}` : '');
}
