import { EmbeddedActionsParser, type IOrAlt, type IToken, type OrMethodOpts, type TokenType } from 'chevrotain';
import type { CommandSpan, Span, Word } from './ast.ts';
import type { Lexer, Mode } from './lexer.ts';
import { type Decision, Kind, type LookaheadTable, type Row, rowsByRule, tabulate } from './lookahead.ts';
import { T, type Token, VOCABULARY } from './tokens.ts';

interface Stream {
  readonly lexer: Lexer;
  lookahead: Token | undefined;
  /** Where the last token that was consumed ended. */
  end: number;
  /** The decisions of the rule that is running. */
  rows: readonly Row[];
}

/** What chevrotain's `RULE` gives, with the rule's part of the table. */
interface Rule<R> {
  (): R;
  readonly originalGrammarAction: (argument?: unknown) => R;
  rows: readonly Row[];
}

type Action<R> = (() => R) | { DEF: () => R; GATE?: () => boolean; ERR_MSG?: string };

const NO_ROWS: readonly Row[] = [];

/** A chevrotain parser that pulls its tokens from a lexer on demand, and stops at the first error. */
export class TokenParser extends EmbeddedActionsParser {
  /** Unset while chevrotain records the grammar, which runs each rule once on dummy values. */
  private stream: Stream | undefined;
  // chevrotain's own.
  declare private readonly lookAheadFuncsCache: Map<number, Decision>;
  declare private readonly fullRuleNameToShort: Record<string, number>;

  constructor(validate: boolean) {
    super(VOCABULARY, { maxLookahead: 1, skipValidations: !validate });
  }

  get lookaheadTable(): LookaheadTable {
    return tabulate(this.lookAheadFuncsCache);
  }

  /** Call this once all rules are defined. */
  protected prepare(table: LookaheadTable | undefined): void {
    if (!table) this.performSelfAnalysis();
    const rules = rowsByRule(table ?? this.lookaheadTable);
    for (const [name, key] of Object.entries(this.fullRuleNameToShort))
      (Reflect.get(this, name) as Rule<unknown>).rows = rules.get(key) ?? NO_ROWS;
  }

  /** Runs a rule on a lexer. Calls nest, since the lexer parses `$(...)` in the middle of a token. */
  parseWith<R>(lexer: Lexer, rule: () => R): R {
    const outer = this.stream;
    this.stream = { lexer, lookahead: undefined, end: lexer.cursor.position, rows: NO_ROWS };
    try {
      return this.subruleInternal(rule as Rule<R>, 0);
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
    if (!this.stream) return this.consume(occurrence, type) as Token;
    const token = this.consumeInternal(type);
    if (next) this.stream.lexer.mode = next;
    return token;
  }

  protected word(occurrence: number, next?: Mode): Word {
    return this.take(occurrence, T.Word, next).word!;
  }

  /** Consumes any number of tokens of one type, and says whether there were any. */
  protected skipAll(occurrence: number, type: TokenType): boolean {
    const { stream } = this;
    if (!stream) return this.recordRepetition(occurrence, type);
    let found = false;
    for (; (stream.lookahead ??= stream.lexer.next()).tokenType === type; found = true) this.consumeInternal(type);
    return found;
  }

  private recordRepetition(occurrence: number, type: TokenType): false {
    this.many(occurrence, () => this.consume(occurrence, type));
    return false;
  }

  /** Where the next token starts. */
  protected nextStart(): number {
    const { stream } = this;
    return stream ? (stream.lookahead ??= stream.lexer.next()).startOffset : 0;
  }

  /** Ask before reading on, since an alias changes the lines of the text behind it. */
  protected lineAt(offset: number): number {
    return this.stream ? this.stream.lexer.cursor.lineAt(offset) : 0;
  }

  protected begin(): Omit<CommandSpan, 'end'> {
    const start = this.nextStart();
    return { start, line: this.lineAt(start) };
  }

  /** The end of what began at `start`: that of the last token consumed. */
  protected endFrom(start: number): number {
    return Math.max(start, this.stream ? this.stream.end : 0);
  }

  /** Gives a node its span. The commonest nodes are written with theirs, which makes them smaller and quicker. */
  protected spanning<B extends Omit<Span, 'end'> & { line?: number }, T extends string, N extends { type: T }>(
    { start, line }: B,
    node: N & { type: T },
  ): N & B & Span {
    const whole = node as Partial<CommandSpan>;
    whole.start = start;
    if (line !== undefined) whole.line = line;
    whole.end = this.endFrom(start);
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

  // The rest replaces the inner steps of chevrotain's engine. Its own expect an array of tokens, and keep stacks for
  // error recovery and backtracking, which would be half of the time that parsing takes.

  protected override LA(distance: number): IToken {
    const stream = this.stream!;
    if (distance > 1) throw new RangeError('the grammar has one token of lookahead');
    return (stream.lookahead ??= stream.lexer.next());
  }

  protected consumeInternal(type: TokenType): Token {
    const stream = this.stream!;
    const token = (stream.lookahead ??= stream.lexer.next());
    if (token.tokenType !== type) this.unexpected(type.LABEL);
    stream.end = token.end;
    stream.lookahead = undefined;
    return token;
  }

  protected subruleInternal<R>(rule: Rule<R>, _occurrence: number, options?: { ARGS: unknown[] }): R {
    const stream = this.stream!;
    const outer = stream.rows;
    const action = rule.originalGrammarAction;
    stream.rows = rule.rows;
    const result = action(options?.ARGS[0]);
    stream.rows = outer;
    return result;
  }

  private choose(decision: number): number {
    const stream = this.stream!;
    return stream.rows[decision][(stream.lookahead ??= stream.lexer.next()).tokenTypeIdx];
  }

  protected orInternal<R>(options: IOrAlt<R>[] | OrMethodOpts<R>, occurrence: number): R {
    const isBare = Array.isArray(options);
    const choice = this.choose(Kind.Or + occurrence);
    const alternative = choice < 0 ? undefined : (isBare ? options : options.DEF)[choice];
    if (!alternative || alternative.GATE?.() === false) return this.unexpected(isBare ? undefined : options.ERR_MSG);
    return alternative.ALT();
  }

  protected optionInternal<R>(action: Action<R>, occurrence: number): R | undefined {
    if (typeof action === 'function') return this.choose(Kind.Option + occurrence) < 0 ? undefined : action();
    return action.GATE?.() === false || this.choose(Kind.Option + occurrence) < 0 ? undefined : action.DEF();
  }

  protected manyInternal(occurrence: number, action: Action<void>, kind: Kind = Kind.Many): void {
    if (typeof action === 'function') while (this.choose(kind + occurrence) === 0) action();
    else while (action.GATE?.() !== false && this.choose(kind + occurrence) === 0) action.DEF();
  }

  protected atLeastOneInternal(occurrence: number, action: Action<void>): void {
    if (this.choose(Kind.AtLeastOne + occurrence) < 0)
      this.unexpected(typeof action === 'function' ? undefined : action.ERR_MSG);
    this.manyInternal(occurrence, action, Kind.AtLeastOne);
  }
}
