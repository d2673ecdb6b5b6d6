import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { CompileError, type Position, type Source } from './ast.ts';

export interface Token {
  /** A keyword is a `name`, and `"` is a `symbol`: the parser reads what follows it. */
  readonly kind: (typeof KINDS)[number] | 'end';
  readonly text: Bytes;
  readonly offset: number;
}

const KINDS = ['number', 'field', 'variable', 'format', 'name', 'symbol'] as const;
const SPACE = /(?:[ \t\r\n]+|#[^\n]*)*/y;
const TOKEN =
  /((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(\.[a-z_]\w*)|(\$(?:[a-z_]\w*::)*[a-z_]\w*)|(@\w+)|((?:[a-z_]\w*::)*[a-z_]\w*)|(\?\/\/|\/\/=?|[-+*/%|=!<>]=|\.\.|[\xc0-\xff][\x80-\xbf]*|[^])/iy;
const STRING_TEXT = /[^"\\]+|(?:\\[^(u]|\\u[\da-z]{0,4})+/iy;

/** Gives a program's tokens one at a time. */
export class Scanner {
  protected token: Token;

  constructor(private readonly source: Source) {
    this.token = this.tokenAt(0);
  }

  protected get position(): Position {
    return { source: this.source, offset: this.token.offset };
  }

  protected advance(): Token {
    const { token } = this;
    spend(60);
    this.token = this.tokenAt(token.offset + token.text.length);
    return token;
  }

  protected sees(text: Bytes): boolean {
    return this.token.text === text;
  }

  protected seesNext(text: Bytes): boolean {
    return this.tokenAt(this.token.offset + this.token.text.length).text === text;
  }

  protected eat(text: Bytes): boolean {
    if (!this.sees(text)) return false;
    this.advance();
    return true;
  }

  protected expect(text: Bytes): void {
    if (!this.eat(text)) this.unexpected(`'${text}'`);
  }

  protected take(kind: Token['kind']): Bytes {
    return this.token.kind === kind ? this.advance().text : this.unexpected(`a ${kind}`);
  }

  protected unexpected(wanted?: Bytes): never {
    const found = this.token.kind === 'end' ? 'end of file' : `'${this.token.text}'`;
    const expectation = wanted ? `, expecting ${wanted}` : '';
    throw CompileError.at(this.position, `syntax error, unexpected ${found}${expectation}`);
  }

  /** Moves on inside a string, where a token is plain text, a run of escapes, `\(` or the closing quote. */
  protected advanceInString(): Token {
    const { text } = this.source;
    const offset = (STRING_TEXT.lastIndex = this.token.offset + this.token.text.length);
    const piece = STRING_TEXT.exec(text)?.[0];
    const symbol = text[offset] === '"' ? '"' : text.startsWith('\\(', offset) ? '\\(' : '';
    return (this.token = { kind: piece ? 'name' : symbol ? 'symbol' : 'end', text: piece ?? symbol, offset });
  }

  private tokenAt(from: number): Token {
    const { text } = this.source;
    SPACE.lastIndex = from;
    SPACE.test(text);
    const offset = (TOKEN.lastIndex = SPACE.lastIndex);
    const match = TOKEN.exec(text);
    if (!match) return { kind: 'end', text: '', offset: Math.max(0, from - 1) };
    return { kind: KINDS[match.indexOf(match[0], 1) - 1], text: match[0], offset };
  }
}
