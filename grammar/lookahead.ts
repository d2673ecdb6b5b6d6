import { type IOrAlt, type IToken, tokenMatcher } from 'chevrotain';
import { VOCABULARY } from './tokens.ts';

// chevrotain works out each decision of the grammar when a parser is made, which takes longer than all the rest of the
// shell's start-up. With one token of lookahead a decision is only a row of a table, so the build makes that table.

interface TokenSource {
  LA_FAST(distance: number): Pick<IToken, 'tokenType' | 'tokenTypeIdx'>;
}

/** chevrotain's form: whether to enter an option or a repetition, or which alternative to take. */
export type Decision = (
  this: TokenSource,
  alternatives: readonly Partial<IOrAlt<unknown>>[],
) => boolean | number | undefined;

/** For each type of token, the alternative to take, or -1. An option or a repetition has only alternative 0. */
export type Row = readonly number[];

/** By chevrotain's key for each decision. */
export type LookaheadTable = readonly (readonly [key: number, choices: Row])[];

/** Where the decisions of each kind start among those of a rule. chevrotain numbers the kinds in this order. */
export const enum Kind {
  Or = 10,
  Option = 20,
  Many = 30,
  AtLeastOne = 40,
}

export function tabulate(decisions: ReadonlyMap<number, Decision>): LookaheadTable {
  const ungated = VOCABULARY.map(() => ({}));
  const sources = VOCABULARY.map((tokenType) => ({
    tokenMatcher,
    LA_FAST: () => ({ tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! }),
  }));
  const asIndex = (choice: ReturnType<Decision>): number => (typeof choice === 'number' ? choice : choice ? 0 : -1);
  return [...decisions].map(([key, decide]) => [key, sources.map((source) => asIndex(decide.call(source, ungated)))]);
}

/** The rows of each rule, by the rule's key, and then by kind plus occurrence. A token's type number indexes a row. */
export function rowsByRule(table: LookaheadTable): Map<number, Row[]> {
  const padding = new Array<number>(VOCABULARY[0].tokenTypeIdx!).fill(-1);
  const rules = new Map<number, Row[]>();
  for (const [key, choices] of table) {
    const rule = key & ~0xfff;
    if (!rules.has(rule)) rules.set(rule, new Array<Row>(Kind.AtLeastOne + 10).fill(padding));
    rules.get(rule)![((key >> 8) & 0xf) * 10 + (key & 0xff)] = padding.concat(choices);
  }
  return rules;
}
