import type { Condition, Conditional } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { compileEscapedSubscripts } from '../../expand/arithmetic/word.ts';
import { evaluateArithmetic } from '../../expand/arithmetic/evaluate.ts';
import { combine, type Getter, lazily, remembering, withText } from '../../expand/parameters/getter.ts';
import { INTEGER_TESTS, isSet, TEXT_TESTS, UNARY_TESTS } from '../../expand/tests.ts';
import { compilePattern, compileText, isAllQuoted, matcherFor } from '../../expand/text.ts';
import { compileRegexWord } from '../../expand/regex-word.ts';
import { escapeGlob } from '../../pattern/glob-syntax.ts';
import type { Glob } from '../../pattern/glob.ts';
import { interruptible, QUICK_TEXT } from '../../runtime/interruptible.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, settle, type Step, type Task } from '../../runtime/step.ts';
import { reportInside } from './arithmetic-command.ts';
import { announced, type Code, conclude } from '../execute/code.ts';
import { matchRegex, regexFor } from './regex-match.ts';
import { closingSubstitutions, opensSubstitution } from './substitution.ts';
import { trace } from '../execute/trace.ts';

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
  const holds = INTEGER_TESTS.get(operator);
  if (!holds) return [[compileText(left), compileText(right)], decideBy(TEXT_TESTS.get(operator)!)];
  const compare: Comparison = (shell, a, b) => {
    try {
      return Number(!holds(evaluateArithmetic(shell, a), evaluateArithmetic(shell, b)));
    } catch (error) {
      reportInside(shell, '[[', error);
      return 1;
    }
  };
  return [[left, right].map(compileEscapedSubscripts), compare];
}

/** `words` are an operator and its operand, or an operator between two. */
function traced(
  shell: Shell,
  negated: boolean,
  words: Bytes[],
  decide: Comparison,
  a: Bytes,
  b: Bytes,
): ReturnType<Code> {
  const shown = words.map((word) => word || "''").join(' ');
  return after(trace(shell, `[[ ${negated ? '! ' : ''}${shown} ]]`), () => decide(shell, a, b));
}

function compileEmptiness(operator: Bytes, get: Getter<Bytes>, decide: Comparison, negated: boolean): Code {
  const general = (shell: Shell, step: Step<Bytes>): Step<number> =>
    after(step, (text) =>
      shell.options.xtrace ? traced(shell, negated, [operator, text], decide, text, '') : decide(shell, text, ''),
    );
  const ifEmpty = operator === '-z' ? 0 : 1;
  return (shell) => {
    const step = get(shell);
    return typeof step !== 'string' || shell.options.xtrace
      ? general(shell, step)
      : step === ''
        ? ifEmpty
        : 1 - ifEmpty;
  };
}

function compileUnary({ operator, operand }: Condition & { type: 'Unary' }, negated: boolean): Code {
  const test = operator === '-v' ? isSet : UNARY_TESTS.get(operator)!;
  const decide = decideBy(test);
  if (operator === '-n' || operator === '-z') return compileEmptiness(operator, compileText(operand), decide, negated);
  return withText(operator === '-v' ? compileEscapedSubscripts(operand) : compileText(operand), (shell, text) =>
    shell.options.xtrace ? traced(shell, negated, [operator, text], decide, text, '') : decide(shell, text, ''),
  );
}

function compileBinary(condition: Condition & { type: 'Binary' }, negated: boolean): Code {
  const [operands, compare, show] = compileComparison(condition);
  return combine(operands[0], operands[1], (shell, a, b) =>
    shell.options.xtrace
      ? traced(shell, negated, [a, condition.operator, show ? show(b) : b], compare, a, b)
      : compare(shell, a, b),
  );
}

function compileLogical({ operator, operands }: Condition & { type: 'Logical' }): Code {
  const codes = new Array<Code | undefined>(operands.length);
  const run = (shell: Shell, from: number = 0): Step<number> => {
    for (let index = from; ; index++) {
      const step = (codes[index] ??= compileCondition(operands[index]))(shell);
      if (index === operands.length - 1) return step;
      if (typeof step !== 'number') return later(shell, step, index);
      if ((step === 0) !== (operator === '&&')) return step;
    }
  };
  const later = (shell: Shell, task: Task<number>, index: number): Step<number> =>
    after(task, (status) => ((status === 0) === (operator === '&&') ? run(shell, index + 1) : status));
  return run;
}

/** `negated` is only for the trace, which shows the `!` with each test. */
function compileCondition(condition: Condition, negated: boolean = false): Code {
  switch (condition.type) {
    case 'Unary':
      return compileUnary(condition, negated);
    case 'Binary':
      return compileBinary(condition, negated);
    case 'Not':
      return chain(compileCondition(condition.operand, !negated), (_, status) => Number(status === 0));
    case 'Parenthesized':
      return compileCondition(condition.operand);
    case 'Logical':
      return compileLogical(condition);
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

export function compileConditional(node: Conditional): Code {
  const test = compileCondition(node.condition);
  const code: Code = (shell) => {
    const step = test(shell);
    return typeof step === 'number' ? conclude(shell, step) : concludeLater(shell, step);
  };
  return announced(node, hasSubstitution(node.condition) ? closingSubstitutions(code) : code);
}
