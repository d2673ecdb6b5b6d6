import type { Condition, Word } from '../../../../grammar/ast.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { remembering } from '../../../expand/parameters/getter.ts';
import { compileRegexWord } from '../../../expand/regex-word.ts';
import { plainArray } from '../../../expand/parameters/subscripts.ts';
import { TEXT_TESTS, UNARY_TESTS } from '../../../expand/tests.ts';
import { compileMatcher } from '../../../expand/text.ts';
import { chain } from '../../../runtime/step.ts';
import { groupsOf, regexFor, REMATCH } from '../regex-match.ts';
import { integer, operate } from './arithmetic.ts';
import { type Effect, refuse, type Source } from './source.ts';
import { derive, field, text } from './texts.ts';

// Shortcuts for `[[` and `[`.

const INTEGER_TESTS = new Map(
  Object.entries({ '-eq': '==', '-ne': '!=', '-lt': '<', '-le': '<=', '-gt': '>', '-ge': '>=' }),
);

/** How a word becomes an operand. */
type Expand = typeof field;

function statusOf(source: Source, holds: string): string {
  return source.bind(`${holds} ? 0 : 1`);
}

function unary(source: Source, expand: Expand, operator: Bytes, word: Word): string {
  // The operand of -v may have a subscript that assigns.
  if (operator === '-v') refuse();
  const operand = expand(source, word);
  if (operator === '-n' || operator === '-z')
    return statusOf(source, `${operand} ${operator === '-z' ? '===' : '!=='} ''`);
  return statusOf(source, source.call(UNARY_TESTS.get(operator) ?? refuse(), 'shell', operand));
}

function binary(source: Source, expand: Expand, left: Word, operator: Bytes, right: Word): string {
  const comparison = INTEGER_TESTS.get(operator);
  if (comparison) return statusOf(source, operate(source, comparison, integer(source, left), integer(source, right)));
  const test = TEXT_TESTS.get(operator) ?? refuse();
  return statusOf(source, source.call(test, 'shell', expand(source, left), expand(source, right)));
}

export function matches(source: Source, subject: string, pattern: Word, extglob?: true): string {
  return `${derive(source, [pattern], compileMatcher(pattern, extglob))}.matches(${subject})`;
}

/** Leaves what BASH_REMATCH is to hold in `groups`. */
function matchRegex(source: Source, left: Word, right: Word, groups: string): string {
  const subject = text(source, left);
  const compile = remembering((shell, pattern) => regexFor(shell, pattern));
  const regex = derive(source, [right], chain(compileRegexWord(right), compile));
  source.lookUpToChange(plainArray, REMATCH);
  source.add(`${groups} = ${source.call(groupsOf, regex, subject)};`);
  return statusOf(source, `${groups}.length > 0`);
}

function conditionStatus(source: Source, condition: Condition, groups: string): string {
  switch (condition.type) {
    case 'Unary':
      return unary(source, text, condition.operator, condition.operand);
    case 'Binary': {
      const { left, operator, right } = condition;
      if (operator === '=~') return matchRegex(source, left, right, groups);
      if (!['=', '==', '!='].includes(operator)) return binary(source, text, left, operator, right);
      return statusOf(source, (operator === '!=' ? '!' : '') + matches(source, text(source, left), right, true));
    }
    case 'Not':
      return source.bind(`1 - ${conditionStatus(source, condition.operand, groups)}`);
    case 'Parenthesized':
      return conditionStatus(source, condition.operand, groups);
    case 'Logical': {
      const status = source.declare(condition.operator === '&&' ? '0' : '1');
      for (const operand of condition.operands) {
        source.add(`if (${status} === ${condition.operator === '&&' ? 0 : 1}) {`);
        source.add(`${status} = ${conditionStatus(source, operand, groups)}; }`);
      }
      return status;
    }
  }
}

/** `[[ ]]` */
export function conditionalEffect(source: Source, condition: Condition): Effect {
  const groups = source.declare('undefined');
  const status = conditionStatus(source, condition, groups);
  const array = source.changes.get(REMATCH);
  return { status, commit: () => array && source.add(`if (${groups}) ${array}.replace(${groups});`) };
}

/** The arguments of `[` without the last, where they are one operator and its operands. */
export function testStatus(source: Source, words: readonly Word[]): string {
  if (words.length === 2) return unary(source, field, words[0].text, words[1]);
  return words.length === 3 ? binary(source, field, words[0], words[1].text, words[2]) : refuse();
}
