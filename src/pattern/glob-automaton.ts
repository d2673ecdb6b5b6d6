import { type Bytes, characters, codePointAt } from '../../grammar/bytes.ts';
import { anySet, singleSet } from './character-set.ts';
import type { GlobNode } from './glob-parser.ts';
import { Alphabet } from './regex/alphabet.ts';
import { Automaton } from './regex/automaton.ts';
import { Program } from './regex/program.ts';
import type { RegexNode } from './regex/tree.ts';

/** In a glob, a byte that is no character still matches `?`. */
class GlobAlphabet extends Alphabet {
  override accepts(set: Parameters<Alphabet['accepts']>[0], point: number): boolean {
    return set.has(point);
  }
}

function translate(nodes: readonly GlobNode[], utf8: boolean): RegexNode {
  const any: RegexNode = { type: 'set', set: anySet() };
  const items = nodes.flatMap((node): RegexNode | RegexNode[] => {
    if (node.type === 'any') return any;
    if (node.type === 'set') return node;
    if (node.type === 'star') return { type: 'repeat', body: any, min: 0, max: Infinity };
    if (node.type === 'text') {
      const points = characters(node.text, utf8).map((character) => codePointAt(character, 0, character.length));
      return points.map((point) => ({ type: 'set', set: singleSet(point, false) }));
    }
    const body: RegexNode = { type: 'choice', items: node.alternatives.map((inner) => translate(inner, utf8)) };
    const { kind } = node;
    return kind === '@' ? body : { type: 'repeat', body, min: Number(kind === '+'), max: kind === '?' ? 1 : Infinity };
  });
  return { type: 'sequence', items };
}

/** A glob without `!( )` as a regular expression, whose time is linear in the text and whose memory is not. */
export class GlobAutomaton {
  private readonly anchored: Automaton;
  private readonly floating: Automaton;

  constructor(nodes: readonly GlobNode[], utf8: boolean) {
    const program = new Program(translate(nodes, utf8), 0, false);
    const alphabet = new GlobAlphabet({ utf8, ignoreCase: false });
    this.anchored = new Automaton(program, alphabet, true);
    this.floating = new Automaton(program, alphabet, false);
  }

  matchFrom(text: Bytes, start: number, longest: boolean): number {
    return this.anchored.scan(text, start, longest ? 'last' : 'first');
  }

  hasSuffix(text: Bytes): boolean {
    return this.floating.scan(text, 0, 'last') === text.length;
  }
}
