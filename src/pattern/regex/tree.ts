import type { CharacterSet } from '../character-set.ts';
import { OversizedRegex, type RegexSyntaxError } from '../regex-syntax.ts';

export type Assertion =
  | 'start'
  | 'end'
  | 'lineStart'
  | 'lineEnd'
  | 'boundary'
  | 'noBoundary'
  | 'wordStart'
  | 'wordEnd'
  | 'noWordBefore'
  | 'noWordAfter';

/** A part that is matched on its own, and never tried again in another way. */
export type Enclosure = 'atomic' | 'ahead' | 'notAhead';

export type RegexNode =
  | { type: 'set'; set: CharacterSet }
  | { type: 'assertion'; kind: Assertion }
  | { type: 'sequence'; items: RegexNode[] }
  | { type: 'choice'; items: RegexNode[] }
  | { type: 'group'; index: number; body: RegexNode }
  | { type: 'repeat'; body: RegexNode; min: number; max: number; lazy?: boolean }
  | { type: 'backreference'; index: number; ignoreCase: boolean }
  | { type: 'enclosure'; kind: Enclosure; body: RegexNode }
  /** Steps back over characters, which makes a look-behind of a look-ahead. */
  | { type: 'retreat'; count: number }
  /** Perl's `\K`. */
  | { type: 'keep' };

export type Repeat = RegexNode & { type: 'repeat' };

export const DEEPEST_NESTING = 500;
const LARGEST_SIZE = 2_000_000;

export function tooBig(): RegexSyntaxError {
  return new OversizedRegex('Regular expression too big');
}

export function children(node: RegexNode): readonly RegexNode[] {
  return 'items' in node ? node.items : 'body' in node ? [node.body] : [];
}

/** Whether the node or one inside it passes the test. */
export function contains(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || children(node).some((child) => contains(child, test));
}

/** The number of nodes once counted repeats are written out. Throws where that is too many, or they nest too deeply. */
export function checkedSize(node: RegexNode, depth: number = 0): number {
  if (depth > 3 * DEEPEST_NESTING) throw tooBig();
  const inner = children(node).reduce((sum, child) => sum + checkedSize(child, depth + 1), 0);
  const size = 1 + inner * (node.type === 'repeat' ? Math.max(1, node.max === Infinity ? node.min : node.max) : 1);
  if (size > LARGEST_SIZE) throw tooBig();
  return size;
}

export function canBeEmpty(node: RegexNode): boolean {
  if (node.type === 'set') return false;
  if (node.type === 'choice') return node.items.some(canBeEmpty);
  if (node.type === 'repeat' && node.min === 0) return true;
  return (node.type === 'enclosure' && node.kind !== 'atomic') || children(node).every(canBeEmpty);
}

/** Whether every match begins at the start of the text, or finishes at its end. */
export function isAnchored(node: RegexNode, side: 'start' | 'end'): boolean {
  if (node.type === 'assertion') return node.kind === side;
  if (node.type === 'group') return isAnchored(node.body, side);
  if (node.type === 'choice') return node.items.every((item) => isAnchored(item, side));
  const outermost = node.type === 'sequence' ? node.items.at(side === 'start' ? 0 : -1) : undefined;
  return outermost !== undefined && isAnchored(outermost, side);
}

/** The parts that follow one another, whatever groups they are in. */
export function flatten(node: RegexNode): RegexNode[] {
  if (node.type === 'group') return flatten(node.body);
  return node.type === 'sequence' ? node.items.flatMap(flatten) : [node];
}
