import { type Bytes, codePointAt } from '../../grammar/bytes.ts';
import { demand, spend } from '../../grammar/effort.ts';
import { GLOB_BRACKETS, parseBracket } from './bracket.ts';
import { type CharacterSet, singleSet, widthAt } from './character-set.ts';
import { type GlobOptions, GROUP_KINDS } from './glob-syntax.ts';

/** What matches a fixed number of characters. */
export type Atom = { type: 'text'; text: Bytes } | { type: 'any' } | { type: 'set'; set: CharacterSet };

export interface GlobGroup {
  type: 'group';
  kind: string;
  alternatives: GlobNode[][];
}

export type GlobNode = Atom | { type: 'star' } | GlobGroup;

/** In bytes, with its set. */
const NODE_SIZE = 400;

/** Splits the inside of the group whose parenthesis is at `open`. Undefined where it is never closed. */
function splitGroup(pattern: Bytes, open: number, options: GlobOptions): { texts: Bytes[]; end: number } | undefined {
  const texts: Bytes[] = [];
  let from = open + 1;
  let depth = 0;
  for (let index = from; index < pattern.length; index++) {
    const character = pattern[index];
    spend(character === '[' ? 100 : 1);
    if (character === '\\') index++;
    else if (character === '[') index = (parseBracket(pattern, index, GLOB_BRACKETS, options)?.end ?? index + 1) - 1;
    else if (character === '(') depth++;
    else if (character === ')' && depth > 0) depth--;
    else if (depth === 0 && (character === '|' || character === ')')) {
      texts.push(pattern.slice(from, index));
      from = index + 1;
      if (character === ')') return { texts, end: from };
    }
  }
  return undefined;
}

export function parseGlob(pattern: Bytes, options: GlobOptions): GlobNode[] {
  const nodes: GlobNode[] = [];
  for (let index = 0; index < pattern.length;) {
    const character = pattern[index];
    spend(character === '[' ? 100 : 10);
    demand(NODE_SIZE * nodes.length);
    const opensGroup = options.extglob && pattern[index + 1] === '(' && GROUP_KINDS.includes(character);
    const group = opensGroup ? splitGroup(pattern, index + 1, options) : undefined;
    const bracket = character === '[' ? parseBracket(pattern, index, GLOB_BRACKETS, options) : undefined;
    const last = nodes.at(-1);
    if (group) {
      nodes.push({ type: 'group', kind: character, alternatives: group.texts.map((text) => parseGlob(text, options)) });
      index = group.end;
    } else if (bracket) {
      nodes.push({ type: 'set', set: bracket.set });
      index = bracket.end;
    } else if (character === '*' || character === '?') {
      if (character === '?' || last?.type !== 'star') nodes.push({ type: character === '*' ? 'star' : 'any' });
      index++;
    } else {
      if (character === '\\' && index + 1 < pattern.length) index++;
      const text = pattern.slice(index, (index += widthAt(pattern, index, options.utf8)));
      if (options.ignoreCase && /[a-z\x80-\xff]/i.test(text)) {
        nodes.push({ type: 'set', set: singleSet(codePointAt(text, 0, text.length), true) });
      } else if (last?.type === 'text') last.text += text;
      else nodes.push({ type: 'text', text });
    }
  }
  return nodes;
}

/** Where the atom ends if it matches at `index`, else -1. */
export function matchAtom(atom: Atom, text: Bytes, index: number, utf8: boolean): number {
  if (atom.type === 'text') return text.startsWith(atom.text, index) ? index + atom.text.length : -1;
  if (index >= text.length) return -1;
  const width = widthAt(text, index, utf8);
  return atom.type === 'any' || atom.set.has(codePointAt(text, index, width)) ? index + width : -1;
}
