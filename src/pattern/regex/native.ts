import { type Bytes, isAscii } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import { type CharacterSet, isStray } from '../character-set.ts';
import type { RegexOptions } from '../regex-syntax.ts';
import { Ambiguity } from './ambiguity.ts';
import { type Assertion, canBeEmpty, checkedSize, contains, flatten, type RegexNode } from './tree.ts';

const ASSERTIONS: Readonly<Record<Exclude<Assertion, 'lineStart' | 'lineEnd'>, string>> = {
  start: '^',
  end: '$',
  boundary: '\\b',
  noBoundary: '\\B',
  wordStart: '\\b(?=\\w)',
  wordEnd: '\\b(?<=\\w)',
  noWordBefore: '(?<!\\w)',
  noWordAfter: '(?!\\w)',
};

/** The most bytes of text times nodes of pattern for one search, since nothing can interrupt it. */
const MOST_WORK = 100_000_000;
/** The effort of a search that backtracks as much as `Ambiguity` lets it. */
const WORST_EFFORT = 1_000_000;

/** A text is searched again after each match, and must not be checked each time. */
const lastChecked = { text: '' as Bytes, isAscii: true };

function byteSource(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** Whether `setSource` is right for all texts, and not only for those in ASCII. */
export function isBytewise(set: CharacterSet, utf8: boolean): boolean {
  // A lone byte beyond ASCII must not match part of a character.
  return !utf8 || set.isNarrow || (set.literal?.length ?? 0) > 1;
}

/** A JavaScript expression for the set, over bytes. */
export function setSource(set: CharacterSet, utf8: boolean): string {
  const { literal } = set;
  if (literal !== undefined) return [...literal].map((byte) => byteSource(byte.charCodeAt(0))).join('');
  const limit = utf8 || set.isNarrow ? 128 : 256;
  const has = (byte: number): boolean => byte < limit && set.has(isStray(0xdc00 + byte) ? 0xdc00 + byte : byte);
  let ranges = '';
  for (let byte = 0; byte < limit; byte++) {
    if (!has(byte)) continue;
    ranges += `${byteSource(byte)}-`;
    while (has(byte + 1)) byte++;
    ranges += byteSource(byte);
  }
  return `[${ranges}]`;
}

function looksBehind(body: RegexNode): boolean {
  return body.type === 'choice' && flatten(body.items[0])[0]?.type === 'retreat';
}

function hasGroup(node: RegexNode): boolean {
  return contains(node, ({ type }) => type === 'group');
}

function source(node: RegexNode, options: RegexOptions): string {
  if (node.type === 'set') return setSource(node.set, options.utf8);
  if (node.type === 'sequence') return node.items.map((item) => source(item, options)).join('');
  if (node.type === 'choice') return `(?:${node.items.map((item) => source(item, options)).join('|')})`;
  if (node.type === 'group') return `(${source(node.body, options)})`;
  if (node.type === 'repeat')
    return `(?:${source(node.body, options)}){${node.min},${node.max === Infinity ? '' : node.max}}${node.lazy ? '?' : ''}`;
  if (node.type === 'retreat') return '';
  if (node.type === 'enclosure')
    return `(?${looksBehind(node.body) ? '<' : ''}${node.kind === 'ahead' ? '=' : '!'}${source(node.body, options)})`;
  const { kind } = node as RegexNode & { type: 'assertion' };
  const inLine = `[^${byteSource((options.lineBreak ?? '\n').charCodeAt(0))}]`;
  return kind === 'lineStart' ? `(?<!${inLine})` : kind === 'lineEnd' ? `(?!${inLine})` : ASSERTIONS[kind];
}

function isUntranslatable(node: RegexNode): boolean {
  if (node.type === 'repeat') return canBeEmpty(node.body);
  if (node.type === 'enclosure') return node.kind === 'atomic' || hasGroup(node);
  return node.type === 'backreference' || node.type === 'keep';
}

/** JavaScript clears the groups inside a loop on each round, and POSIX and Perl keep them. */
function clearsGroups(node: RegexNode): boolean {
  if (node.type !== 'repeat' || node.max <= 1) return false;
  return contains(node.body, (inner) => inner.type === 'group' && inner !== node.body);
}

function readsCharacters(node: RegexNode): boolean {
  if (node.type === 'assertion') return !/^(start|end|line)/.test(node.kind);
  return node.type === 'set' && !isBytewise(node.set, true);
}

/** Turns `a\Kb` into `(a)b`, where the pattern has no groups of its own. */
function withKeepAsGroup(root: RegexNode): RegexNode | undefined {
  if (root.type !== 'sequence') return undefined;
  const at = root.items.findIndex(({ type }) => type === 'keep');
  if (at < 0 || hasGroup(root)) return undefined;
  const dropped: RegexNode = { type: 'group', index: 1, body: { type: 'sequence', items: root.items.slice(0, at) } };
  return { type: 'sequence', items: [dropped, ...root.items.slice(at + 1)] };
}

/** JavaScript's own engine, for the patterns and texts where it is sure to be quick and to give the right answer. */
export class NativeMatcher {
  /** It finds the right match and groups, and not only whether there is one. */
  readonly isExact: boolean;
  private readonly safeLength: number;
  private readonly needsAscii: boolean;
  private readonly expression: RegExp;
  private withOffsets: RegExp | undefined;
  /** The most effort for a text is its length times the one, and its square times the other. */
  private readonly linear: number;
  private readonly quadratic: number;

  private constructor(
    root: RegexNode,
    options: RegexOptions,
    /** The only group holds what `\K` leaves out of the match. */
    private readonly dropsGroup: boolean,
  ) {
    const ambiguity = new Ambiguity(root);
    this.isExact = (options.syntax === 'perl' || ambiguity.firstIsLongest) && !contains(root, clearsGroups);
    const work = checkedSize(root) * ambiguity.factor;
    this.safeLength = Math.min(ambiguity.safeLength, MOST_WORK / work);
    this.linear = work / 32;
    this.quadratic = WORST_EFFORT / ambiguity.safeLength ** 2;
    this.needsAscii = options.utf8 && contains(root, readsCharacters);
    this.expression = new RegExp(source(root, options), 'g');
  }

  static for(root: RegexNode, options: RegexOptions): NativeMatcher | undefined {
    const tree = withKeepAsGroup(root) ?? root;
    return contains(tree, isUntranslatable) ? undefined : new NativeMatcher(tree, options, tree !== root);
  }

  suits(text: Bytes, from: number): boolean {
    if (text.length - from > this.safeLength) return false;
    if (!this.needsAscii) return true;
    if (from === 0 || text !== lastChecked.text) lastChecked.isAscii = isAscii(text);
    lastChecked.text = text;
    return lastChecked.isAscii;
  }

  test(text: Bytes): boolean {
    this.expression.lastIndex = 0;
    this.spendOn(text.length);
    return this.expression.test(text);
  }

  exec(text: Bytes, from: number): RegExpExecArray | undefined {
    this.expression.lastIndex = from;
    const match = this.expression.exec(text) ?? undefined;
    this.spendOn((match ? this.expression.lastIndex : text.length) - from);
    if (match && this.dropsGroup) {
      const { length } = match.pop()!;
      match[0] = match[0].slice(length);
      match.index += length;
    }
    return match;
  }

  search(text: Bytes, from: number): number[] | undefined {
    const match = this.exec(text, from);
    if (!match || match.length === 1) return match && [match.index, match.index + match[0].length];
    const expression = (this.withOffsets ??= new RegExp(this.expression, 'dy'));
    expression.lastIndex = match.index;
    const offsets: number[] = [];
    for (const span of expression.exec(text)!.indices!) offsets.push(span?.[0] ?? -1, span?.[1] ?? -1);
    return offsets;
  }

  private spendOn(length: number): void {
    spend((2 + length * (this.linear + length * this.quadratic)) | 0);
  }
}
