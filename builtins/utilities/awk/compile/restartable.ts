import { type Expression, operandsOf } from '../syntax/ast.ts';

const MATCHING = ['sub', 'gsub', 'gensub', 'match'];
/** They change something only after their matching is done. */
const CHANGING_LAST = ['sub', 'gsub', 'match'];
const PURE = ['gensub', 'length', 'substr', 'index', 'sprintf', 'tolower', 'toupper', 'int'];

function matches(expression: Expression): boolean {
  const { type } = expression;
  if (type === 'regex' || type === 'match' || (type === 'builtin' && MATCHING.includes(expression.name))) return true;
  return operandsOf(expression).some(matches);
}

function isPure(expression: Expression): boolean {
  const { type } = expression;
  if (['assignment', 'postfix', 'getline', 'call', 'indirect'].includes(type)) return false;
  return (type !== 'builtin' || PURE.includes(expression.name)) && operandsOf(expression).every(isPure);
}

function changesOnlyLast(expression: Expression): boolean {
  if (expression.type === 'assignment') {
    // A field that is assigned to may have to be split off first, by a pattern.
    const { target } = expression;
    return (
      isPure(target) &&
      operandsOf(expression).every(target.type === 'variable' && target.name !== 'NF' ? changesOnlyLast : isPure)
    );
  }
  const isLast = expression.type === 'builtin' && CHANGING_LAST.includes(expression.name);
  return isLast ? operandsOf(expression).every(isPure) : isPure(expression);
}

/** Whether an instruction that evaluates these may take long over a pattern, and can then be left and run again. */
export function mayPauseIn(...expressions: Expression[]): boolean {
  const isSafe = expressions.length === 1 ? changesOnlyLast(expressions[0]) : expressions.every(isPure);
  return isSafe && expressions.some(matches);
}
