import type { ArrayLiteral, List, Word, WordPart } from './ast.ts';
import { type Bytes, untilNul } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import { unescape } from './escapes.ts';
import { isDigit, isNameCharacter, isNameStart } from './names.ts';
import { readBracedParameter, SPECIAL_PARAMETERS } from './parameters.ts';
import type { Dialect } from './dialect.ts';

/**
 * Which quotes and escapes are active. `operand` is the word of `${x:-word}` inside double quotes or a here-document;
 * there and in `arithmetic`, single quotes hide a closing bracket but stay in the text.
 */
export type Quoting = 'none' | 'double' | 'here' | 'operand' | 'arithmetic';

/** What the position of a word allows beyond the common syntax. */
export interface WordSyntax {
  /** `name[any text]` */
  subscript?: boolean;
  /** `name=(...)` */
  array?: boolean;
  /** `[any text]=value` */
  element?: boolean;
  extglob?: boolean;
  /** `|` and `(...)` belong to the word. */
  regex?: boolean;
}

const ESCAPABLE: Readonly<Record<Exclude<Quoting, 'none'>, string>> = {
  double: '$`\\"',
  here: '$`\\',
  operand: '$`\\"}',
  arithmetic: '$`\\"',
};

const METACHARACTERS = ' \t\n;&|()<>';
const PLAIN_RUN = /[^ \t\n;&|()<>\\'"$`[]+/y;
const BEFORE_ARRAY = /^[A-Za-z_]\w*(\[[^]*\])?\+?=$/;
const BEFORE_SUBSCRIPT = /^[A-Za-z_]\w*$/;

/** Reads words, and the quotes and expansions inside them. */
export class WordReader {
  /** Offsets at which `((` turned out to open two subshells, so that nested retries stay linear. */
  private readonly notArithmetic = new Set<number>();

  constructor(
    readonly cursor: Cursor,
    readonly dialect: Dialect,
    /** Parses commands up to and including a closing parenthesis. */
    private readonly readCommands: () => List,
    /** Takes a newline inside an array literal. */
    private readonly passNewline: () => void,
  ) {}

  /** Reads up to the first unquoted metacharacter. */
  read(syntax: WordSyntax): Word {
    const { cursor } = this;
    const start = cursor.position;
    const parts: WordPart[] = [];
    for (let next = cursor.peek(); next !== ''; next = cursor.peek()) {
      PLAIN_RUN.lastIndex = cursor.position;
      if (PLAIN_RUN.test(cursor.text)) {
        this.addLiteral(parts, PLAIN_RUN.lastIndex - cursor.position);
      } else if (next === '[' && this.opensSubscript(parts, syntax)) {
        this.readEnclosed(parts, '[', ']');
      } else if (next === '(' && (syntax.regex || (syntax.extglob && endsInExtglobSign(parts)))) {
        this.readEnclosed(parts, '(', ')');
      } else if (next === '(' && syntax.array && BEFORE_ARRAY.test(cursor.since(start).replaceAll('\\\n', ''))) {
        parts.push(this.readArrayLiteral(syntax));
      } else if (!METACHARACTERS.includes(next) || this.atProcessSubstitution() || (next === '|' && syntax.regex)) {
        this.readPart(parts, 'none');
      } else {
        break;
      }
    }
    return this.finish(parts, start);
  }

  /**
   * Reads up to the first of `closers` that is unquoted and outside any `brackets` pair, or to the end of input.
   * The closer is left unread.
   */
  readUntil(closers: string, quoting: Quoting, brackets: string = ''): Word {
    const start = this.cursor.position;
    const parts: WordPart[] = [];
    this.cursor.nested(() => this.readPartsUntil(parts, closers, quoting, brackets));
    return this.finish(parts, start);
  }

  /** Reads `(expression))`, where the first parenthesis has been taken. Reads nothing if these are two subshells. */
  readArithmetic(): Word | undefined {
    const { cursor } = this;
    if (cursor.peek() !== '(' || this.notArithmetic.has(cursor.position)) return undefined;
    const start = cursor.position++;
    const expression = this.readUntil(')', 'arithmetic', '()');
    this.close(')', start);
    if (cursor.take(')')) return expression;
    this.notArithmetic.add(start);
    cursor.position = start;
    return undefined;
  }

  atProcessSubstitution(): boolean {
    const next = this.cursor.peek();
    return (next === '<' || next === '>') && this.cursor.peekSecond() === '(';
  }

  close(closer: Bytes, start: number): void {
    if (!this.cursor.take(closer)) this.cursor.unclosed(closer, start);
  }

  finish(parts: WordPart[], start: number): Word {
    const end = parts.at(-1)?.end ?? start;
    return { type: 'Word', parts, text: this.cursor.text.slice(start, end), start, end };
  }

  readPartsUntil(parts: WordPart[], closers: string, quoting: Quoting, brackets: string): void {
    const { cursor } = this;
    const pairsQuotes = quoting === 'arithmetic' || (quoting === 'operand' && !this.dialect.posix);
    let depth = 0;
    let inQuotes = false;
    for (let next = cursor.peek(); next !== ''; next = cursor.peek()) {
      if (next === "'" && pairsQuotes) inQuotes = !inQuotes;
      if (!inQuotes) {
        if (next === brackets[1] && depth > 0) depth--;
        else if (next === brackets[0]) cursor.checkNesting(++depth);
        else if (closers.includes(next) && (depth === 0 || next === '}')) return;
      }
      if (inQuotes && next === '"') cursor.position++;
      else if (next === '\\' && quoting === 'operand' && cursor.at(cursor.position + 1) === "'")
        this.addLiteral(parts, 2);
      else this.readPart(parts, quoting);
    }
  }

  addLiteral(parts: WordPart[], length: number): void {
    const { cursor } = this;
    const start = cursor.position;
    const end = (cursor.position += length);
    const last = parts.at(-1);
    if (last?.type === 'Literal') {
      last.value += cursor.since(start);
      last.end = end;
    } else {
      parts.push({ type: 'Literal', value: cursor.since(start), start, end });
    }
  }

  private opensSubscript(parts: WordPart[], syntax: WordSyntax): boolean {
    if (parts.length === 0) return syntax.element === true;
    const [first] = parts;
    return !!syntax.subscript && parts.length === 1 && first.type === 'Literal' && BEFORE_SUBSCRIPT.test(first.value);
  }

  private readEnclosed(parts: WordPart[], opener: Bytes, closer: Bytes): void {
    const start = this.cursor.position;
    this.addLiteral(parts, 1);
    this.readPartsUntil(parts, closer, 'none', opener + closer);
    if (this.cursor.peek() !== closer) this.cursor.unclosed(closer, start);
    this.addLiteral(parts, 1);
  }

  readArrayLiteral({ extglob }: WordSyntax): ArrayLiteral {
    const { cursor } = this;
    const start = cursor.position++;
    const elements: Word[] = [];
    for (cursor.skipBlanks(); !cursor.take(')'); cursor.skipBlanks()) {
      const next = cursor.peek();
      if (next === '') cursor.unclosed(')', start);
      else if (next === '#') cursor.restOfLine();
      else if (next === '\n') this.passNewline();
      else if (!METACHARACTERS.includes(next) || this.atProcessSubstitution()) {
        elements.push(this.read({ element: true, extglob }));
      } else {
        const problem = { found: next, expected: "an array element or `)'", inArray: true };
        cursor.fail(`syntax error near unexpected token \`${next}'`, cursor.position, problem);
      }
    }
    return { type: 'ArrayLiteral', elements, start, end: cursor.position };
  }

  private readPart(parts: WordPart[], quoting: Quoting): void {
    const { cursor } = this;
    const start = cursor.position;
    const next = cursor.at(start);
    let part: WordPart | undefined;
    if (next === '\\') return this.readEscape(parts, quoting);
    if (next === '$') part = this.readDollar(quoting);
    else if (next === '`') part = this.readBackquoted(quoting);
    else if (next === '"' && quoting !== 'here') part = this.readDoubleQuoted(start);
    else if (next === "'" && quoting === 'none') part = this.readSingleQuoted();
    else if (quoting === 'none' && this.atProcessSubstitution()) part = this.readProcessSubstitution();
    if (part) parts.push(part);
    else this.addLiteral(parts, 1);
  }

  private readEscape(parts: WordPart[], quoting: Quoting): void {
    const start = this.cursor.position;
    const value = this.cursor.at(start + 1);
    if (value === '') return this.addLiteral(parts, 1);
    if (quoting !== 'none' && !ESCAPABLE[quoting].includes(value)) {
      return this.addLiteral(parts, quoting === 'arithmetic' ? 2 : 1);
    }
    parts.push({ type: 'Quoted', value, start, end: (this.cursor.position += 2) });
  }

  /** Reads raw text up to `closer`, which may be hidden by a backslash if `escapes` is set. */
  private readRaw(closer: Bytes, escapes: boolean): Bytes {
    const { cursor } = this;
    const start = ++cursor.position;
    for (let next = cursor.at(start); next !== closer; next = cursor.at(cursor.position)) {
      if (next === '') cursor.unclosed(closer, start - 1);
      cursor.position += escapes && next === '\\' ? 2 : 1;
    }
    return cursor.text.slice(start, cursor.position++);
  }

  private readSingleQuoted(): WordPart {
    const start = this.cursor.position;
    return { type: 'Quoted', value: this.readRaw("'", false), start, end: this.cursor.position };
  }

  private readDoubleQuoted(start: number): WordPart {
    const parts: WordPart[] = [];
    this.cursor.position++;
    this.readPartsUntil(parts, '"', 'double', '');
    this.close('"', start);
    return { type: 'DoubleQuoted', parts, start, end: this.cursor.position };
  }

  private readBackquoted(quoting: Quoting): WordPart {
    const start = this.cursor.position;
    const escapes = quoting === 'double' ? /\\(?:([$`\\"])|\n)/g : /\\(?:([$`\\])|\n)/g;
    const source = this.readRaw('`', true).replace(escapes, '$1');
    return { type: 'Backquoted', source, start, end: this.cursor.position };
  }

  private readProcessSubstitution(): WordPart {
    const { cursor } = this;
    const start = cursor.position;
    const direction = cursor.next() === '<' ? '<' : '>';
    cursor.next();
    return { type: 'ProcessSubstitution', direction, body: this.readCommands(), start, end: cursor.position };
  }

  /** Returns nothing, and reads nothing, where the dollar sign is ordinary text. */
  private readDollar(quoting: Quoting): WordPart | undefined {
    const { cursor } = this;
    const start = cursor.position++;
    const next = cursor.peek();
    if (cursor.take('{')) return cursor.nested(() => readBracedParameter(this, start, quoting));
    if (cursor.take('(')) {
      const expression = this.readArithmetic();
      if (expression) return { type: 'ArithmeticExpansion', expression, start, end: cursor.position };
      return { type: 'CommandSubstitution', body: this.readCommands(), start, end: cursor.position };
    }
    if (cursor.take('[')) {
      const expression = this.readUntil(']', 'arithmetic', '[]');
      this.close(']', start);
      return { type: 'ArithmeticExpansion', expression, start, end: cursor.position };
    }
    if (quoting !== 'double' && quoting !== 'here') {
      if (next === '"') return this.readDoubleQuoted(start);
      if (next === "'") {
        const value = untilNul(unescape(this.readRaw("'", true), 'ansi', this.dialect.utf8).text);
        return { type: 'Quoted', value, start, end: cursor.position };
      }
    }
    if (isNameStart(next) || isDigit(next) || SPECIAL_PARAMETERS.has(next)) {
      const name = isNameStart(next) ? cursor.takeWhile(isNameCharacter) : cursor.next();
      return { type: 'Parameter', name, braced: false, indirect: false, start, end: cursor.position };
    }
    cursor.position = start;
    return undefined;
  }
}

function endsInExtglobSign(parts: WordPart[]): boolean {
  const last = parts.at(-1);
  return last?.type === 'Literal' && '?*+@!'.includes(last.value.at(-1)!);
}
