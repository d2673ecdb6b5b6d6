import type { Bytes } from '../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../grammar/control-escapes.ts';
import { parseBracket } from '../bracket.ts';
import { anySet, namedSet, singleSet } from '../character-set.ts';
import { type RegexOptions, type RegexSyntax, RegexSyntaxError } from '../regex-syntax.ts';
import { Parser } from './parser.ts';
import { type Assertion, type RegexNode, tooBig } from './tree.ts';

/** How a dialect spells its operators, and what it does with those that are out of place. */
interface Dialect {
  readonly open: string;
  readonly close: string;
  readonly bar: string;
  readonly plus: string;
  readonly optional: string;
  readonly braces?: readonly [string, string];
  /** `^` and `$` are anchors only at the ends of an alternative. */
  readonly anchorsAtEnds?: boolean;
  /** A quantifier with nothing to repeat. */
  readonly loneQuantifier: 'literal' | 'error' | 'ignored';
  /** An interval with nothing to repeat is an error, and so is an interval or `*` after another quantifier. */
  readonly strictRepeats?: boolean;
  readonly literalBadBrace?: boolean;
  readonly literalLoneClose?: boolean;
}

const BASIC: Dialect = {
  open: '\\(',
  close: '\\)',
  bar: '\\|',
  plus: '\\+',
  optional: '\\?',
  braces: ['\\{', '\\}'],
  anchorsAtEnds: true,
  loneQuantifier: 'literal',
};
const EXTENDED: Dialect = {
  open: '(',
  close: ')',
  bar: '|',
  plus: '+',
  optional: '?',
  braces: ['{', '}'],
  loneQuantifier: 'error',
  literalLoneClose: true,
};
const DIALECTS: Readonly<Partial<Record<RegexSyntax, Dialect>>> = {
  basic: BASIC,
  emacs: { ...BASIC, plus: '+', optional: '?', braces: undefined },
  egrep: { ...EXTENDED, loneQuantifier: 'ignored', literalBadBrace: true },
  'sed-basic': { ...BASIC, strictRepeats: true },
  'sed-extended': { ...EXTENDED, literalLoneClose: false },
  awk: { ...EXTENDED, loneQuantifier: 'literal', literalBadBrace: true },
};

const ASSERTIONS: Readonly<Partial<Record<string, Assertion>>> = {
  '`': 'start',
  "'": 'end',
  b: 'boundary',
  B: 'noBoundary',
  '<': 'wordStart',
  '>': 'wordEnd',
};
const AWK_ESCAPES: typeof CONTROL_ESCAPES = {
  ...CONTROL_ESCAPES,
  // The pattern's parser has yet to read this one.
  '\\': '\\\\',
  y: '\\b',
  8: '8',
  9: '9',
};
const LARGEST_REPEAT = 32767;
const BOUNDS = /(\d*)(,?)(\d*)/y;

function nothingToRepeat(): RegexSyntaxError {
  return new RegexSyntaxError('Invalid preceding regular expression');
}

/** awk turns its escapes into bytes before the pattern is parsed. */
function withoutAwkEscapes(pattern: Bytes): Bytes {
  return pattern.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([^]))/g, (whole, octal?: string, hex?: string) => {
    if (!octal && !hex) return AWK_ESCAPES[whole[1]] ?? whole;
    const byte = String.fromCharCode((octal ? parseInt(octal, 8) : parseInt(hex!, 16)) & 0xff);
    return byte === '\\' ? '\\\\' : byte;
  });
}

/** Parses POSIX regular expressions and their relatives, with GNU's escapes. */
export class PosixParser extends Parser {
  private readonly dialect: Dialect;
  /** A bit for each of the first nine groups that a back-reference could name here. */
  private closedGroups = 0;

  constructor(pattern: Bytes, options: RegexOptions, earlierGroups: number) {
    super(options.syntax === 'awk' ? withoutAwkEscapes(pattern) : pattern, options, earlierGroups);
    this.dialect = DIALECTS[options.syntax ?? 'extended'] ?? EXTENDED;
  }

  parse(): RegexNode {
    if (this.options.syntax !== 'fixed') return this.choice(this.dialect.bar);
    const items: RegexNode[] = [];
    while (!this.atEnd) items.push(this.literal());
    return { type: 'sequence', items };
  }

  /** An alternative cannot refer to the groups of another. */
  protected override choice(bar: string): RegexNode {
    const [before, items] = [this.closedGroups, [] as RegexNode[]];
    let closed = 0;
    do {
      this.closedGroups = before;
      items.push(this.sequence());
      closed |= this.closedGroups;
    } while (this.eat(bar));
    this.closedGroups = closed;
    return items.length === 1 ? items[0] : { type: 'choice', items };
  }

  protected sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!this.endsAlternative()) {
      const atom = this.atom(items.length === 0);
      const canRepeat = atom.type !== 'assertion' || this.dialect.loneQuantifier === 'ignored';
      items.push(canRepeat ? this.repeated(atom) : atom);
    }
    return { type: 'sequence', items };
  }

  private endsAlternative(): boolean {
    return this.atEnd || this.sees(this.dialect.bar) || (this.depth > 0 && this.sees(this.dialect.close));
  }

  private repeated(atom: RegexNode): RegexNode {
    let body = atom;
    for (let bounds; (bounds = this.quantifier());) {
      if (this.dialect.strictRepeats && (this.sees('*') || this.sees('\\{'))) throw nothingToRepeat();
      body = { type: 'repeat', body, min: bounds[0], max: bounds[1] };
    }
    return body;
  }

  private quantifier(): [number, number] | undefined {
    const { plus, optional, braces, literalBadBrace } = this.dialect;
    if (this.eat('*')) return [0, Infinity];
    if (this.eat(plus)) return [1, Infinity];
    if (this.eat(optional)) return [0, 1];
    const start = this.index;
    if (!braces || !this.eat(braces[0])) return undefined;
    const [text, low, comma, high] = this.scan(BOUNDS)!;
    const isClosed = this.eat(braces[1]);
    if (!isClosed && literalBadBrace) {
      this.index = start;
      return undefined;
    }
    if (!isClosed && !this.pattern.includes(braces[1], this.index)) throw new RegexSyntaxError('Unmatched \\{');
    const [min, max] = [Number(low), comma ? Number(high || Infinity) : Number(low)];
    if (!isClosed || text === '' || min > max) throw new RegexSyntaxError('Invalid content of \\{\\}');
    if ((max === Infinity ? min : max) > LARGEST_REPEAT) throw tooBig();
    return [min, max];
  }

  private atom(isFirst: boolean): RegexNode {
    const { dialect } = this;
    const { lineBreak, syntax } = this.options;
    const start = this.index;
    if (dialect.loneQuantifier !== 'literal' && this.quantifier()) {
      if (dialect.loneQuantifier === 'error') throw nothingToRepeat();
      return { type: 'sequence', items: [] };
    }
    if (dialect.strictRepeats && this.sees('\\{')) throw nothingToRepeat();
    if (this.eat(dialect.open)) return this.group();
    if (this.sees(dialect.close) && !dialect.literalLoneClose) throw new RegexSyntaxError('Unmatched ) or \\)');
    if (this.sees('[')) return this.bracket();
    if (this.eat('\\')) return this.escape();
    if (this.eat('.')) return { type: 'set', set: anySet(lineBreak || syntax === 'emacs' ? '\n' : undefined) };
    if ((isFirst || !dialect.anchorsAtEnds) && this.eat('^'))
      return { type: 'assertion', kind: lineBreak ? 'lineStart' : 'start' };
    if (this.eat('$') && (!dialect.anchorsAtEnds || this.endsAlternative()))
      return { type: 'assertion', kind: lineBreak ? 'lineEnd' : 'end' };
    this.index = start;
    return this.literal();
  }

  private group(): RegexNode {
    const index = ++this.groups;
    const body = this.nested(this.dialect.bar);
    if (!this.eat(this.dialect.close)) throw new RegexSyntaxError('Unmatched ( or \\(');
    if (index - this.earlierGroups <= 9) this.closedGroups |= 1 << (index - this.earlierGroups);
    return { type: 'group', index, body };
  }

  private bracket(): RegexNode {
    const { options, pattern, index } = this;
    const { syntax, lineBreak } = options;
    const rules = { negators: '^', escapes: syntax === 'awk', classes: syntax !== 'emacs' };
    const bracket = parseBracket(pattern, index, { ...rules, unmatched: lineBreak && '\n' }, options);
    if (!bracket) {
      const isBare = /^\[\^?$/.test(pattern.slice(index));
      throw new RegexSyntaxError(isBare ? 'Invalid regular expression' : 'Unmatched [, [^, [:, [., or [=');
    }
    if (bracket.flaw) throw new RegexSyntaxError(bracket.flaw);
    this.index = bracket.end;
    return { type: 'set', set: bracket.set };
  }

  private escape(): RegexNode {
    if (this.atEnd) throw new RegexSyntaxError('Trailing backslash');
    const next = this.pattern[this.index];
    if (!/[wWsSbB<>`'1-9]/.test(next)) return this.literal();
    this.index++;
    if (next === 'w' || next === 'W') return { type: 'set', set: namedSet('word', next === 'W') };
    if (next === 's' || next === 'S') return { type: 'set', set: namedSet('space', next === 'S') };
    const kind = ASSERTIONS[next];
    if (kind) return { type: 'assertion', kind };
    const index = this.earlierGroups + Number(next);
    if (!(this.closedGroups & (1 << Number(next)))) throw new RegexSyntaxError('Invalid back reference');
    return { type: 'backreference', index, ignoreCase: this.options.ignoreCase };
  }

  private literal(): RegexNode {
    return { type: 'set', set: singleSet(this.character(), this.options.ignoreCase) };
  }
}
