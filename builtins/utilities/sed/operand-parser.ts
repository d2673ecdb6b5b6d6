import { type Bytes, characters, isAscii } from '../../../grammar/bytes.ts';
import { compileRegex, type Regex, RegexSyntaxError } from '../../../src/pattern/regex.ts';
import { BARE_CLASS, hasBareClass } from '../../../src/pattern/regex-syntax.ts';
import { isWellFormed } from '../shared/encoding.ts';
import { Failure } from '../shared/errors.ts';
import { ESCAPE, withBytes } from './escapes.ts';
import { Replacement } from './replacement.ts';
import { BRACKET, type Scanner } from './scanner.ts';
import type { Address, Command, Dialect } from './script.ts';

const BRACKET_OR_ESCAPE = new RegExp(`${BRACKET.source}|${ESCAPE.source}`, 'g');

/** Parses what goes with a command's letter: addresses, texts, file names, and the parts of `s` and `y`. */
export class OperandParser {
  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
  ) {}

  address(): Address | undefined {
    const { scanner } = this;
    const { posix } = this.dialect;
    const number = scanner.number();
    if (number !== undefined) {
      const step = !posix && scanner.eat('~') ? scanner.number() : 0;
      return step ? { type: 'every', first: number, step } : { type: 'line', number };
    }
    if (scanner.eat('$')) return { type: 'last' };
    const sign = posix ? '' : scanner.take(/[+~]/y);
    if (sign) return { type: sign === '+' ? 'following' : 'multiple', count: scanner.number() ?? 0 };
    const opening = scanner.take(/\/|\\[^]?/y);
    if (!opening) return undefined;
    const pattern = scanner.delimited(opening.at(-1)!, 'regex', 'unterminated address regex');
    const flags = posix ? '' : scanner.take(/[IM \t]*/y);
    return { type: 'match', regex: this.regex(pattern, flags) };
  }

  /** The text of `a`, `i` or `c` with its newline, or '' where the script ends after the backslash. */
  text(): Bytes {
    const { scanner } = this;
    scanner.skipBlanks();
    const opening = scanner.take(/\\\n?/y);
    if (!opening && (scanner.atFragmentEnd || this.dialect.posix)) scanner.fail("expected \\ after `a', `c' or `i'");
    if (opening === '\\' && scanner.atEnd) return this.dialect.posix ? scanner.fail('incomplete command') : '';
    const lines = scanner.take(/(?:[^\\\n]+|\\[^])*/y);
    scanner.take(/\\/y);
    return `${withBytes(lines, (escape) => escape[1])}\n`;
  }

  restOfLine(): Bytes {
    if (this.dialect.sandbox) this.scanner.fail('e/r/w commands disabled in sandbox mode');
    this.scanner.skipBlanks();
    return this.scanner.take(/[^\n]*/y);
  }

  fileName(): Bytes {
    return this.restOfLine() || this.scanner.fail('missing filename in r/R/w/W commands');
  }

  substitution(command: Command): void {
    const { scanner, dialect } = this;
    const [pattern, source] = this.sides('s');
    const flags = scanner.take(dialect.posix ? /[gp\d \t]*/y : /[gpeiImM\d \t]*/y);
    const numbers = flags.match(/\d+/g) ?? ['1'];
    const evaluation = flags.indexOf('e');
    if (numbers.length > 1) scanner.fail("multiple number options to `s' command");
    if (Number(numbers[0]) === 0) scanner.fail("number option to `s' command may not be zero");
    if (/g.*g/.test(flags)) scanner.fail("multiple `g' options to `s' command");
    if (/p.*p/.test(flags)) scanner.fail("multiple `p' options to `s' command");
    if (evaluation >= 0 && dialect.sandbox) scanner.fail('e/r/w commands disabled in sandbox mode');
    if (scanner.eat('w')) command.text = this.fileName();
    else if (!scanner.take(/\r\n/y) && scanner.take(/[^\n;}#]/y)) scanner.fail("unknown option to `s'");
    const regex = this.regex(pattern, flags.toUpperCase());
    const replacement = new Replacement(source, dialect.utf8, dialect.posix);
    if (regex && !dialect.posixlyCorrect && replacement.highestGroup > regex.groups)
      scanner.fail(`invalid reference \\${replacement.highestGroup} on \`s' command's RHS`);
    command.substitution = {
      regex,
      replacement,
      occurrence: Number(numbers[0]),
      global: flags.includes('g'),
      evaluates: evaluation >= 0,
      printsCommand: /^[^p]*p.*e/.test(flags),
      prints: flags.lastIndexOf('p') > evaluation,
    };
  }

  translation(): (text: Bytes) => Bytes {
    const { utf8 } = this.dialect;
    const unescaped = (side: Bytes): Bytes => withBytes(side, (escape) => escape[1]);
    const [from, to] = this.sides('y').map((side) => characters(unescaped(side), utf8));
    if (from.length !== to.length) this.scanner.fail("strings for `y' command are different lengths");
    const pairs = from.map((character, index) => [character, to[index]] as const);
    // Of two entries for one character, GNU takes the first in UTF-8 and the last otherwise.
    const table = new Map(utf8 ? pairs.reverse() : pairs);
    const isBytewise = !utf8 || from.every(isAscii);
    return (text) => {
      let result = '';
      for (const character of isBytewise ? text : characters(text, utf8)) result += table.get(character) ?? character;
      return result;
    };
  }

  private sides(name: 's' | 'y'): [Bytes, Bytes] {
    const { scanner } = this;
    const complaint = `unterminated \`${name}' command`;
    const delimiter = scanner.next();
    if (this.dialect.utf8 && !isAscii(delimiter)) scanner.fail('delimiter character is not a single-byte character');
    return [
      scanner.delimited(delimiter, name === 's' ? 'regex' : 'text', complaint),
      scanner.delimited(delimiter, 'text', complaint),
    ];
  }

  private regex(source: Bytes, flags: string): Regex | undefined {
    const { extended, lineEnd, posix, posixlyCorrect } = this.dialect;
    if (source === '')
      return /[IM]/.test(flags) ? this.scanner.fail('cannot specify modifiers on empty regexp') : undefined;
    const addition = extended ? /[wWsSbB<>`']/ : /[wWsSbB<>`'+?|]/;
    const convert = (text: Bytes): Bytes =>
      withBytes(text, (escape) => (posix && addition.test(escape) ? escape[1] : escape));
    // To POSIX, a backslash in brackets is itself.
    const pattern = posixlyCorrect
      ? source.replace(BRACKET_OR_ESCAPE, (token) => (token[0] === '[' ? token : convert(token)))
      : convert(source);
    if (hasBareClass(pattern)) throw new Failure(BARE_CLASS);
    const syntax = extended ? (posixlyCorrect ? 'extended' : 'sed-extended') : 'sed-basic';
    // A pattern that names bytes which are no characters, as `[\x80-\xff]` does, is matched byte by byte.
    const utf8 = this.dialect.utf8 && isWellFormed(pattern);
    const lineBreak = flags.includes('M') ? lineEnd : undefined;
    try {
      return compileRegex(pattern, { utf8, ignoreCase: flags.includes('I'), syntax, lineBreak });
    } catch (error) {
      if (error instanceof RegexSyntaxError) this.scanner.fail(error.message);
      throw error;
    }
  }
}
