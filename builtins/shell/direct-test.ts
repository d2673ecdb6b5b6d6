import type { Word } from '../../grammar/ast.ts';
import { type Bytes, intern } from '../../grammar/bytes.ts';
import { Glance } from '../../src/expand/glance.ts';
import { separatorsOf } from '../../src/expand/separators.ts';
import { compareIntegers } from '../../src/expand/tests.ts';
import type { DirectCode } from '../../src/runtime/command.ts';

// The direct code of `test` and `[`: one operator that is written out, for integers or for texts in quotes.

function comparingIntegers(left: Glance, operator: Bytes, right: Glance, closer: Bytes | undefined): DirectCode {
  const splits = left.splits || right.splits;
  return (shell) => {
    const a = left.number(shell);
    const b = right.number(shell);
    if (Number.isNaN(a + b) || (splits && separatorsOf(shell).splitsNumbers)) return undefined;
    shell.lastArgument = closer ?? right.text(shell)!;
    return compareIntegers(operator, a, b) ? 0 : 1;
  };
}

function comparingTexts(
  left: Glance | undefined,
  right: Glance,
  wantsSame: boolean,
  closer: Bytes | undefined,
): DirectCode {
  return (shell) => {
    const a = left === undefined ? '' : left.text(shell);
    const b = right.text(shell);
    if (a === undefined || b === undefined) return undefined;
    shell.lastArgument = closer ?? b;
    return (a === b) === wantsSame ? 0 : 1;
  };
}

/** `words` are those before the closing bracket, if there is one. */
export function prepareTest(words: readonly Word[], closer?: Bytes): DirectCode | undefined {
  if (words.length !== 2 && words.length !== 3) return undefined;
  const operator = intern(words.at(-2)!.text);
  const right = Glance.atWord(words.at(-1)!);
  if (!right) return undefined;
  if (words.length === 2)
    return /^-[nz]$/.test(operator) && !right.splits
      ? comparingTexts(undefined, right, operator === '-z', closer)
      : undefined;
  const left = Glance.atWord(words[0]);
  if (!left) return undefined;
  if (compareIntegers(operator, 0, 0) !== undefined) return comparingIntegers(left, operator, right, closer);
  const isOfTexts = /^[=!]?=$/.test(operator) && !left.splits && !right.splits;
  return isOfTexts ? comparingTexts(left, right, operator !== '!=', closer) : undefined;
}
