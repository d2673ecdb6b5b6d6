import type { CharacterSet } from '../character-set.ts';
import { isBytewise, setSource } from './native.ts';
import { flatten, type RegexNode } from './tree.ts';

/** Something that every match contains, as a JavaScript expression that has no loops. */
interface Clue {
  readonly source: string;
  /** Roughly, how many bits of surprise there are in finding it. */
  readonly rarity: number;
}

const NO_CLUE: Clue = { source: '', rarity: 0 };
const LONGEST_RUN = 32;
const MOST_ALTERNATIVES = 200;
const LEAST_USEFUL_RARITY = 3;

function runClue(run: readonly CharacterSet[], utf8: boolean): Clue {
  const sets = run.slice(0, LONGEST_RUN);
  const size = (set: CharacterSet): number => set.ascii.reduce((sum, bit) => sum + bit, 0) || 1;
  return {
    source: sets.map((set) => setSource(set, utf8)).join(''),
    rarity: sets.reduce((sum, set) => sum + Math.log2(128 / size(set)), 0),
  };
}

function innerClue(node: RegexNode, utf8: boolean): Clue {
  if (node.type === 'repeat' && node.min > 0 && node.body.type !== 'set') return bestClue(node.body, utf8);
  if (node.type === 'enclosure' && node.kind !== 'notAhead') return bestClue(node.body, utf8);
  if (node.type !== 'choice' || node.items.length > MOST_ALTERNATIVES) return NO_CLUE;
  const clues = node.items.map((item) => bestClue(item, utf8));
  const rarity = Math.min(...clues.map((clue) => clue.rarity));
  return { source: clues.map((clue) => clue.source).join('|'), rarity };
}

function bestClue(node: RegexNode, utf8: boolean): Clue {
  const clues: Clue[] = [];
  let run: CharacterSet[] = [];
  for (const part of flatten(node)) {
    if (part.type === 'assertion' || part.type === 'keep') continue;
    const { body, min, max } = part.type === 'repeat' ? part : { body: part, min: 1, max: 1 };
    const isPlain = body.type === 'set' && isBytewise(body.set, utf8);
    const required = isPlain ? new Array<CharacterSet>(Math.min(min, LONGEST_RUN)).fill(body.set) : [];
    run.push(...required);
    if (isPlain && max === required.length) continue;
    clues.push(runClue(run, utf8), innerClue(part, utf8));
    run = required;
  }
  return clues.reduce((best, clue) => (clue.rarity > best.rarity ? clue : best), runClue(run, utf8));
}

/** An expression that takes linear time and matches in every text that the pattern does, if there is a useful one. */
export function clueFor(root: RegexNode, utf8: boolean): RegExp | undefined {
  const { source, rarity } = bestClue(root, utf8);
  return rarity >= LEAST_USEFUL_RARITY ? new RegExp(source, 'g') : undefined;
}
