import type { ArrayLiteral, List, Word, WordPart } from './ast.ts';
import { type Bytes, untilNul } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import { spend } from './effort.ts';
import { unescape } from './escapes.ts';
import { appended } from './lists.ts';
import { isDigit, isNameStart } from './names.ts';
import { NAME_RUN, parameter, readBracedParameter, SPECIAL_PARAMETERS } from './parameters.ts';
import type { Dialect } from './dialect.ts';

/**
 * Which quotes and escapes are active. `operand` is the word of `${x:-word}` inside double quotes, and `hereOperand`
 * that in a here-document. There and in `arithmetic`, single quotes hide a closing bracket but stay in the text.
 */
export type Quoting = 'none' | 'double' | 'here' | 'operand' | 'hereOperand' | 'arithmetic';

/** What the position of a word allows beyond the common syntax. */
export interface WordSyntax {
  /** `name[any text]` */
  readonly subscript: boolean;
  /** `name=(...)` */
  readonly array: boolean;
  /** `[any text]=value` */
  readonly element: boolean;
  /** Extended patterns, whatever the dialect says. */
  readonly extglob: boolean;
  /** `|` and `(...)` belong to the word. */
  readonly regex: boolean;
}

export const PLAIN_SYNTAX: WordSyntax = {
  subscript: false,
  array: false,
  element: false,
  extglob: false,
  regex: false,
};
const IN_ARRAY: WordSyntax = { ...PLAIN_SYNTAX, element: true };

/** What a word needs of the lexer around it. */
export interface CommandReader {
  /** Parses commands up to and including a closing parenthesis. */
  readCommands(): List;
  /** Takes a newline inside an array literal. */
  passNewline(): void;
}

const ESCAPABLE: Readonly<Record<Exclude<Quoting, 'none'>, string>> = {
  double: '$`\\"',
  here: '$`\\',
  operand: '$`\\"}',
  hereOperand: '$`\\"}',
  arithmetic: '$`\\"',
};

const METACHARACTERS = new Uint8Array(256);
for (const character of ' \t\n;&|()<>') METACHARACTERS[character.charCodeAt(0)] = 1;

export function isMetacharacter(character: Bytes): boolean {
  return METACHARACTERS[character.charCodeAt(0)] === 1;
}

// Runs of characters that mean nothing: in a word, in double quotes, in a here-document, and before any closer.
const PLAIN_RUN = /[^ \t\n;&|()<>\\'"$`[]+/y;
const QUOTED_RUN = /[^"$`\\]+/y;
const HERE_RUN = /[^$`\\]+/y;
const ENCLOSED_RUN = /[^"$`\\'<>()[\]}?:/]+/y;
const BEFORE_ARRAY = /^[A-Za-z_]\w*(\[[^]*\])?\+?=$/;
const BEFORE_SUBSCRIPT = /^[A-Za-z_]\w*$/;

/** Reads words, and the quotes and expansions inside them. */
export class WordReader {
  /** Offsets at which `((` turned out to open two subshells, so that nested retries stay linear. */
  private notArithmetic: Set<number> | undefined = undefined;

  constructor(
    readonly cursor: Cursor,
    readonly dialect: Dialect,
    private readonly lexer: CommandReader,
  ) {}

  /** Reads up to the first unquoted metacharacter. */
  read(syntax: WordSyntax): Word {
    const { cursor } = this;
    const start = cursor.position;
    let parts: WordPart[] = [];
    for (let next = cursor.peek(); next !== '' && next !== ' ' && next !== '\n'; next = cursor.peek()) {
      const length = next === '"' || next === '$' ? 0 : this.lengthOf(PLAIN_RUN);
      if (length > 0) {
        parts = this.withLiteral(parts, length);
      } else if (next === '[' && this.opensSubscript(parts, syntax)) {
        parts = this.withEnclosed(parts, '[', ']');
      } else if (!isMetacharacter(next) || this.atProcessSubstitution() || (next === '|' && syntax.regex)) {
        parts = this.withPart(parts, next, 'none');
      } else if (next !== '(') {
        break;
      } else if (syntax.regex || ((syntax.extglob || this.dialect.extglob) && endsInExtglobSign(parts))) {
        parts = this.withEnclosed(parts, '(', ')');
      } else if (syntax.array && BEFORE_ARRAY.test(cursor.since(start).replaceAll('\\\n', ''))) {
        parts = appended(parts, this.readArrayLiteral());
      } else {
        break;
      }
    }
    return this.finish(parts, start);
  }

  private lengthOf(run: RegExp): number {
    const { text, position } = this.cursor;
    run.lastIndex = position;
    return run.test(text) ? run.lastIndex - position : 0;
  }

  /**
   * Reads up to the first of `closers` that is unquoted and outside any `brackets` pair, or to the end of input.
   * The closer is left unread.
   */
  readUntil(closers: string, quoting: Quoting, brackets: string = ''): Word {
    const start = this.cursor.position;
    spend(50);
    const parts = this.cursor.nested(() => this.withPartsUntil([], closers, quoting, brackets));
    return this.finish(parts, start);
  }

  /** Reads `(expression))`, where the first parenthesis has been taken. Reads nothing if these are two subshells. */
  readArithmetic(): Word | undefined {
    const { cursor } = this;
    if (cursor.peek() !== '(' || this.notArithmetic?.has(cursor.position)) return undefined;
    const start = cursor.position++;
    const expression = this.readUntil(')', 'arithmetic', '()');
    this.close(')', start);
    if (cursor.take(')')) return expression;
    (this.notArithmetic ??= new Set()).add(start);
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
    const last = parts.length > 0 ? parts[parts.length - 1] : undefined;
    const end = last ? last.end : start;
    const isAsWritten = last?.type === 'Literal' && last.value.length === end - start;
    return { type: 'Word', parts, text: isAsWritten ? last.value : this.cursor.text.slice(start, end), start, end };
  }

  // The methods that are named `with` read more parts, and give the list that has them added.

  withPartsUntil(before: WordPart[], closers: string, quoting: Quoting, brackets: string): WordPart[] {
    const { cursor } = this;
    const isOperand = quoting === 'operand' || quoting === 'hereOperand';
    const pairsQuotes = quoting === 'arithmetic' || (isOperand && !this.dialect.posix);
    const run = quoting === 'here' && closers === '' ? HERE_RUN : ENCLOSED_RUN;
    let parts = before;
    let depth = 0;
    let inQuotes = false;
    for (let next = cursor.peek(); next !== ''; next = cursor.peek()) {
      const length = this.lengthOf(run);
      if (length > 0) {
        parts = this.withLiteral(parts, length);
        continue;
      }
      if (next === "'" && pairsQuotes) inQuotes = !inQuotes;
      if (!inQuotes) {
        if (brackets !== '' && next === brackets[1] && depth > 0) depth--;
        else if (brackets !== '' && next === brackets[0]) cursor.checkNesting(++depth);
        else if (closers.includes(next) && (depth === 0 || next === '}')) break;
      }
      if (inQuotes && next === '"') cursor.position++;
      else if (next === '\\' && isOperand && cursor.at(cursor.position + 1) === "'") parts = this.withLiteral(parts, 2);
      else parts = this.withPart(parts, next, quoting);
    }
    return parts;
  }

  withLiteral(parts: WordPart[], length: number): WordPart[] {
    const { cursor } = this;
    const start = cursor.position;
    const end = (cursor.position += length);
    const value = cursor.text.slice(start, end);
    const last = parts.length > 0 ? parts[parts.length - 1] : undefined;
    if (last?.type !== 'Literal') return appended(parts, { type: 'Literal', value, start, end });
    spend(10);
    last.value += value;
    last.end = end;
    return parts;
  }

  private opensSubscript(parts: WordPart[], syntax: WordSyntax): boolean {
    if (parts.length === 0) return syntax.element;
    const first = parts[0];
    return syntax.subscript && parts.length === 1 && first.type === 'Literal' && BEFORE_SUBSCRIPT.test(first.value);
  }

  private withEnclosed(before: WordPart[], opener: Bytes, closer: Bytes): WordPart[] {
    const start = this.cursor.position;
    const parts = this.withPartsUntil(this.withLiteral(before, 1), closer, 'none', opener + closer);
    if (this.cursor.peek() !== closer) this.cursor.unclosed(closer, start);
    return this.withLiteral(parts, 1);
  }

  readArrayLiteral(): ArrayLiteral {
    const { cursor } = this;
    const start = cursor.position++;
    let elements: Word[] = [];
    for (cursor.skipBlanks(); !cursor.take(')'); cursor.skipBlanks()) {
      const next = cursor.peek();
      spend(40);
      if (next === '') cursor.unclosed(')', start);
      else if (next === '#') cursor.restOfLine();
      else if (next === '\n') this.lexer.passNewline();
      else if (!isMetacharacter(next) || this.atProcessSubstitution()) {
        elements = appended(elements, this.read(IN_ARRAY));
      } else {
        const problem = { found: next, expected: "an array element or `)'", inArray: true };
        cursor.fail(`syntax error near unexpected token \`${next}'`, cursor.position, problem);
      }
    }
    return { type: 'ArrayLiteral', elements, start, end: cursor.position };
  }

  private withPart(parts: WordPart[], next: Bytes, quoting: Quoting): WordPart[] {
    let part: WordPart | undefined;
    if (next === '\\') return this.withEscape(parts, quoting);
    if (next === '$') part = this.readDollar(quoting);
    else if (next === '`') part = this.readBackquoted(quoting);
    else if (next === '"' && quoting !== 'here') part = this.readDoubleQuoted(this.cursor.position);
    else if (next === "'" && quoting === 'none') part = this.readSingleQuoted();
    else if (quoting === 'none' && this.atProcessSubstitution()) part = this.readProcessSubstitution();
    return part ? appended(parts, part) : this.withLiteral(parts, 1);
  }

  private withEscape(parts: WordPart[], quoting: Quoting): WordPart[] {
    const start = this.cursor.position;
    const value = this.cursor.at(start + 1);
    if (value === '') return this.withLiteral(parts, 1);
    if (quoting !== 'none' && !ESCAPABLE[quoting].includes(value)) {
      return this.withLiteral(parts, quoting === 'arithmetic' ? 2 : 1);
    }
    return appended(parts, { type: 'Quoted', value, start, end: (this.cursor.position += 2) });
  }

  /** Reads raw text up to `closer`, which may be hidden by a backslash if `escapes` is set. */
  private readRaw(closer: Bytes, escapes: boolean): Bytes {
    const { cursor } = this;
    const start = ++cursor.position;
    if (!escapes) cursor.position = Math.max(start, cursor.text.indexOf(closer, start));
    for (let next = cursor.at(cursor.position); next !== closer; next = cursor.at(cursor.position)) {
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
    const { cursor } = this;
    let parts: WordPart[] = [];
    cursor.position++;
    for (let next = cursor.peek(); next !== '"'; next = cursor.peek()) {
      if (next === '') cursor.unclosed('"', start);
      const length = next === '$' ? 0 : this.lengthOf(QUOTED_RUN);
      parts = length > 0 ? this.withLiteral(parts, length) : this.withPart(parts, next, 'double');
    }
    return { type: 'DoubleQuoted', parts, start, end: ++cursor.position };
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
    return { type: 'ProcessSubstitution', direction, body: this.lexer.readCommands(), start, end: cursor.position };
  }

  /** Returns nothing, and reads nothing, where the dollar sign is ordinary text. */
  private readDollar(quoting: Quoting): WordPart | undefined {
    const { cursor } = this;
    const start = cursor.position++;
    const next = cursor.peek();
    if (isNameStart(next)) return parameter(cursor.takeRun(NAME_RUN), false, start, cursor.position);
    if (cursor.take('{')) return readBracedParameter(this, start, quoting);
    if (cursor.take('(')) {
      const expression = this.readArithmetic();
      if (expression) return { type: 'ArithmeticExpansion', expression, start, end: cursor.position };
      return { type: 'CommandSubstitution', body: this.lexer.readCommands(), start, end: cursor.position };
    }
    if (cursor.take('[')) {
      const expression = this.readUntil(']', 'arithmetic', '[]');
      this.close(']', start);
      return { type: 'ArithmeticExpansion', expression, start, end: cursor.position };
    }
    if (quoting !== 'double' && quoting !== 'here' && quoting !== 'hereOperand') {
      if (next === '"') return this.readDoubleQuoted(start);
      if (next === "'") {
        const value = untilNul(unescape(this.readRaw("'", true), 'ansi', this.dialect.utf8).text);
        return { type: 'Quoted', value, start, end: cursor.position };
      }
    }
    if (isDigit(next) || SPECIAL_PARAMETERS.has(next)) return parameter(cursor.next(), false, start, cursor.position);
    cursor.position = start;
    return undefined;
  }
}

function endsInExtglobSign(parts: WordPart[]): boolean {
  const last = parts.at(-1);
  return last?.type === 'Literal' && '?*+@!'.includes(last.value.at(-1)!);
}
