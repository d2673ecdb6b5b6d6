import type { Condition, Conditional } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { print } from '../../grammar/printer.ts';
import { compileEscapedSubscripts } from '../expand/arithmetic-word.ts';
import { evaluateArithmetic } from '../expand/arithmetic.ts';
import { combine, type Getter, remembering } from '../expand/getter.ts';
import { INTEGER_TESTS, TEXT_TESTS, UNARY_TESTS } from '../expand/tests.ts';
import { compilePattern, compileText, globOptions } from '../expand/text.ts';
import { compileGlob } from '../pattern/glob.ts';
import { OversizedRegex, RegexSyntaxError } from '../pattern/regex-syntax.ts';
import type { Regex } from '../pattern/regex.ts';
import { compileRegexWord } from '../expand/regex-word.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain } from '../runtime/step.ts';
import { IndexedArray } from '../state/arrays.ts';
import { Attribute } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';
import { reportInside } from './arithmetic-command.ts';
import { announced, type Code, conclude } from './code.ts';
import { sequence } from './compile.ts';
import { closingSubstitutions } from './substitution.ts';
import { trace } from './trace.ts';

type Comparison = (shell: Shell, left: Bytes, right: Bytes) => number;

const BASH_REMATCH = new Slot('BASH_REMATCH');

function regexFor(shell: Shell, pattern: Bytes): Regex | undefined {
  const { compileRegex } = require('../pattern/regex.ts') as typeof import('../pattern/regex.ts');
  try {
    return compileRegex(pattern, { utf8: shell.utf8, ignoreCase: shell.shopt.nocasematch });
  } catch (error) {
    if (error instanceof OversizedRegex) shell.complain('[[: size or nesting limit exceeded (in a regular expression)');
    if (error instanceof RegexSyntaxError) return undefined;
    throw error;
  }
}

function matchRegex({ variables }: Shell, text: Bytes, regex: Regex | undefined): number {
  if (!regex) return 2;
  const captures = regex.exec(text);
  const groups = new Array<Bytes>(captures?.length ?? 0);
  for (let index = 0; index < groups.length; index++) groups[index] = captures![index] ?? '';
  const variable = variables.owned(BASH_REMATCH);
  if (variable?.isPlainArray) variable.value = new IndexedArray(groups);
  else variables.set(BASH_REMATCH.name, new IndexedArray(groups), Attribute.Indexed);
  return captures ? 0 : 1;
}

function compileComparison({ operator, left, right }: Condition & { type: 'Binary' }): [Getter<Bytes>[], Comparison] {
  if (operator === '=~') {
    const regex = remembering(regexFor);
    return [
      [compileText(left), compileRegexWord(right)],
      (shell, text, pattern) => matchRegex(shell, text, regex(shell, pattern)),
    ];
  }
  if (operator === '==' || operator === '=' || operator === '!=') {
    const glob = remembering((shell, pattern) =>
      compileGlob(pattern, globOptions(shell, shell.shopt.nocasematch, true)),
    );
    const isNegated = operator === '!=';
    const compare: Comparison = (shell, text, pattern) => (glob(shell, pattern).matches(text) === isNegated ? 1 : 0);
    return [[compileText(left), compilePattern(right)], compare];
  }
  const holds = INTEGER_TESTS.get(operator);
  if (!holds) {
    const test = TEXT_TESTS.get(operator)!;
    return [[compileText(left), compileText(right)], (shell, a, b) => Number(!test(shell, a, b))];
  }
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
      const test = UNARY_TESTS.get(operator)!;
      const decide: Comparison = (shell, _, text) => (test(shell, text) ? 0 : 1);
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
