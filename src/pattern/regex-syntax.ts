import { type Bytes, codePointAt } from '../../grammar/bytes.ts';
import { CharacterSet, escapePoint, type MatchOptions, namedSet, parseBracket, widthAt } from './character-set.ts';

export type Assertion = '^' | '$' | 'b' | 'B' | '<' | '>';

export type RegexNode =
  | { type: 'set'; set: CharacterSet }
  | { type: 'assertion'; kind: Assertion }
  | { type: 'sequence'; items: RegexNode[] }
  | { type: 'choice'; items: RegexNode[] }
  | { type: 'group'; index: number; body: RegexNode }
  | { type: 'repeat'; body: RegexNode; min: number; max: number }
  | { type: 'backreference'; index: number };

export class RegexSyntaxError extends Error {}

const LARGEST_REPEAT = 32767;
const QUANTIFIER = /[*+?]|\{(\d*)(,?)(\d*)\}/y;

export function escapeRegex(text: Bytes): Bytes {
  return text.replace(/[\\.[()*+?{|^$]/g, '\\$&');
}

/** Parses a POSIX extended regular expression, with GNU's escapes. */
export class RegexParser {
  groups = 0;
  private index = 0;
  private depth = 0;

  constructor(
    private readonly pattern: Bytes,
    private readonly options: MatchOptions,
  ) {}

  choice(): RegexNode {
    const items = [this.sequence()];
    while (this.pattern[this.index] === '|') {
      this.index++;
      items.push(this.sequence());
    }
    return items.length === 1 ? items[0] : { type: 'choice', items };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    for (;;) {
      const next = this.pattern[this.index];
      if (next === undefined || next === '|' || (next === ')' && this.depth > 0)) return { type: 'sequence', items };
      const atom = this.atom();
      items.push(atom.type === 'assertion' ? atom : this.repeated(atom));
    }
  }

  private repeated(body: RegexNode): RegexNode {
    QUANTIFIER.lastIndex = this.index;
    const match = QUANTIFIER.exec(this.pattern);
    if (!match) return body;
    this.index = QUANTIFIER.lastIndex;
    const [sign, low, comma, high] = match;
    let [min, max] = [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    if (sign.length > 1) [min, max] = [Number(low), comma ? Number(high || Infinity) : Number(low)];
    if (sign === '{}' || min > max) throw new RegexSyntaxError('Invalid content of \\{\\}');
    if ((max === Infinity ? min : max) > LARGEST_REPEAT) throw new RegexSyntaxError('Regular expression too big');
    return this.repeated({ type: 'repeat', body, min, max });
  }

  private atom(): RegexNode {
    const next: string = this.pattern[this.index];
    if ('*+?{'.includes(next)) throw new RegexSyntaxError('Invalid preceding regular expression');
    if (next === '[') return this.bracket();
    if (!'(.^$\\'.includes(next)) return this.literal();
    this.index++;
    if (next === '(') return this.group();
    if (next === '^' || next === '$') return { type: 'assertion', kind: next };
    return next === '.' ? { type: 'set', set: new CharacterSet('[^]', false) } : this.escape();
  }

  private group(): RegexNode {
    const index = ++this.groups;
    this.depth++;
    const body = this.choice();
    this.depth--;
    if (this.pattern[this.index++] !== ')') throw new RegexSyntaxError('Unmatched ( or \\(');
    return { type: 'group', index, body };
  }

  private bracket(): RegexNode {
    const bracket = parseBracket(this.pattern, this.index, 'regex', this.options);
    if (!bracket) throw new RegexSyntaxError('Unmatched [, [^, [:, [., or [=');
    if (bracket.flawed) throw new RegexSyntaxError('Invalid range end or character class');
    this.index = bracket.end;
    return { type: 'set', set: bracket.set };
  }

  private escape(): RegexNode {
    const next = this.pattern.at(this.index);
    if (next === undefined) throw new RegexSyntaxError('Trailing backslash');
    if (!/[wWsSbB<>`'1-9]/.test(next)) return this.literal();
    this.index++;
    if (next === 'w' || next === 'W') return { type: 'set', set: namedSet('word', next === 'W') };
    if (next === 's' || next === 'S') return { type: 'set', set: namedSet('space', next === 'S') };
    if (next === '`' || next === "'") return { type: 'assertion', kind: next === '`' ? '^' : '$' };
    if (next === 'b' || next === 'B' || next === '<' || next === '>') return { type: 'assertion', kind: next };
    if (Number(next) > this.groups) throw new RegexSyntaxError('Invalid back reference');
    return { type: 'backreference', index: Number(next) };
  }

  private literal(): RegexNode {
    const width = widthAt(this.pattern, this.index, this.options.utf8);
    const point = codePointAt(this.pattern, this.index, width);
    this.index += width;
    return { type: 'set', set: new CharacterSet(escapePoint(point), this.options.ignoreCase) };
  }
}
