import { type Bytes, startsCharacter } from '../../grammar/bytes.ts';
import { answerTo, checkpoint, demand, effort, resumable, spend } from '../../grammar/effort.ts';
import { widthAt } from './character-set.ts';
import type * as Automata from './glob-automaton.ts';
import { type GlobGroup, type GlobNode, matchAtom } from './glob-parser.ts';
import type { Glob } from './glob.ts';

type Positions = ReadonlySet<number>;

/** The effort and the bytes for one position in a set. */
const POSITION = { units: 12, size: 48 };
/** From this length on a text is worth an automaton. */
const LONG_TEXT = 200;
/** So is any text, once a pattern has been used this often. */
const MANY_USES = 50;

/** Follows all the positions that a pattern can reach in one text at once, which bounds the time by a polynomial. */
class Search {
  private readonly remembered = new Map<GlobGroup, Map<number, Positions>>();
  private held = 0;

  constructor(
    private readonly text: Bytes,
    private readonly utf8: boolean,
    private readonly hidesDot: boolean = false,
  ) {}

  ends(nodes: GlobNode[], start: number): Positions {
    let positions: Positions = new Set([start]);
    for (let i = 0; i < nodes.length && positions.size > 0; i++) positions = this.advance(nodes[i], positions);
    return positions;
  }

  private boundaries(start: number): number[] {
    const found: number[] = [];
    const count = Math.max(0, this.text.length - start);
    demand(POSITION.size * count);
    spend(POSITION.units * count);
    for (let index = start; index <= this.text.length; index += widthAt(this.text, index, this.utf8)) found.push(index);
    return found;
  }

  private advance(node: GlobNode, from: Positions): Positions {
    spend(POSITION.units * (4 + from.size));
    const isWild = node.type === 'group' ? node.kind === '!' : node.type !== 'text';
    const starts = [...from].filter((start) => !(isWild && this.hidesDot && start === 0));
    if (node.type === 'group') return this.group(node, starts);
    if (node.type === 'star') return new Set(this.boundaries(starts.reduce((a, b) => Math.min(a, b), Infinity)));
    return new Set(starts.map((start) => matchAtom(node, this.text, start, this.utf8)).filter((end) => end >= 0));
  }

  private group(group: GlobGroup, starts: number[]): Positions {
    const { kind } = group;
    const reached = new Set(kind === '?' || kind === '*' ? starts : []);
    for (const start of starts) {
      const ends = this.once(group, start);
      if (kind !== '!') for (const end of ends) reached.add(end);
      else for (const end of this.boundaries(start)) if (!ends.has(end)) reached.add(end);
    }
    // Iterating over a set also visits what is added meanwhile.
    if (kind === '*' || kind === '+')
      for (const start of reached) for (const end of this.once(group, start)) reached.add(end);
    return reached;
  }

  private once(group: GlobGroup, start: number): Positions {
    let byStart = this.remembered.get(group);
    if (!byStart) this.remembered.set(group, (byStart = new Map<number, Positions>()));
    let ends = byStart.get(start);
    if (!ends) {
      byStart.set(start, (ends = new Set(group.alternatives.flatMap((nodes) => [...this.ends(nodes, start)]))));
      demand((this.held += POSITION.size * (4 + ends.size)));
    }
    spend(POSITION.units * (1 + ends.size));
    return ends;
  }
}

function hasNegation(nodes: readonly GlobNode[]): boolean {
  return nodes.some((node) => node.type === 'group' && (node.kind === '!' || node.alternatives.some(hasNegation)));
}

/** Which start is looked for: of any match, or of the longest or shortest that reaches the end. */
type Quest = 'match' | 'longestSuffix' | 'shortestSuffix';

/** A pattern with extglob groups. */
export class ExtendedGlob implements Glob {
  private automaton: Automata.GlobAutomaton | false | undefined;
  private uses = 0;

  constructor(
    private readonly nodes: GlobNode[],
    private readonly utf8: boolean,
  ) {}

  matches(text: Bytes): boolean {
    return this.matchFrom(text, 0, true) === text.length;
  }

  matchesVisible(name: Bytes): boolean {
    if (name[0] !== '.') return this.matches(name);
    return new Search(name, this.utf8, true).ends(this.nodes, 0).has(name.length);
  }

  matchFrom(text: Bytes, start: number, longest: boolean): number {
    const automaton = this.automatonFor(text);
    if (automaton) return automaton.matchFrom(text, start, longest);
    let best = -1;
    for (const end of new Search(text, this.utf8).ends(this.nodes, start)) {
      if (best < 0 || end > best === longest) best = end;
    }
    return best;
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    if (this.automatonFor(text)?.hasSuffix(text) === false) return -1;
    return this.find(text, longest ? 0 : text.length, longest ? 'longestSuffix' : 'shortestSuffix');
  }

  search(text: Bytes, from: number): number {
    return this.find(text, from, 'match');
  }

  private automatonFor(text: Bytes): Automata.GlobAutomaton | undefined {
    if (this.automaton === undefined && text.length < LONG_TEXT && ++this.uses < MANY_USES) return undefined;
    this.automaton ??=
      !hasNegation(this.nodes) &&
      new (require('./glob-automaton.ts') as typeof Automata).GlobAutomaton(this.nodes, this.utf8);
    return this.automaton || undefined;
  }

  private find(text: Bytes, from: number, quest: Quest): number {
    const known = effort.answers && answerTo<number>(this, text, from, quest);
    return known ? known.value : this.findFrom(text, from, quest, from, new Search(text, this.utf8));
  }

  private findFrom(text: Bytes, from: number, quest: Quest, first: number, search: Search): number {
    const automaton = this.automatonFor(text);
    const fits = (start: number): boolean => {
      if (automaton && quest === 'match') return automaton.matchFrom(text, start, false) >= 0;
      if (automaton) return automaton.matchFrom(text, start, true) === text.length;
      const ends = search.ends(this.nodes, start);
      return quest === 'match' ? ends.size > 0 : ends.has(text.length);
    };
    let start = first;
    try {
      for (; start >= 0 && start <= text.length; checkpoint(2)) {
        if ((!this.utf8 || startsCharacter(text, start)) && fits(start)) return start;
        start += quest === 'shortestSuffix' ? -1 : 1;
      }
      return -1;
    } catch (error) {
      throw resumable(error, [this, text, from, quest], () => this.findFrom(text, from, quest, start, search));
    }
  }
}
