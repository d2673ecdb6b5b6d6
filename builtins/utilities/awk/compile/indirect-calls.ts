import { Failure } from '../../shared/errors.ts';
import type { Routine } from '../runtime/machine.ts';
import type { Expression, FunctionDefinition } from '../syntax/ast.ts';
import { ARITIES, isBuiltin, withoutDefaultNamespace } from '../syntax/vocabulary.ts';

/** The name of the function that stands in for a built-in one with that many arguments. No program can spell it. */
function standInName(builtin: string, count: number): string {
  return `${builtin}/${count}`;
}

/** An indirect call may reach any built-in function that takes its number of arguments, so each gets a stand-in. */
export function standInsFor(count: number): [name: string, definition: FunctionDefinition][] {
  const parameters = Array.from({ length: count }, (_, index) => `argument ${index + 1}`);
  const args = parameters.map((name): Expression => ({ type: 'variable', name }));
  return Object.entries(ARITIES)
    .filter(([, [least, most]]) => count >= least && count <= most)
    .map(([name]) => [
      standInName(name, count),
      { parameters, body: { type: 'return', value: { type: 'builtin', name, args } } },
    ]);
}

export function calleeNamed(functions: ReadonlyMap<string, Routine>, spelled: string, count: number): Routine {
  const name = withoutDefaultNamespace(spelled);
  const routine = name.includes('/') ? undefined : functions.get(isBuiltin(name) ? standInName(name, count) : name);
  if (routine) return routine;
  throw new Failure(
    isBuiltin(name)
      ? `${name}: called with ${count} arguments`
      : `\`${name}' is not a function, so it cannot be called indirectly`,
  );
}
