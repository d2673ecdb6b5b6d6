import type * as Ast from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { Node } from '../../grammar/walk.ts';
import { textOf } from './arguments.ts';

// A command may fail where the script has something else to do after `||`. Giving up there is no fallback.

/** The command that runs last in this one, where that is certain. */
function lastOf(command: Ast.Command | undefined): Ast.Command | undefined {
  if (command?.type === 'List') return lastOf(command.commands.at(-1));
  if (command?.type === 'Group' || command?.type === 'Subshell') return lastOf(command.body);
  return command?.type === 'Redirected' ? lastOf(command.command) : command;
}

/** The words of the last simple command of a fallback or of a function's body. */
export function endingOf(command: Ast.Command): Bytes[] {
  const last = lastOf(command);
  return last?.type === 'SimpleCommand' ? last.words.map(textOf) : [];
}

/** Whether a command with this ending fails or stops the script. `endings` are those of the script's functions. */
export function givesUp(ending: readonly Bytes[], endings: ReadonlyMap<Bytes, readonly Bytes[]>): boolean {
  const seen = new Set<Bytes>();
  let [name, status] = ending;
  while (endings.has(name) && !seen.has(name)) {
    seen.add(name);
    [name, status] = endings.get(name)!;
    // At the end of a function, a bare `return` says nothing.
    if (name === 'return') status ??= '0';
  }
  return name === 'false' || ((name === 'exit' || name === 'return') && status !== '0');
}

/** Whether the failure of a member makes its parent fail. */
function passesFailure(member: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'List':
      return parent.commands.at(-1) === member;
    case 'Pipeline':
      return !parent.negated && parent.stages.at(-1) === member;
    case 'Redirected':
      return parent.command === member;
    case 'SimpleCommand':
      return parent.words.length === 0 && parent.assignments.at(-1) === member;
    case 'AndOr':
    case 'Group':
    case 'Subshell':
    case 'Assignment':
    case 'Word':
    case 'DoubleQuoted':
    case 'CommandSubstitution':
      return true;
    default:
      return false;
  }
}

/** What runs when the node at the end of the path fails. `outer` is what runs when the root does. */
export function fallbackOf(path: readonly Node[], outer: Ast.Command | undefined): Ast.Command | undefined {
  for (let index = path.length - 1; index > 0; index--) {
    const [member, parent] = [path[index], path[index - 1]];
    if (parent.type === 'AndOr') {
      const later = parent.rest.slice(parent.rest.findIndex(({ command }) => command === member) + 1);
      const link = later.find(({ operator }) => operator === '||');
      if (link) return link.command;
    }
    if (!passesFailure(member, parent)) return undefined;
  }
  return outer;
}
