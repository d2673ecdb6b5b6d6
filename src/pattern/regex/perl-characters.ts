import { addMembers, CharacterSet, classMembers, type Members } from '../character-set.ts';
import { type RegexOptions, RegexSyntaxError, UnsupportedRegex } from '../regex-syntax.ts';
import { Parser } from './parser.ts';

const LAST_POINT = 0x10ffff;
const CONTROLS: Readonly<Partial<Record<string, number>>> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };
const SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word', h: 'blank' };
const NUMERIC = /x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y;
const SHORTHAND = /[dswhv]/iy;
const PROPERTY = /([pP])(?:\{(\^?)([\w&]+)\}|(\w))/y;
const POSIX_CLASS = /\[:(\^?)(\w+):\]/y;
const RANGE_SIGN = /-(?=[^\]])/y;

/** In Perl's syntax, as grep has it, classes hold ASCII characters only. */
export function asciiClass(name: string, negated: boolean): Members {
  const ranges = name === 'vertical' ? [[10, 13] as const] : classMembers(name)?.ranges;
  if (!ranges) throw new RegexSyntaxError('unknown POSIX class name');
  if (!negated) return { ranges, properties: '' };
  const gaps = [...ranges, [LAST_POINT + 1]].map(([low], at) => [at ? ranges[at - 1][1] + 1 : 0, low - 1] as const);
  return { ranges: gaps.filter(([low, high]) => low <= high), properties: '' };
}

/** What a class has beyond ASCII, and what its negation has. */
const UNICODE_PROPERTIES: Readonly<Partial<Record<string, readonly [string, string]>>> = {
  digit: ['\\p{Nd}', '\\P{Nd}'],
  space: ['\\p{White_Space}', '\\P{White_Space}'],
  word: ['\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}', '\\p{No}\\p{Pd}\\p{Ps}\\p{Pe}\\p{Pi}\\p{Pf}\\p{Po}\\p{S}\\p{Z}\\p{C}'],
  alpha: ['\\p{Alphabetic}', '\\P{Alphabetic}'],
  lower: ['\\p{Lowercase}', '\\P{Lowercase}'],
  upper: ['\\p{Uppercase}', '\\P{Uppercase}'],
};

export function perlClass(name: string, negated: boolean, { unicodeClasses }: RegexOptions): Members {
  const members = asciiClass(name, negated);
  const properties = UNICODE_PROPERTIES[name]?.[Number(negated)] ?? (negated ? '' : classMembers(name)?.properties);
  if (!unicodeClasses || !properties) return members;
  return { ranges: members.ranges.map(([low, high]) => [low, Math.min(high, 127)]), properties };
}

function propertyClass(name: string, negated: boolean): Members {
  for (const spelling of [name === 'L&' ? 'LC' : name, `Script=${name}`]) {
    const properties = `\\${negated ? 'P' : 'p'}{${spelling}}`;
    let expression: RegExp;
    try {
      expression = new RegExp(properties, 'u');
    } catch {
      continue;
    }
    const points = Array.from({ length: 128 }, (_, point) => point);
    const members = points.filter((point) => expression.test(String.fromCharCode(point)));
    return { ranges: members.map((point) => [point, point]), properties };
  }
  throw new UnsupportedRegex('unknown property after \\P or \\p');
}

/** The part of Perl's syntax that stands for one character: escapes and bracketed classes. */
export abstract class PerlCharacterParser extends Parser {
  /** After a backslash: a class such as `\d` or `\p{Lu}`, if there is one. */
  protected escapedClass(): Members | undefined {
    const letter = this.scan(SHORTHAND)?.[0];
    if (letter) return perlClass(SHORTHANDS[letter.toLowerCase()] ?? 'vertical', letter < 'a', this.options);
    const property = this.scan(PROPERTY);
    return property && propertyClass(property[3] ?? property[4], (property[1] === 'P') !== (property[2] === '^'));
  }

  /** After a backslash: the character that it stands for. */
  protected escapedCharacter(): number {
    if (this.atEnd) throw new RegexSyntaxError('\\ at end of pattern');
    const numeric = this.scan(NUMERIC);
    if (numeric) {
      const hex = numeric[1] ?? numeric[2];
      const point = hex === undefined ? parseInt(numeric[3] ?? numeric[4], 8) : parseInt(hex || '0', 16);
      if (point > (this.options.utf8 ? LAST_POINT : 0xff))
        throw new RegexSyntaxError('character code point value in \\x{} or \\o{} is too large');
      return this.options.utf8 || point < 128 ? point : 0xdc00 + point;
    }
    const control = this.scan(/c([ -~])/y);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 0x40;
    const letter = this.scan(/[a-z]/iy)?.[0];
    const point = letter ? CONTROLS[letter] : this.character();
    if (point === undefined) throw new UnsupportedRegex(`unrecognized or unsupported escape \\${letter}`);
    return point;
  }

  /** After `[`. */
  protected bracket(ignoreCase: boolean): CharacterSet {
    if (this.scan(/:\w+:\]/y)) throw new RegexSyntaxError('POSIX named classes are supported only within a class');
    const negated = this.eat('^');
    const members: Members = { ranges: [], properties: '' };
    do {
      const low = this.member();
      if (!this.scan(RANGE_SIGN)) {
        addMembers(members, typeof low === 'number' ? { ranges: [[low, low]], properties: '' } : low);
        continue;
      }
      const high = this.member();
      if (typeof low !== 'number' || typeof high !== 'number')
        throw new RegexSyntaxError('invalid range in character class');
      if (low > high) throw new RegexSyntaxError('range out of order in character class');
      members.ranges.push([low, high]);
    } while (!this.eat(']'));
    return new CharacterSet(members, negated, ignoreCase);
  }

  private member(): number | Members {
    if (this.atEnd) throw new RegexSyntaxError('missing terminating ] for character class');
    const named = this.scan(POSIX_CLASS);
    if (named) return perlClass(named[2], named[1] !== '', this.options);
    return this.eat('\\') ? (this.escapedClass() ?? this.escapedCharacter()) : this.character();
  }
}
