import type { Condition, Conditional } from '../../../grammar/ast.ts';
import { type Bytes, intern } from '../../../grammar/bytes.ts';
import { compileEscapedSubscripts } from '../../expand/arithmetic/word.ts';
import { evaluateArithmetic } from '../../expand/arithmetic/load.ts';
import { combine, type Getter, lazily, remembering, withText } from '../../expand/parameters/getter.ts';
import { compareIntegers, isSet, TEXT_TESTS, UNARY_TESTS } from '../../expand/tests.ts';
import { compilePattern, compileText, isAllQuoted, matcherFor } from '../../expand/text.ts';
import { compileRegexWord } from '../../expand/regex-word.ts';
import { escapeGlob } from '../../pattern/glob-syntax.ts';
import type { Glob } from '../../pattern/glob.ts';
import { interruptible, QUICK_TEXT } from '../../runtime/interruptible.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, settle, type Step, type Task } from '../../runtime/step.ts';
import { reportInside } from './arithmetic-command.ts';
import { type Code, conclude } from '../execute/code.ts';
import { Site } from '../execute/site.ts';
import { matchRegex, regexFor } from './regex-match.ts';
import { closingSubstitutions, opensSubstitution } from './open-substitutions.ts';
import { tracer } from '../execute/trace.ts';

type Comparison = (shell: Shell, left: Bytes, right: Bytes) => Step<number>;

/** A test of files may have to wait for them. */
function decideBy(holds: (shell: Shell, left: Bytes, right: Bytes) => boolean): Comparison {
  const decide: Comparison = (shell, left, right) => {
    try {
      return holds(shell, left, right) ? 0 : 1;
    } catch (error) {
      return repeat(error, decide, shell, left, right);
    }
  };
  return decide;
}

/** Gives the operands, what compares them, and how a trace shows the right one where that is not as it is. */
function compileComparison({
  operator,
  left,
  right,
}: Condition & { type: 'Binary' }): [Getter<Bytes>[], Comparison, typeof escapeGlob?] {
  if (operator === '=~') {
    const [pattern, unquoted] = [compileRegexWord(right), lazily(() => compileText(right))];
    const regex = remembering((shell, pattern) =>
      regexFor(shell, pattern, () => shell.complain('[[: size or nesting limit exceeded (in a regular expression)')),
    );
    return [
      [compileText(left), (shell) => (shell.compatibility > 31 ? pattern(shell) : unquoted(shell))],
      (shell, text, pattern) => interruptible(matchRegex.bind(undefined, shell, text), regex(shell, pattern)),
    ];
  }
  if (operator === '==' || operator === '=' || operator === '!=') {
    const glob = remembering((shell, pattern) => matcherFor(shell, pattern, true));
    const isNegated = operator === '!=';
    const decide = (text: Bytes, matcher: Glob): number => (matcher.matches(text) === isNegated ? 1 : 0);
    const compare: Comparison = (shell, text, pattern) =>
      text.length < QUICK_TEXT
        ? decide(text, glob(shell, pattern))
        : interruptible(decide.bind(undefined, text), glob(shell, pattern));
    if (!isAllQuoted(right) && !/^\w+$/.test(right.text)) return [[compileText(left), compilePattern(right)], compare];
    const compareTexts: Comparison = (shell, a, b) =>
      shell.shopt.nocasematch ? compare(shell, a, escapeGlob(b)) : (a === b) === isNegated ? 1 : 0;
    return [[compileText(left), compileText(right)], compareTexts, escapeGlob];
  }
  const holds = TEXT_TESTS.get(operator);
  if (holds) return [[compileText(left), compileText(right)], decideBy(holds)];
  const interned = intern(operator);
  const compare: Comparison = (shell, a, b) => {
    try {
      return compareIntegers(interned, evaluateArithmetic(shell, a), evaluateArithmetic(shell, b)) ? 0 : 1;
    } catch (error) {
      reportInside(shell, '[[', error);
      return 1;
    }
  };
  return [[left, right].map(compileEscapedSubscripts), compare];
}

/** For the watched form of a test: whether its trace shows a `!` before it. */
type Tracing = { readonly negated: boolean } | undefined;

/** `show` gives an operator and its operand, or an operator between two. */
function traced(decide: Comparison, negated: boolean, show: (a: Bytes, b: Bytes) => Bytes[]): Comparison {
  return (shell, a, b) => {
    if (!shell.options.xtrace) return decide(shell, a, b);
    const shown = show(a, b).map((word) => word || "''");
    return after(tracer(shell)!.traceLine(shell, `[[ ${negated ? '! ' : ''}${shown.join(' ')} ]]`), () =>
      decide(shell, a, b),
    );
  };
}

const isEmpty = (_: Shell, text: Bytes): number => (text === '' ? 0 : 1);
const isNotEmpty = (_: Shell, text: Bytes): number => (text === '' ? 1 : 0);

function compileUnary({ operator, operand }: Condition & { type: 'Unary' }, tracing: Tracing): Code {
  const get = operator === '-v' ? compileEscapedSubscripts(operand) : compileText(operand);
  if (!tracing && (operator === '-n' || operator === '-z'))
    return withText(get, operator === '-z' ? isEmpty : isNotEmpty);
  const test = decideBy(operator === '-v' ? isSet : UNARY_TESTS.get(operator)!);
  const decide = tracing ? traced(test, tracing.negated, (text) => [operator, text]) : test;
  return withText(get, (shell, text) => decide(shell, text, ''));
}

function compileBinary(condition: Condition & { type: 'Binary' }, tracing: Tracing): Code {
  const [[left, right], compare, show] = compileComparison(condition);
  if (!tracing) return combine(left, right, compare);
  return combine(
    left,
    right,
    traced(compare, tracing.negated, (a, b) => [a, condition.operator, show ? show(b) : b]),
  );
}

function compileLogical({ operator, operands }: Condition & { type: 'Logical' }, tracing: Tracing): Code {
  const codes = new Array<Code | undefined>(operands.length);
  const run = (shell: Shell, from: number = 0): Step<number> => {
    for (let index = from; ; index++) {
      const step = (codes[index] ??= compileCondition(operands[index], tracing))(shell);
      if (index === operands.length - 1) return step;
      if (typeof step !== 'number') return later(shell, step, index);
      if ((step === 0) !== (operator === '&&')) return step;
    }
  };
  const later = (shell: Shell, task: Task<number>, index: number): Step<number> =>
    after(task, (status) => ((status === 0) === (operator === '&&') ? run(shell, index + 1) : status));
  return run;
}

function compileCondition(condition: Condition, tracing: Tracing): Code {
  switch (condition.type) {
    case 'Unary':
      return compileUnary(condition, tracing);
    case 'Binary':
      return compileBinary(condition, tracing);
    case 'Not': {
      const code = compileCondition(condition.operand, tracing && { negated: !tracing.negated });
      return chain(code, (_, status) => Number(status === 0));
    }
    case 'Parenthesized':
      return compileCondition(condition.operand, tracing && { negated: false });
    case 'Logical':
      return compileLogical(condition, tracing && { negated: false });
  }
}

function hasSubstitution(condition: Condition): boolean {
  if (condition.type === 'Logical') return condition.operands.some(hasSubstitution);
  if (condition.type === 'Binary') return opensSubstitution(condition.left) || opensSubstitution(condition.right);
  return condition.type === 'Unary' ? opensSubstitution(condition.operand) : hasSubstitution(condition.operand);
}

function* concludeLater(shell: Shell, task: Task<number>): Task<number> {
  return yield* settle(conclude(shell, yield* task));
}

function compileWatched({ condition }: Conditional): Code {
  return chain(compileCondition(condition, { negated: false }), conclude);
}

export function compileConditional(node: Conditional): Code {
  const site = new Site(node, compileWatched);
  const test = compileCondition(node.condition, undefined);
  const code: Code = (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    const step = test(shell);
    return typeof step === 'number' ? conclude(shell, step) : concludeLater(shell, step);
  };
  return hasSubstitution(node.condition) ? closingSubstitutions(code) : code;
}
