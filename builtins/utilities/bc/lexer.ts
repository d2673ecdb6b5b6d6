import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';

export interface Token {
  /** A keyword, an operator and a newline are each a `symbol`. */
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'illegal';
  readonly text: Bytes;
  readonly line: number;
}

const KEYWORDS = new Set(
  `auto break continue define else for halt ibase if last length limits obase print quit random read return scale sqrt
   void while`.split(/\s+/),
);
const TOKEN =
  /([\dA-Z]+\.?[\dA-Z]*|\.[\dA-Z]+)|([a-z][a-z\d_]*)|(\+\+|--|&&|\|\||[-+*/%^=<>!]=?|[()[\]{},;.\n])|[ \t]+|#.*|([^])/y;
/** What a token takes, with its share of the tree, in bytes. */
const TOKEN_SIZE = 200;

/** Turns lines into tokens. A string, a comment or a number may go on over several. */
export class Lexer {
  tokens: Token[] = [];
  private line = 0;
  private openBraces = 0;
  private open: '"' | '*/' | undefined;
  private unfinished: Bytes = '';
  /** The last line ended in a backslash. */
  private isContinued = false;

  /** Nothing is open, so the tokens may make whole statements. */
  get isAtRest(): boolean {
    return !this.open && !this.isContinued && this.openBraces <= 0;
  }

  get isInsideText(): boolean {
    return this.open !== undefined;
  }

  discard(count: number): void {
    this.tokens = this.tokens.slice(count);
    this.openBraces = 0;
  }

  /** Takes a line, with its newline if it has one. */
  feed(text: Bytes): void {
    this.line++;
    let joinsNumber = this.isContinued && this.unfinished !== '';
    this.isContinued = false;
    for (let at = 0; at < text.length; joinsNumber = false) {
      spend(20);
      if (this.open) at = this.readToClosing(text, at);
      else if (text[at] === '"') [this.open, this.unfinished, at] = ['"', '', at + 1];
      else if (text.startsWith('/*', at)) [this.open, at] = ['*/', at + 2];
      else if (text.startsWith('\\\n', at)) {
        this.isContinued = true;
        this.unfinished = /[\dA-Z.]/.test(text[at - 1] ?? '') ? text[at - 1] : '';
        return;
      } else at = this.readToken(text, at, joinsNumber);
    }
  }

  private readToClosing(text: Bytes, from: number): number {
    const closing = this.open!;
    const end = text.indexOf(closing, from);
    if (closing === '"') demand((this.unfinished += text.slice(from, end < 0 ? undefined : end)).length);
    if (end < 0) return text.length;
    if (closing === '"') this.add('string', this.unfinished);
    this.open = undefined;
    return end + closing.length;
  }

  private readToken(text: Bytes, from: number, joinsNumber: boolean): number {
    TOKEN.lastIndex = from;
    const [whole, number, word, symbol, illegal] = TOKEN.exec(text)!;
    const previous = joinsNumber ? this.tokens.at(-1) : undefined;
    // This is how bc itself prints a long number.
    if (number && previous && (previous.kind === 'number' || previous.text === '.')) {
      const digits = this.tokens.pop()!.text + number;
      demand(digits.length);
      this.add('number', digits);
    } else if (number) this.add('number', number);
    else if (word) this.add(KEYWORDS.has(word) ? 'symbol' : 'name', word);
    else if (symbol) this.add('symbol', symbol);
    else if (illegal) this.add('illegal', illegal);
    this.openBraces += symbol === '{' ? 1 : symbol === '}' ? -1 : 0;
    return from + whole.length;
  }

  /** bc has counted a newline by the time that it complains of it. */
  private add(kind: Token['kind'], text: Bytes): void {
    demand(TOKEN_SIZE * this.tokens.push({ kind, text, line: this.line + Number(kind === 'symbol' && text === '\n') }));
  }
}
