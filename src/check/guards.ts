import type * as Ast from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { Node } from '../../grammar/walk.ts';
import { textOf } from './arguments.ts';

// A script that does without a command where it is missing works everywhere. One that stops with an error does not.

const LOOKUPS = /^(?:command -p?[vV]|type|hash|which)(?: |$)/;
const FIRST_ARGUMENT = /^"?\$\{?[1@*]\}?"?$/;

/** Works out which commands are certain to exist at a place in a script. */
export class Guards {
  /** For each list, the commands after which a name is assured: the offset of the first. */
  private readonly departures = new WeakMap<Ast.List, Map<Bytes, number>>();

  constructor(private readonly probes: ReadonlySet<Bytes>) {}

  /** Whether a function succeeds only if its argument is a command. */
  isProbe({ body }: Ast.FunctionDefinition): boolean {
    return this.found(body, true).some(({ text }) => FIRST_ARGUMENT.test(text));
  }

  /** `path` leads from the root to the place. */
  assures(path: readonly Node[], name: Bytes): boolean {
    return path.slice(1).some((member, index) => {
      const parent = path[index];
      if (parent.type === 'List') return (this.departuresIn(parent).get(name) ?? Infinity) <= member.start;
      return this.foundBefore(member, parent).some((word) => textOf(word) === name);
    });
  }

  /** The commands without which this one quietly leaves, as `command -v jq || return` does. */
  requiredBy(command: Ast.Command): Bytes[] {
    if (command.type === 'If' && leavesQuietly(command.branches[0].body))
      return this.found(command.branches[0].condition, false).map(textOf);
    if (command.type !== 'AndOr') return [];
    const { operator, command: last } = command.rest.at(-1)!;
    return leavesQuietly(last)
      ? this.foundInChain(command, command.rest.length - 1, operator === '||').map(textOf)
      : [];
  }

  private departuresIn(list: Ast.List): Map<Bytes, number> {
    if (!this.departures.has(list)) {
      const pairs = list.commands.flatMap((command) =>
        this.requiredBy(command).map((name) => [name, command.end] as const),
      );
      this.departures.set(list, new Map(pairs.reverse()));
    }
    return this.departures.get(list)!;
  }

  /** The names that must have been found for this member of its parent to run. */
  private foundBefore(member: Node, parent: Node): Ast.Word[] {
    if (parent.type === 'AndOr') {
      const index = parent.rest.findIndex(({ command }) => command === member);
      return index < 0 ? [] : this.foundInChain(parent, index, parent.rest[index].operator === '&&');
    }
    if (parent.type !== 'If') return [];
    const index = parent.branches.findIndex(({ condition, body }) => member === condition || member === body);
    const failed = parent.branches.slice(0, index < 0 ? undefined : index);
    const taken = parent.branches.filter(({ body }) => body === member);
    return [
      ...failed.flatMap(({ condition }) => this.found(condition, false)),
      ...taken.flatMap(({ condition }) => this.found(condition, true)),
    ];
  }

  /** For the first command of a chain and `count` more. A chain that ends in `&& b` succeeds only if both sides do. */
  private foundInChain({ first, rest }: Ast.AndOr, count: number, succeeds: boolean): Ast.Word[] {
    const from = rest.slice(0, count).findLastIndex(({ operator }) => (operator === '&&') !== succeeds);
    const certain = [...(from < 0 ? [first] : []), ...rest.slice(from + 1, count).map(({ command }) => command)];
    return certain.flatMap((command) => this.found(command, succeeds));
  }

  /** The words that name a command which exists, given how this one ended. */
  private found(node: Ast.Command | Ast.Condition | undefined, succeeds: boolean): Ast.Word[] {
    switch (node?.type) {
      case 'List':
        return this.found(node.commands.at(-1), succeeds);
      case 'Group':
      case 'Subshell':
        return this.found(node.body, succeeds);
      case 'Redirected':
        return this.found(node.command, succeeds);
      case 'Pipeline':
        return this.found(node.stages.at(-1), succeeds !== node.negated);
      case 'AndOr':
        return this.foundInChain(node, node.rest.length, succeeds);
      case 'SimpleCommand':
        return this.foundBySimple(node, succeeds);
      case 'Conditional':
        return this.found(node.condition, succeeds);
      case 'Not':
      case 'Parenthesized':
        return this.found(node.operand, succeeds !== (node.type === 'Not'));
      case 'Logical':
        return (node.operator === '&&') === succeeds ? node.operands.flatMap((one) => this.found(one, succeeds)) : [];
      case 'Unary':
        return this.foundByTest(node.operator, node.operand, succeeds);
      default:
        return [];
    }
  }

  private foundBySimple({ words, assignments }: Ast.SimpleCommand, succeeds: boolean): Ast.Word[] {
    const texts = words.map(textOf);
    if (texts[0] === '[' || texts[0] === 'test') {
      const isNegated = texts[1] === '!';
      const test = words.slice(isNegated ? 2 : 1, texts[0] === '[' ? -1 : undefined);
      if (test.length !== 1 && test.length !== 2) return [];
      return this.foundByTest(test.length === 1 ? '-n' : test[0].text, test.at(-1)!, succeeds !== isNegated);
    }
    if (!succeeds) return [];
    if (words.length === 0) return assignments.slice(-1).flatMap(({ value }) => this.printedBy(value.parts));
    return LOOKUPS.test(texts.join(' ')) || this.probes.has(texts[0])
      ? words.slice(texts[0] === 'command' ? 2 : 1)
      : [];
  }

  /** `-x /usr/bin/jq`, or `-n "$(command -v jq)"`. */
  private foundByTest(operator: Bytes, operand: Ast.Word, succeeds: boolean): Ast.Word[] {
    if (!/^-[xefnz]$/.test(operator) || succeeds === (operator === '-z')) return [];
    return textOf(operand).startsWith('/') ? [operand] : this.printedBy(operand.parts);
  }

  private printedBy(parts: readonly Ast.WordPart[]): Ast.Word[] {
    const only = parts.length === 1 ? parts[0] : undefined;
    if (only?.type === 'DoubleQuoted') return this.printedBy(only.parts);
    return only?.type === 'CommandSubstitution' ? this.found(only.body, true) : [];
  }
}

/** It skips what follows, and leaves the script running or ends it with success. */
function leavesQuietly(command: Ast.Command | undefined): boolean {
  if (command?.type === 'List') return leavesQuietly(command.commands.at(-1));
  if (command?.type === 'Group') return leavesQuietly(command.body);
  if (command?.type !== 'SimpleCommand') return false;
  return /^(?:(?:return|continue|break)(?: .*)?|exit 0)$/.test(command.words.map(textOf).join(' '));
}
