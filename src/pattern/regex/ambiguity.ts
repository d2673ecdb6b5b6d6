import type { Bytes } from '../../../grammar/bytes.ts';
import type { CharacterSet } from '../character-set.ts';
import { canBeEmpty, children, contains, flatten, isAnchored, type RegexNode, type Repeat } from './tree.ts';

/** A set of characters: a bit for each in ASCII, and one for all others. */
type Starts = bigint;

/** What comes after a node. */
interface Sequel {
  readonly starts: Starts;
  /** Nothing after the node can fail. */
  readonly isCertain: boolean;
  readonly inLoop: boolean;
}

/** The most steps that a backtracking search of one text may take. */
const BUDGET = 4_000_000;
/** JavaScript's engine keeps a frame for each round of a loop over more than one character. */
const MOST_ROUNDS = 100_000;

const knownStarts = new WeakMap<CharacterSet, Starts>();

function setStarts(set: CharacterSet): Starts {
  let bits = knownStarts.get(set);
  if (bits === undefined) knownStarts.set(set, (bits = BigInt(`0b${set.ascii.join('')}${set.isNarrow ? 0 : 1}`)));
  return bits;
}

function starts(node: RegexNode): Starts {
  if (node.type === 'set') return setStarts(node.set);
  let bits = 0n;
  for (const child of children(node)) {
    bits |= starts(child);
    if (node.type === 'sequence' && !canBeEmpty(child)) break;
  }
  return bits;
}

function alwaysMatches(node: RegexNode): boolean {
  if (node.type === 'repeat' && node.min === 0) return true;
  return (
    node.type !== 'set' && node.type !== 'assertion' && node.type !== 'enclosure' && children(node).every(alwaysMatches)
  );
}

function literalText(node: RegexNode): Bytes | undefined {
  const parts = flatten(node).map((part) => (part.type === 'set' ? part.set.literal : undefined));
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** Whether at most one of the alternatives can match at any place. */
function areExclusive(items: readonly RegexNode[]): boolean {
  const words = items.map(literalText);
  if (words.every((word) => word !== undefined))
    return words.sort().every((word, index) => index === 0 || !word.startsWith(words[index - 1]));
  let seen = 0n;
  return items.every((item) => {
    const bits = starts(item);
    const isApart = (seen & bits) === 0n && !canBeEmpty(item);
    seen |= bits;
    return isApart;
  });
}

/** Finds the places where a pattern can go on in more than one way, and so bounds what backtracking costs. */
export class Ambiguity {
  /** The ways to match at one start are at most `factor` times the text's length to the power of `degree`. */
  factor = 1;
  private degree = 0;
  /** Some loop may run far before the match fails. */
  private scans = false;
  /** There is a choice, or a loop over more than one character. */
  private branches = false;

  constructor(private readonly root: RegexNode) {
    this.visit(root, { starts: 0n, isCertain: true, inLoop: false });
  }

  /** Whether the first match that a greedy search finds is also the longest. */
  get firstIsLongest(): boolean {
    // Where only single characters repeat, a path that falls behind the greedy one can only overtake it by joining it.
    return !this.branches || (this.factor === 1 && this.degree === 0) || isAnchored(this.root, 'end');
  }

  /** The length of text up to which backtracking is sure to be quick. It is negative where there is none. */
  get safeLength(): number {
    const power = this.degree + (this.scans ? (isAnchored(this.root, 'start') ? 1 : 2) : 0);
    if (this.factor > 1000) return -1;
    const length = power <= 1 ? Infinity : (BUDGET / this.factor) ** (1 / power);
    return this.branches ? Math.min(length, MOST_ROUNDS) : length;
  }

  private visit(node: RegexNode, sequel: Sequel): void {
    if (node.type === 'repeat') return this.visitRepeat(node, sequel);
    if (node.type === 'enclosure') {
      // A look-around is a search of its own, which may be made at every step.
      if (contains(node, (inner) => inner.type === 'repeat' && inner.max > 100)) this.degree++;
      return this.visit(node.body, { starts: 0n, isCertain: false, inLoop: false });
    }
    if (node.type === 'choice') {
      this.branches = true;
      if (!areExclusive(node.items)) this.factor *= sequel.inLoop ? Infinity : node.items.length;
      return node.items.forEach((item) => this.visit(item, sequel));
    }
    let rest = sequel;
    for (const item of children(node).toReversed()) {
      this.visit(item, rest);
      const isCertain = rest.isCertain && alwaysMatches(item);
      rest = { starts: starts(item) | (canBeEmpty(item) ? rest.starts : 0n), isCertain, inLoop: rest.inLoop };
    }
  }

  private visitRepeat({ body, min, max }: Repeat, sequel: Sequel): void {
    const first = starts(body);
    const isSimple = body.type === 'set';
    // Where nothing after a loop can fail, it never gives anything back.
    const isFinal = sequel.isCertain && isSimple;
    this.branches ||= !isSimple;
    this.scans ||= max > 100 && !(isFinal && min <= 100);
    if (max > min && (first & sequel.starts) !== 0n) {
      if (sequel.inLoop) this.factor = Infinity;
      else if (max === Infinity) this.degree++;
      else this.factor *= max - min + 1;
    }
    const loops = max > 1;
    this.visit(body, {
      starts: sequel.starts | (loops ? first : 0n),
      isCertain: false,
      inLoop: sequel.inLoop || loops,
    });
  }
}
