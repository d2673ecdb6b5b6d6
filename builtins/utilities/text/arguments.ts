import type { Bytes } from '../../../grammar/bytes.ts';
import { choose } from '../shared/choice.ts';
import { Failure, Misuse } from '../shared/errors.ts';

export function requireOperands(operands: readonly Bytes[], least: number, most: number): void {
  if (operands.length > most) throw new Misuse(`extra operand '${operands[most]}'`);
  if (operands.length < least)
    throw new Misuse(operands.length > 0 ? `missing operand after '${operands.at(-1)}'` : 'missing operand');
}

/** The value of an option that may be repeated, but not changed. */
export function soleValue(
  given: readonly { readonly key: string; readonly value: Bytes }[],
  option: string,
  conflict: string,
): Bytes | undefined {
  const [value, other] = new Set(given.filter(({ key }) => key === option).map((entry) => entry.value));
  if (other !== undefined) throw new Failure(conflict);
  return value;
}

/** The value of an option that names one of some words, which may be shortened. */
export function chooseWord<const Word extends string>(text: Bytes, option: string, words: readonly Word[]): Word {
  return choose(text, Object.fromEntries(words.map((word) => [word, word])), `--${option}`);
}
