// ripgrep's patterns are in the syntax of Rust's regex crate. They are respelled in Perl's, for the shell's own engine.
import { type Bytes, characterLength, decode } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { DEEPEST_NESTING, tooBig } from '../../../../src/pattern/regex/tree.ts';

const ASCII_CLASSES: Readonly<Partial<Record<string, string>>> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7f',
  blank: '\\t ',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '0-9A-Za-z_',
  xdigit: '0-9A-Fa-f',
};
const CONTROLS: Readonly<Partial<Record<string, number>>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };
const ASSERTIONS: Readonly<Record<string, string>> = { '<': '\\b(?=\\w)', '>': '\\b(?<=\\w)' };
const CODE_POINT = /[xuU]\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y;
const PROPERTY = /([pP])(?:\{(?:\w+\s*[=:])?\s*([\w -]+)\}|(\w))/y;
const QUANTIFIER = /(?:[*+?]|\{\s*\d+\s*(?:,\s*\d*\s*)?\})\??/y;
const ANY = '(?s:.)';

/** The pattern needs `-P`. */
export class PerlOnly extends RegexSyntaxError {}

/** Respells one pattern. */
export class Respelling {
  readonly text: Bytes;
  /** Of the characters that stand for themselves. Smart case asks. */
  hasLiteral = false;
  hasUpperCase = false;
  /** A newline stands for itself outside a class, so no single line can match there. */
  hasNewline = false;
  private index = 0;
  private depth = 0;
  private skipsSpace = false;

  constructor(
    private readonly pattern: Bytes,
    /** What `$` becomes. */
    private readonly lineEnd: Bytes,
  ) {
    this.text = this.choice();
    if (this.index < pattern.length) throw new RegexSyntaxError('unopened group');
  }

  private scan(token: RegExp): RegExpExecArray | undefined {
    spend(10);
    token.lastIndex = this.index;
    const match = token.exec(this.pattern) ?? undefined;
    if (match) this.index = token.lastIndex;
    return match;
  }

  private peek(): Bytes | undefined {
    if (this.skipsSpace) this.scan(/(?:[\t-\r ]|#[^\n]*)+/y);
    return this.pattern[this.index];
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST_NESTING) throw tooBig();
    const result = read();
    this.depth--;
    return result;
  }

  private choice(): Bytes {
    let text = '';
    for (let next; (next = this.peek()) !== undefined && next !== ')';) {
      if (this.scan(/\|/y)) text += '|';
      else text += this.repeated(this.atom());
    }
    return text;
  }

  /** A second quantifier repeats again, where Perl would make the first possessive. */
  private repeated(atom: Bytes): Bytes {
    let text = atom;
    for (let quantifier; this.peek() && (quantifier = this.scan(QUANTIFIER));)
      text = `(?:${text})${quantifier[0].replace(/\s/g, '')}`;
    if (this.peek() === '{') throw new RegexSyntaxError('repetition quantifier expects a valid decimal');
    return text;
  }

  private atom(): Bytes {
    if (this.scan(/[*+?{]/y)) throw new RegexSyntaxError('repetition operator missing expression');
    if (this.scan(/\(/y)) return this.nested(() => this.group());
    if (this.scan(/\[/y)) return this.nested(() => this.bracket());
    if (this.scan(/\$/y)) return this.lineEnd;
    const special = this.scan(/[.^]|\\([AzbB<>])/y);
    if (special) return ASSERTIONS[special[1]] ?? special[0];
    const text = this.escapedClass() ?? this.character();
    this.hasNewline ||= text === '\\x{a}';
    return text;
  }

  private group(): Bytes {
    if (this.scan(/\?<?[=!]/y))
      throw new PerlOnly('look-around, including look-ahead and look-behind, is not supported');
    const { skipsSpace } = this;
    let opening = this.scan(/\?P?<[A-Za-z_]\w*>/y)?.[0] ?? '';
    if (!opening && this.scan(/\?/y)) {
      const [, on, off = '', end] = this.scan(/([imsxUu]*)(?:-([imsxUu]+))?([:)])/y) ?? [];
      if (!end) throw new PerlOnly('unrecognized flag');
      if (off.includes('u')) throw new RegexSyntaxError('(?-u) is supported only for a whole pattern');
      this.skipsSpace = on.includes('x') || (skipsSpace && !off.includes('x'));
      opening = `?${on}-${off}${end}`.replace(/[xu]/g, '');
      if (end === ')') return `(${opening}`;
    }
    const body = this.choice();
    if (!this.scan(/\)/y)) throw new RegexSyntaxError('unclosed group');
    this.skipsSpace = skipsSpace;
    return `(${opening}${body})`;
  }

  /** Classes nest, and are joined by `&&`, `--` and `~~`. Those become look-aheads. */
  private bracket(): Bytes {
    const isNegated = this.scan(/\^/y) !== undefined;
    let { text, members } = this.union(this.scan(/\]|-+/y)?.[0].replace(/./g, '\\$&') ?? '');
    for (let sign; (sign = this.scan(/&&|--|~~/y)?.[0]); members = undefined) {
      const right = this.union('').text;
      const without = `(?!${right})${text}`;
      if (sign === '~~' && text.length > 10_000) throw tooBig();
      text =
        sign === '&&'
          ? `(?:(?=${right})${text})`
          : sign === '--'
            ? `(?:${without})`
            : `(?:${without}|(?!${text})${right})`;
    }
    this.index++;
    return !isNegated ? text : members ? `[^${members}]` : `(?:(?!${text})${ANY})`;
  }

  /** `members` is the inside of a plain class, where one will do. */
  private union(first: Bytes): { text: Bytes; members: Bytes | undefined } {
    let members = first;
    const others: Bytes[] = [];
    while (this.peek() !== ']' && !this.scan(/(?=&&|--|~~)/y)) {
      if (this.peek() === undefined) throw new RegexSyntaxError('unclosed character class');
      const [whole = '', negation, name] = this.scan(/\[:(\^?)(\w+):\]/y) ?? [];
      const named = Object.hasOwn(ASCII_CLASSES, name) ? ASCII_CLASSES[name] : undefined;
      if (!named) this.index -= whole.length;
      if (named && negation) others.push(`[^${named}]`);
      else if (named) members += named;
      else if (this.scan(/\[/y)) others.push(this.nested(() => this.bracket()));
      else members += this.range();
    }
    if (members && others.length === 0) return { text: `[${members}]`, members };
    return { text: `(?:${[...(members ? [`[${members}]`] : []), ...others].join('|') || '(?!)'})`, members: undefined };
  }

  private range(): Bytes {
    const named = this.escapedClass();
    const low = named ?? this.character();
    if (!this.scan(/-(?=[^\]-])/y)) return low;
    if (named ?? this.escapedClass()) throw new RegexSyntaxError('invalid range boundary, must be a literal');
    return `${low}-${this.character()}`;
  }

  private escapedClass(): Bytes | undefined {
    if (!this.scan(/\\(?=[dswp])/iy)) return undefined;
    const letter = this.scan(/[dsw]/iy)?.[0];
    if (letter) return `\\${letter}`;
    const [, sign, name, initial] = this.scan(PROPERTY) ?? [];
    if (!sign) throw new RegexSyntaxError('Unicode property not found');
    const words = (name ?? initial).trim().split(/[ _-]/);
    return `\\${sign}{${words.map((word) => word.slice(0, 1).toUpperCase() + word.slice(1)).join('_')}}`;
  }

  private character(): Bytes {
    if (this.scan(/\\/y)) {
      const hex = this.scan(CODE_POINT)?.slice(1).join('');
      if (hex) return this.point(parseInt(hex, 16));
      if (this.scan(/\d/y)) throw new PerlOnly('backreferences are not supported');
      if (this.index >= this.pattern.length) throw new RegexSyntaxError('incomplete escape sequence');
      const letter = this.scan(/[a-zA-Z]/y)?.[0];
      if (letter && !CONTROLS[letter]) throw new PerlOnly('unrecognized escape sequence');
      if (letter) return this.point(CONTROLS[letter]!);
    }
    const text = this.pattern.slice(this.index, (this.index += characterLength(this.pattern, this.index)));
    const spelled = this.point(decode(text).codePointAt(0)!);
    return /^[\w\x80-\xff]/.test(text) ? text : spelled;
  }

  private point(point: number): Bytes {
    if (point > 0x10ffff) throw new RegexSyntaxError('hexadecimal literal is not a Unicode scalar value');
    this.hasLiteral = true;
    this.hasUpperCase ||= /\p{Uppercase}/u.test(String.fromCodePoint(point));
    return `\\x{${point.toString(16)}}`;
  }
}
