import { type IOrAlt, type IToken, tokenMatcher } from 'chevrotain';
import { VOCABULARY } from './tokens.ts';

// chevrotain works out each decision of the grammar when a parser is made, which takes longer than all the rest of the
// shell's start-up. With one token of lookahead a decision is only a row of a table, so the build makes that table.

/** For an option or a repetition, whether to enter it. For alternatives, which one to take. */
type Choice = boolean | number | undefined;

interface TokenSource {
  LA_FAST(distance: number): Pick<IToken, 'tokenType' | 'tokenTypeIdx'>;
}

export type Decision = (this: TokenSource, alternatives: readonly Partial<IOrAlt<unknown>>[]) => Choice;

/** By chevrotain's key for each decision, its choice for each type of token. */
export type LookaheadTable = readonly (readonly [key: number, choices: readonly (Choice | null)[]])[];

export function tabulate(decisions: ReadonlyMap<number, Decision>): LookaheadTable {
  const ungated = VOCABULARY.map(() => ({}));
  const sources = VOCABULARY.map((tokenType) => ({
    tokenMatcher,
    LA_FAST: () => ({ tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! }),
  }));
  return [...decisions].map(([key, decide]) => [key, sources.map((source) => decide.call(source, ungated))]);
}

export function decisionFor(choices: LookaheadTable[number][1]): Decision {
  const first = VOCABULARY[0].tokenTypeIdx!;
  return function (alternatives) {
    const choice = choices[this.LA_FAST(1).tokenTypeIdx - first] ?? undefined;
    return typeof choice === 'number' && alternatives[choice].GATE?.() === false ? undefined : choice;
  };
}
