import { type Bytes, decode, encode, isAscii } from '../../grammar/bytes.ts';
import { PatternCache } from './cache.ts';
import { type MatchOptions, namedSet } from './character-set.ts';
import { RegexMachine } from './regex-machine.ts';
import { type Assertion, type RegexNode, RegexParser } from './regex-syntax.ts';

/** The whole match, then each group. A group that took no part is undefined. */
export type Captures = (Bytes | undefined)[];

export interface Regex {
  /** Finds the leftmost-longest match. */
  exec(text: Bytes): Captures | undefined;
}

/** Backtracking takes time of up to the text's length to the power of this many loops, plus one. */
const MOST_NATIVE_LOOPS = 3;
/** Up to this length of text even the worst of those cases is quick. */
const LONGEST_NATIVE_TEXT = 200;

function descendants(node: RegexNode): RegexNode[] {
  if ('items' in node) return [node, ...node.items.flatMap(descendants)];
  return 'body' in node ? [node, ...descendants(node.body)] : [node];
}

function assertionSource(kind: Assertion): string {
  const word = namedSet('word', false).source;
  const [opens, closes] = [`(?<!${word})(?=${word})`, `(?<=${word})(?!${word})`];
  return { '^': '^', $: '$', '<': opens, '>': closes, b: `(?:${opens}|${closes})`, B: `(?!${opens}|${closes})` }[kind];
}

function nativeSource(node: RegexNode): string {
  switch (node.type) {
    case 'set':
      return node.set.source;
    case 'assertion':
      return assertionSource(node.kind);
    case 'sequence':
      return node.items.map(nativeSource).join('');
    case 'choice':
      return node.items.map(nativeSource).join('|');
    case 'group':
      return `(${nativeSource(node.body)})`;
    case 'repeat':
      return `(?:${nativeSource(node.body)}){${node.min},${node.max === Infinity ? '' : node.max}}`;
    case 'backreference':
      return `\\${node.index}`;
  }
}

function native(root: RegexNode, { utf8, ignoreCase }: MatchOptions): Regex {
  const expression = new RegExp(nativeSource(root), ignoreCase ? 'iu' : 'u');
  return {
    exec(text: Bytes): Captures | undefined {
      if (isAscii(text)) return expression.exec(text) ?? undefined;
      return expression.exec(decode(text, utf8))?.map((group: string | undefined) => group && encode(group));
    },
  };
}

function build(pattern: Bytes, options: MatchOptions): Regex {
  const parser = new RegexParser(pattern, options);
  const root = parser.choice();
  const nodes = descendants(root);
  if (nodes.some((node) => node.type === 'backreference')) return native(root, options);
  const machine = new RegexMachine(root, parser.groups, options.utf8);
  // Without choices, and with only single characters repeated, the first greedy match is also the longest.
  const greedyIsLongest = nodes.every(
    (node) => node.type !== 'choice' && (node.type !== 'repeat' || node.body.type === 'set'),
  );
  const loops = nodes.filter((node) => node.type === 'repeat' && node.max > node.min).length;
  if (!greedyIsLongest || loops > MOST_NATIVE_LOOPS) return machine;
  const quick = native(root, options);
  return { exec: (text) => (loops === 0 || text.length <= LONGEST_NATIVE_TEXT ? quick : machine).exec(text) };
}

const cache = new PatternCache<Regex>();

/** Compiles a POSIX extended regular expression. Throws `RegexSyntaxError`. */
export function compileRegex(pattern: Bytes, options: MatchOptions): Regex {
  const variant = Number(options.utf8) + 2 * Number(options.ignoreCase);
  return cache.get(variant, pattern) ?? cache.add(variant, pattern, build(pattern, options));
}
