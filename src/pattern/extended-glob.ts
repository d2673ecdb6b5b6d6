import type { Bytes } from '../../grammar/bytes.ts';
import { widthAt } from './character-set.ts';
import { type GlobGroup, type GlobNode, matchAtom } from './glob-syntax.ts';
import type { Glob } from './glob.ts';

type Positions = ReadonlySet<number>;

/** Follows all the positions that a pattern can reach in one text at once, which bounds the time by a polynomial. */
class Search {
  private readonly remembered = new Map<GlobGroup, Map<number, Positions>>();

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

  boundaries(start: number): number[] {
    const found: number[] = [];
    for (let index = start; index <= this.text.length; index += widthAt(this.text, index, this.utf8)) found.push(index);
    return found;
  }

  private advance(node: GlobNode, from: Positions): Positions {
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
    if (!ends)
      byStart.set(start, (ends = new Set(group.alternatives.flatMap((nodes) => [...this.ends(nodes, start)]))));
    return ends;
  }
}

/** A pattern with extglob groups. */
export class ExtendedGlob implements Glob {
  constructor(
    private readonly nodes: GlobNode[],
    private readonly utf8: boolean,
  ) {}

  matches(text: Bytes): boolean {
    return new Search(text, this.utf8).ends(this.nodes, 0).has(text.length);
  }

  matchesVisible(name: Bytes): boolean {
    return new Search(name, this.utf8, name[0] === '.').ends(this.nodes, 0).has(name.length);
  }

  matchFrom(text: Bytes, start: number, longest: boolean): number {
    let best = -1;
    for (const end of new Search(text, this.utf8).ends(this.nodes, start)) {
      if (best < 0 || end > best === longest) best = end;
    }
    return best;
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    const search = new Search(text, this.utf8);
    const starts = search.boundaries(0);
    if (!longest) starts.reverse();
    return starts.find((start) => search.ends(this.nodes, start).has(text.length)) ?? -1;
  }

  search(text: Bytes, from: number): number {
    const search = new Search(text, this.utf8);
    for (let start = from; start <= text.length; start += widthAt(text, start, this.utf8)) {
      if (search.ends(this.nodes, start).size > 0) return start;
    }
    return -1;
  }
}
