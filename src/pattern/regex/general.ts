import type { Bytes } from '../../../grammar/bytes.ts';
import { answerTo, checkpoint, effort, resumable } from '../../../grammar/effort.ts';
import { widthAt } from '../character-set.ts';
import type { RegexOptions } from '../regex-syntax.ts';
import { Alphabet } from './alphabet.ts';
import { Automaton } from './automaton.ts';
import { Backtracker, type Goal } from './backtracker.ts';
import { Program } from './program.ts';
import { contains, isAnchored, type RegexNode } from './tree.ts';

/** Matches any pattern: automata find where a match lies, and the backtracker does what they cannot. */
export class GeneralMatcher {
  private readonly prefersFirst: boolean;
  private readonly startsAtEdge: boolean;
  private readonly program: Program;
  private readonly alphabet: Alphabet;
  /** Taken while it works, so that one which pauses or fails keeps its state to itself. */
  private backtracker: Backtracker | undefined;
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
    const program = (this.program = new Program(root, groups, this.prefersFirst || !isRegular));
    const alphabet = (this.alphabet = new Alphabet(options));
    if (!isRegular) return;
    const anchored = new Automaton(program, alphabet, true);
    this.automata = { anchored, floating: this.startsAtEdge ? anchored : new Automaton(program, alphabet, false) };
  }

  test(text: Bytes): boolean {
    if (this.automata) return this.automata.floating.scan(text, 0, 'first') >= 0;
    return this.backtrack(text, 0, this.lastStart(text), 'first') !== undefined;
  }

  matchesWhole(text: Bytes): boolean {
    if (this.automata) return this.automata.anchored.scan(text, 0, 'last') === text.length;
    return this.backtrack(text, 0, 0, text.length) !== undefined;
  }

  search(text: Bytes, from: number): number[] | undefined {
    const { automata } = this;
    if (automata && automata.floating.scan(text, from, 'first') < 0) return undefined;
    if (!automata || this.prefersFirst)
      return this.backtrack(text, from, this.lastStart(text), this.prefersFirst ? 'first' : 'longest');
    const known = effort.answers && answerTo<number[]>(this, text, from);
    return known ? known.value : this.leftmost(text, from, from);
  }

  /** There is a match, and it starts at `first` or later. */
  private leftmost(text: Bytes, from: number, first: number): number[] | undefined {
    let start = first;
    try {
      for (; ; checkpoint(2)) {
        const end = this.automata!.anchored.scan(text, start, 'last');
        if (end >= 0) return this.groups === 0 ? [start, end] : this.backtrack(text, start, start, end);
        start += widthAt(text, start, this.options.utf8);
      }
    } catch (error) {
      throw resumable(error, [this, text, from], this.leftmost.bind(this, text, from, start));
    }
  }

  private backtrack(text: Bytes, from: number, last: number, goal: Goal): number[] | undefined {
    const backtracker = this.backtracker ?? new Backtracker(this.program, this.alphabet);
    this.backtracker = undefined;
    const offsets = backtracker.search(text, from, last, goal);
    if (backtracker.release()) this.backtracker = backtracker;
    return offsets;
  }

  private lastStart(text: Bytes): number {
    return this.startsAtEdge ? 0 : text.length;
  }
}
