import { EmbeddedActionsParser, type IParserErrorMessageProvider, type IToken, type TokenType } from 'chevrotain';
import type { CommandSpan, Span, Word } from './ast.ts';
import type { Lexer, Mode } from './lexer.ts';
import { type Decision, decisionFor, type LookaheadTable, tabulate } from './lookahead.ts';
import { T, type Token, VOCABULARY } from './tokens.ts';

interface Stream {
  lexer: Lexer;
  lookahead: Token | undefined;
  /** Where the last token that was consumed ended. */
  end: number;
  consumed: number;
}

/** A chevrotain parser that pulls its tokens from a lexer on demand, and stops at the first error. */
export class TokenParser extends EmbeddedActionsParser {
  /** Unset while chevrotain records the grammar, which runs each rule once on dummy values. */
  private stream: Stream | undefined;
  /** chevrotain's own. */
  declare private readonly lookAheadFuncsCache: Map<number, Decision>;

  constructor(validate: boolean) {
    const errorMessageProvider: IParserErrorMessageProvider = {
      buildMismatchTokenMessage: ({ expected }) => this.unexpected(expected.LABEL),
      buildNoViableAltMessage: () => this.unexpected(),
      buildEarlyExitMessage: () => this.unexpected(),
      buildNotAllInputParsedMessage: () => this.unexpected(),
    };
    super(VOCABULARY, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider });
  }

  get lookaheadTable(): LookaheadTable {
    return tabulate(this.lookAheadFuncsCache);
  }

  /** Call this once all rules are defined. */
  protected prepare(table: LookaheadTable | undefined): void {
    if (!table) return this.performSelfAnalysis();
    for (const [key, choices] of table) this.lookAheadFuncsCache.set(key, decisionFor(choices));
  }

  /** Runs a rule on a lexer. Calls nest, since the lexer parses `$(...)` in the middle of a token. */
  parseWith<R>(lexer: Lexer, rule: () => R): R {
    const outer = this.stream;
    this.stream = { lexer, lookahead: undefined, end: lexer.cursor.position, consumed: 0 };
    try {
      return rule.call(this);
    } finally {
      this.stream = outer;
    }
  }

  protected get lexer(): Lexer {
    return this.stream!.lexer;
  }

  /** Says how to read the next token. It must come before anything looks at that token. */
  protected expect(mode: Mode): void {
    if (this.stream) this.stream.lexer.mode = mode;
  }

  /** Consumes a token, and says how to read the one after it. */
  protected take(occurrence: number, type: TokenType, next?: Mode): Token {
    const token = this.consume(occurrence, type) as Token;
    if (next) this.expect(next);
    return token;
  }

  protected word(occurrence: number, next?: Mode): Word {
    return this.take(occurrence, T.Word, next).word!;
  }

  /** Where the next token starts. */
  protected begin(): Omit<CommandSpan, 'end'> {
    if (!this.stream) return { start: 0, line: 0 };
    const start = this.LA(1).startOffset;
    return { start, line: this.lexer.cursor.lineAt(start) };
  }

  protected get consumedEnd(): number {
    return this.stream?.end ?? 0;
  }

  /** Gives a node its span, up to the last token consumed. Spreading one into it would be a fifth of the parsing. */
  protected spanning<B extends Omit<Span, 'end'> & { line?: number }, T extends string, N extends { type: T }>(
    { start, line }: B,
    node: N & { type: T },
  ): N & B & Span {
    const whole = node as Partial<CommandSpan>;
    whole.start = start;
    if (line !== undefined) whole.line = line;
    whole.end = Math.max(start, this.consumedEnd);
    return whole as N & B & Span;
  }

  protected nested<R>(parse: () => R): R {
    return this.stream ? this.lexer.cursor.nested(parse) : parse();
  }

  private unexpected(expected?: string): never {
    const { cursor } = this.lexer;
    const { tokenType, image: found, startOffset } = this.LA(1);
    const suffix = expected ? ` (expected ${expected})` : '';
    if (tokenType === T.End) {
      return cursor.fail(`syntax error: unexpected end of file${suffix}`, startOffset, { expected, incomplete: true });
    }
    return cursor.fail(`syntax error near unexpected token \`${found}'${suffix}`, startOffset, { found, expected });
  }

  // chevrotain's versions of these two need the analysed grammar.

  protected raiseNoAltException(_occurrence: number, expected?: string): never {
    return this.unexpected(expected);
  }

  protected raiseEarlyExitException(_occurrence: number, _production: unknown, expected?: string): never {
    return this.unexpected(expected);
  }

  // The rest replaces chevrotain's lexer adapter, which expects an array of tokens.

  protected override LA(distance: number): IToken {
    const stream = this.stream!;
    if (distance > 1) throw new RangeError('the grammar has one token of lookahead');
    return (stream.lookahead ??= stream.lexer.next());
  }

  protected override LA_FAST(distance: number): IToken {
    return this.LA(distance);
  }

  protected consumeToken(): void {
    const stream = this.stream!;
    stream.end = stream.lookahead!.end;
    stream.lookahead = undefined;
    stream.consumed++;
  }

  protected exportLexerState(): number {
    return this.stream!.consumed;
  }

  protected isAtEndOfInput(): boolean {
    return true;
  }
}
