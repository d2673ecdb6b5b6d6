import type { Bytes } from '../../../grammar/bytes.ts';
import { widthAt } from '../character-set.ts';
import type { RegexOptions } from '../regex-syntax.ts';
import { Alphabet } from './alphabet.ts';
import { Automaton } from './automaton.ts';
import { Backtracker } from './backtracker.ts';
import { Program } from './program.ts';
import { contains, isAnchored, type RegexNode } from './tree.ts';

/** Matches any pattern: automata find where a match lies, and the backtracker does what they cannot. */
export class GeneralMatcher {
  private readonly prefersFirst: boolean;
  private readonly startsAtEdge: boolean;
  private readonly backtracker: Backtracker;
  /** Undefined for a pattern that is beyond an automaton. */
  private readonly automata: { anchored: Automaton; floating: Automaton } | undefined;

  constructor(
    root: RegexNode,
    private readonly groups: number,
    private readonly options: RegexOptions,
  ) {
    const isRegular = !contains(root, ({ type }) => type === 'backreference' || type === 'enclosure');
    this.prefersFirst = options.syntax === 'perl';
    this.startsAtEdge = isAnchored(root, 'start');
    const program = new Program(root, groups, this.prefersFirst || !isRegular);
    const alphabet = new Alphabet(options);
    this.backtracker = new Backtracker(program, alphabet);
    if (!isRegular) return;
    const anchored = new Automaton(program, alphabet, true);
    this.automata = { anchored, floating: this.startsAtEdge ? anchored : new Automaton(program, alphabet, false) };
  }

  test(text: Bytes): boolean {
    if (this.automata) return this.automata.floating.scan(text, 0, 'first') >= 0;
    return this.backtracker.search(text, 0, this.lastStart(text), 'first') !== undefined;
  }

  matchesWhole(text: Bytes): boolean {
    if (this.automata) return this.automata.anchored.scan(text, 0, 'last') === text.length;
    return this.backtracker.search(text, 0, 0, text.length) !== undefined;
  }

  search(text: Bytes, from: number): number[] | undefined {
    const { automata, backtracker } = this;
    if (automata && automata.floating.scan(text, from, 'first') < 0) return undefined;
    if (!automata || this.prefersFirst)
      return backtracker.search(text, from, this.lastStart(text), this.prefersFirst ? 'first' : 'longest');
    for (let start = from; ; start += widthAt(text, start, this.options.utf8)) {
      const end = automata.anchored.scan(text, start, 'last');
      if (end >= 0) return this.groups === 0 ? [start, end] : backtracker.search(text, start, start, end);
    }
  }

  private lastStart(text: Bytes): number {
    return this.startsAtEdge ? 0 : text.length;
  }
}
