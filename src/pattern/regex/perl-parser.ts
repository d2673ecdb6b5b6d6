import type { Bytes } from '../../../grammar/bytes.ts';
import { anySet, CharacterSet, singleSet } from '../character-set.ts';
import { type RegexOptions, RegexSyntaxError, UnsupportedRegex } from '../regex-syntax.ts';
import { asciiClass, PerlCharacterParser } from './perl-characters.ts';
import { type Assertion, children, type RegexNode } from './tree.ts';

const ASSERTIONS: Readonly<Record<string, Assertion>> = { A: 'start', z: 'end', b: 'boundary', B: 'noBoundary' };
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y;
const COMMENTS = /(?:\(\?#[^)]*\))+/y;
const COMMENTS_AND_SPACE = /(?:\(\?#[^)]*\)|[\t-\r ]|#[^\n]*)+/y;
const GROUP_NAME = /\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y;
const FLAGS = /\?([imsxU]*)(?:-([imsxU]*))?([:)])/y;
const REFERENCE = /g(-?\d+)|g\{(-?\w+)\}|k<(\w+)>|k\{(\w+)\}|k'(\w+)'|([1-9])(?!\d)/y;
const LARGEST_REPEAT = 65535;

function sequenceOf(...items: RegexNode[]): RegexNode {
  return { type: 'sequence', items };
}

function characterNode(character: Bytes): RegexNode {
  return { type: 'set', set: singleSet(character.charCodeAt(0), false) };
}

/** Spells `\Q...\E` with one backslash for each special character. */
function withoutQuoting(pattern: Bytes): Bytes {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (whole, quoted?: Bytes) =>
    whole === '\\E' ? '' : (quoted?.replace(/[^\w\x80-\xff]/g, '\\$&') ?? whole),
  );
}

/** The number of characters in every match, or NaN where that varies. */
function fixedLength(node: RegexNode): number {
  if (node.type === 'set') return 1;
  if (node.type === 'backreference') return NaN;
  if (node.type === 'enclosure' && node.kind !== 'atomic') return 0;
  const lengths = children(node).map(fixedLength);
  if (node.type === 'choice') return lengths.every((length) => length === lengths[0]) ? lengths[0] : NaN;
  if (node.type === 'repeat') return node.min === node.max ? node.min * lengths[0] : NaN;
  return lengths.reduce((sum, length) => sum + length, 0);
}

function lookingBehind(body: RegexNode): RegexNode {
  const items = (body.type === 'choice' ? body.items : [body]).map((item) => {
    const count = fixedLength(item);
    if (Number.isNaN(count)) throw new RegexSyntaxError('lookbehind assertion is not fixed length');
    return sequenceOf({ type: 'retreat', count }, item);
  });
  return { type: 'choice', items };
}

/** Parses Perl's syntax, without recursion, conditions and verbs. */
export class PerlParser extends PerlCharacterParser {
  /** The letters of the flags that are on, as in `(?i)`. */
  private flags: string;
  private readonly names = new Map<string, number>();
  private highestReference = 0;

  constructor(pattern: Bytes, options: RegexOptions, earlierGroups: number) {
    super(withoutQuoting(pattern), options, earlierGroups);
    this.flags = options.ignoreCase ? 'i' : '';
  }

  parse(): RegexNode {
    const root = this.choice('|');
    if (!this.atEnd) throw new RegexSyntaxError('unmatched closing parenthesis');
    if (this.highestReference > this.groups) throw new RegexSyntaxError('reference to non-existent subpattern');
    return root;
  }

  protected sequence(): RegexNode {
    const items: RegexNode[] = [];
    for (this.skipComments(); !this.atEnd && !this.sees('|') && !this.sees(')'); this.skipComments())
      items.push(this.repeated(this.atom()));
    return { type: 'sequence', items };
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private skipComments(): void {
    this.scan(this.has('x') ? COMMENTS_AND_SPACE : COMMENTS);
  }

  private repeated(body: RegexNode): RegexNode {
    this.skipComments();
    const match = body.type === 'assertion' ? undefined : this.scan(QUANTIFIER);
    if (!match) return body;
    const [, sign, low, comma, high, manner] = match;
    const min = sign ? Number(sign === '+') : Number(low);
    const max = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(high || Infinity) : min;
    if (min > max) throw new RegexSyntaxError('numbers out of order in {} quantifier');
    if ((max === Infinity ? min : max) > LARGEST_REPEAT) throw new RegexSyntaxError('number too big in {} quantifier');
    if (manner === '+') return { type: 'enclosure', kind: 'atomic', body: { type: 'repeat', body, min, max } };
    return { type: 'repeat', body, min, max, lazy: (manner === '?') !== this.has('U') };
  }

  private atom(): RegexNode {
    if (this.scan(QUANTIFIER)) throw new RegexSyntaxError('quantifier does not follow a repeatable item');
    if (this.eat('(')) return this.group();
    if (this.eat('[')) return { type: 'set', set: this.bracket(this.has('i')) };
    if (this.eat('.')) return { type: 'set', set: anySet(this.has('s') ? undefined : '\n') };
    if (this.eat('^')) return { type: 'assertion', kind: this.has('m') ? 'lineStart' : 'start' };
    if (this.eat('$')) return { type: 'assertion', kind: this.has('m') ? 'lineEnd' : 'end' };
    return this.eat('\\') ? this.escape() : { type: 'set', set: singleSet(this.character(), this.has('i')) };
  }

  private group(): RegexNode {
    const outerFlags = this.flags;
    const change = this.scan(FLAGS);
    if (change) {
      this.flags = [...(this.flags + change[1])].filter((flag) => !change[2]?.includes(flag)).join('');
      return change[3] === ')' ? sequenceOf() : sequenceOf(this.body(outerFlags));
    }
    if (this.eat('?>')) return { type: 'enclosure', kind: 'atomic', body: this.body(outerFlags) };
    const look = this.scan(/\?(<?)([=!])/y);
    if (look) {
      const body = this.body(outerFlags);
      return {
        type: 'enclosure',
        kind: look[2] === '=' ? 'ahead' : 'notAhead',
        body: look[1] ? lookingBehind(body) : body,
      };
    }
    const reference = this.scan(/\?P=(\w+)\)/y);
    if (reference) return this.reference(reference[1]);
    const name = this.scan(GROUP_NAME);
    if (!name && (this.sees('?') || this.sees('*')))
      throw new UnsupportedRegex(
        `unrecognized or unsupported group (${this.pattern.slice(this.index, this.index + 2)}`,
      );
    const index = ++this.groups;
    if (name) this.names.set(name[1] ?? name[2], index);
    return { type: 'group', index, body: this.body(outerFlags) };
  }

  private body(outerFlags: string): RegexNode {
    const body = this.nested('|');
    if (!this.eat(')')) throw new RegexSyntaxError('missing closing parenthesis');
    this.flags = outerFlags;
    return body;
  }

  private reference(name: string): RegexNode {
    const number = Number(name);
    const index = this.names.get(name) ?? number + (number < 0 ? this.groups + 1 : this.earlierGroups);
    if (!(index > this.earlierGroups)) throw new RegexSyntaxError('reference to non-existent subpattern');
    this.highestReference = Math.max(this.highestReference, index);
    return { type: 'backreference', index, ignoreCase: this.has('i') };
  }

  private escape(): RegexNode {
    const letter = this.scan(/[AzbB]/y)?.[0];
    if (letter) return { type: 'assertion', kind: ASSERTIONS[letter] };
    if (this.eat('K')) return { type: 'keep' };
    if (this.eat('N')) return { type: 'set', set: anySet('\n') };
    if (this.eat('Z')) {
      const newline: RegexNode = { type: 'repeat', body: characterNode('\n'), min: 0, max: 1 };
      return { type: 'enclosure', kind: 'ahead', body: sequenceOf(newline, { type: 'assertion', kind: 'end' }) };
    }
    if (this.eat('R')) {
      const single: RegexNode = { type: 'set', set: new CharacterSet(asciiClass('vertical', false), false, false) };
      const items = [sequenceOf(characterNode('\r'), characterNode('\n')), single];
      return { type: 'enclosure', kind: 'atomic', body: { type: 'choice', items } };
    }
    const reference = this.scan(REFERENCE) ?? (this.groups >= 10 ? this.scan(/([1-9]\d)/y) : undefined);
    if (reference) return this.reference(reference.slice(1).join(''));
    const members = this.escapedClass();
    const set = members ? new CharacterSet(members, false, false) : singleSet(this.escapedCharacter(), this.has('i'));
    return { type: 'set', set };
  }
}
