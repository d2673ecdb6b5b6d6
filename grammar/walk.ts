import type * as Ast from './ast.ts';

export type Node = Ast.Command | Ast.Word | Ast.WordPart | Ast.Assignment | Ast.Redirection | Ast.Condition;

function operandsOf(operation: Ast.ParameterOperation | undefined): (Ast.Word | undefined)[] {
  switch (operation?.type) {
    case 'Default':
      return [operation.word];
    case 'Trim':
    case 'ChangeCase':
      return [operation.pattern];
    case 'Replace':
      return [operation.pattern, operation.replacement];
    case 'Slice':
      return [operation.offset, operation.length];
    default:
      return [];
  }
}

function membersOf(node: Node): (Node | undefined)[] {
  switch (node.type) {
    case 'List':
      return node.commands;
    case 'AndOr':
      return [node.first, ...node.rest.map(({ command }) => command)];
    case 'Background':
      return [node.command];
    case 'Pipeline':
      return node.stages;
    case 'SimpleCommand':
      return [...node.assignments, ...node.words, ...node.redirections].sort((a, b) => a.start - b.start);
    case 'Redirected':
      return [node.command, ...node.redirections];
    case 'Group':
    case 'Subshell':
    case 'CommandSubstitution':
    case 'ProcessSubstitution':
      return [node.body];
    case 'If':
      return [...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case 'Case':
      return [node.subject, ...node.clauses.flatMap(({ patterns, body }) => [...patterns, body])];
    case 'For':
      return [node.variable, ...(node.words ?? []), node.body];
    case 'ArithmeticFor':
      return [node.setup, node.condition, node.update, node.body];
    case 'While':
      return [node.condition, node.body];
    case 'ArithmeticCommand':
    case 'ArithmeticExpansion':
      return [node.expression];
    case 'Conditional':
      return [node.condition];
    case 'FunctionDefinition':
    case 'Coprocess':
      return [node.name, node.body];
    case 'Assignment':
      return [node.subscript, node.value];
    case 'Redirection':
      return [node.target];
    case 'Word':
    case 'DoubleQuoted':
      return node.parts;
    case 'Parameter':
      return [node.subscript, ...operandsOf(node.operation)];
    case 'ArrayLiteral':
      return node.elements;
    case 'Unary':
    case 'Not':
    case 'Parenthesized':
      return [node.operand];
    case 'Binary':
      return [node.left, node.right];
    case 'Logical':
      return node.operands;
    case 'Literal':
    case 'Quoted':
    case 'Backquoted':
    case 'BadSubstitution':
      return [];
  }
}

/**
 * Visits a node and then all that it holds, in the order of the source. `ancestors` ends with the node's parent. Where
 * the visitor returns false, what that node holds is skipped.
 */
export function walk(root: Node, visit: (node: Node, ancestors: readonly Node[]) => boolean | void): void {
  const descend = (node: Node, ancestors: readonly Node[]): void => {
    if (visit(node, ancestors) === false) return;
    const path = [...ancestors, node];
    for (const member of membersOf(node)) if (member) descend(member, path);
  };
  descend(root, []);
}
