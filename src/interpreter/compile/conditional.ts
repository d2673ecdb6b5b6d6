import type { Condition, Conditional } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { print } from '../../../grammar/printer.ts';
import { compileEscapedSubscripts } from '../../expand/arithmetic/word.ts';
import { evaluateArithmetic } from '../../expand/arithmetic/evaluate.ts';
import { combine, type Getter, lazily, remembering } from '../../expand/parameters/getter.ts';
import { INTEGER_TESTS, isSet, TEXT_TESTS, UNARY_TESTS } from '../../expand/tests.ts';
import { compilePattern, compileText, matcherFor } from '../../expand/text.ts';
import { compileRegexWord } from '../../expand/regex-word.ts';
import type { Glob } from '../../pattern/glob.ts';
import { interruptible, QUICK_TEXT } from '../../runtime/interruptible.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, type Step } from '../../runtime/step.ts';
import { reportInside } from './arithmetic-command.ts';
import { announced, type Code, conclude } from '../execute/code.ts';
import { sequence } from './compile.ts';
import { matchRegex, regexFor } from './regex-match.ts';
import { closingSubstitutions } from './substitution.ts';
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

function compileComparison({ operator, left, right }: Condition & { type: 'Binary' }): [Getter<Bytes>[], Comparison] {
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
    return [[compileText(left), compilePattern(right)], compare];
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
function traced(shell: Shell, negated: boolean, words: Bytes[], decide: Comparison): ReturnType<Code> {
  const shown = words.map((word) => word || "''").join(' ');
  return after(trace(shell, `[[ ${negated ? '! ' : ''}${shown} ]]`), () => decide(shell, words[0], words.at(-1)!));
}

/** `negated` is only for the trace, which shows the `!` with each test. */
function compileCondition(condition: Condition, negated: boolean = false): Code {
  switch (condition.type) {
    case 'Unary': {
      const { operator, operand } = condition;
      const test = operator === '-v' ? isSet : UNARY_TESTS.get(operator)!;
      const decide = decideBy((shell, _, text) => test(shell, text));
      return chain(operator === '-v' ? compileEscapedSubscripts(operand) : compileText(operand), (shell, text) =>
        shell.options.xtrace ? traced(shell, negated, [operator, text], decide) : decide(shell, operator, text),
      );
    }
    case 'Binary': {
      const [[left, right], compare] = compileComparison(condition);
      return combine(left, right, (shell, a, b) =>
        shell.options.xtrace ? traced(shell, negated, [a, condition.operator, b], compare) : compare(shell, a, b),
      );
    }
    case 'Not':
      return chain(compileCondition(condition.operand, !negated), (_, status) => Number(status === 0));
    case 'Parenthesized':
      return compileCondition(condition.operand);
    case 'Logical': {
      const codes = condition.operands.map((operand) => compileCondition(operand));
      return sequence(codes, (index, status) =>
        (status === 0) === (condition.operator === '&&') ? index + 1 : codes.length,
      );
    }
  }
}

export function compileConditional(node: Conditional): Code {
  const code = chain(compileCondition(node.condition), (shell, status) => conclude(shell, status));
  return announced(node, closingSubstitutions([{ text: print(node) }], code));
}
