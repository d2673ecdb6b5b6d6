import type { TokenType } from 'chevrotain';
import { asAssignment, plainText } from './assignments.ts';
import type { List, Word } from './ast.ts';
import type { Bytes } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import type { Dialect } from './dialect.ts';
import { spend } from './effort.ts';
import { type PendingHereDocument, readHereDocument } from './here-documents.ts';
import { BINARY_TESTS, isUnaryTest } from './names.ts';
import type * as Skimming from './skim/commands.ts';
import { KEYWORDS, OPERATORS, T, type Token } from './tokens.ts';
import { type CommandReader, isMetacharacter, PLAIN_SYNTAX, WordReader, type WordSyntax } from './words.ts';

/**
 * Where in the grammar the next token stands, which decides what a word can be.
 * After a word it is `argument` and after anything else `command`, unless the parser says otherwise.
 */
export type Mode =
  | 'command'
  | 'prefix' // after an assignment or a redirection, before the command's name
  | 'argument'
  | 'declaration' // an argument that may be `name=(...)`
  | 'target' // a word that is nothing else: after a redirection operator, `case` or `function`
  | 'loop' // after `for`
  | 'header' // where `in` or `do` may follow
  | 'pattern' // at the start of a case clause
  | TestMode;

type TestMode = 'test' | 'testOperator' | 'testOperand' | 'testPattern' | 'testRegex' | 'testConnective';

const DESCRIPTOR = /^(?:\d{1,10}|\{[A-Za-z_]\w*(?:\[.+\])?\})$/;
const TOKEN_EFFORT = 50;
const LARGEST_DESCRIPTOR = 2 ** 31 - 1;
const TIME_OPTIONS = /(?:[ \t]+-p(?=[\s;&|]|$))?(?:[ \t]+--(?=[\s;&|]|$))?/y;
const OPTION_FOLLOWS = /[ \t]+-/y;

function continuesOperator(next: Bytes): boolean {
  return next !== ' ' && next !== '\n' && next !== '';
}

function syntax(features: Partial<WordSyntax & { isTest: boolean }>): WordSyntax & { isTest: boolean } {
  return { ...PLAIN_SYNTAX, isTest: false, ...features };
}

const IN_COMMAND = syntax({ subscript: true, array: true });
const IN_ARGUMENT = syntax({});
const IN_DECLARATION = syntax({ array: true });
const IN_TEST = syntax({ isTest: true });
const IN_TEST_PATTERN = syntax({ isTest: true, extglob: true });
const IN_TEST_REGEX = syntax({ isTest: true, regex: true });

function syntaxIn(mode: Mode): typeof IN_COMMAND {
  switch (mode) {
    case 'command':
    case 'prefix':
      return IN_COMMAND;
    case 'argument':
    case 'target':
    case 'loop':
    case 'header':
    case 'pattern':
      return IN_ARGUMENT;
    case 'declaration':
      return IN_DECLARATION;
    case 'testPattern':
      return IN_TEST_PATTERN;
    case 'testRegex':
      return IN_TEST_REGEX;
    default:
      return IN_TEST;
  }
}

let skimming: typeof Skimming | undefined;

/** Turns text into tokens, one at a time and only when asked, since running a command can change the next one. */
export class Lexer implements CommandReader {
  mode: Mode = 'command';
  readonly words: WordReader;
  private previous: TokenType | undefined;
  private hereDocuments: PendingHereDocument[] = [];

  constructor(
    readonly cursor: Cursor,
    readonly dialect: Dialect,
    readonly parseSubstitution: (lexer: Lexer) => List,
    private readonly inSubstitution: boolean = false,
  ) {
    this.words = new WordReader(cursor, dialect, this);
  }

  readCommands(): List {
    const inner = new Lexer(this.cursor, this.dialect, this.parseSubstitution, true);
    const body = this.cursor.nested(() => this.parseSubstitution(inner));
    if (inner.hereDocuments.length > 0) this.hereDocuments.push(...inner.hereDocuments);
    return body;
  }

  /** Moves to the closing brace of a function's body, where the dialect allows that and the body is plainly valid. */
  skimGroup(): boolean {
    const { cursor, dialect } = this;
    if (!dialect.defers || this.hereDocuments.length > 0) return false;
    skimming ??= require('./skim/commands.ts') as typeof Skimming;
    const end = skimming.endOfGroup(cursor.text, cursor.position, dialect.extglob);
    if (end !== undefined) cursor.position = end - 1;
    return end !== undefined;
  }

  /** The body is read after the next newline. */
  expectHereDocument(pending: PendingHereDocument): void {
    this.hereDocuments.push(pending);
  }

  next(): Token {
    spend(TOKEN_EFFORT);
    const token = this.read(false);
    this.dialect.observe?.(token, this.mode);
    const type = token.tokenType;
    const keepsMode = type === T.Newline && (this.mode === 'header' || this.mode === 'pattern');
    if (!keepsMode) this.mode = type === T.Word ? 'argument' : 'command';
    if (type !== T.Newline) this.previous = type;
    return token;
  }

  private token(tokenType: TokenType, image: Bytes, startOffset: number, word?: Word): Token {
    const end = word?.end ?? this.cursor.position;
    return { tokenType, tokenTypeIdx: tokenType.tokenTypeIdx!, image, startOffset, end, word, assignment: undefined };
  }

  private read(afterAlias: boolean): Token {
    const { cursor, mode } = this;
    const syntax = syntaxIn(mode);
    const { isTest } = syntax;
    let next = cursor.skipBlanks();
    if ((next === '#' && !this.dialect.lacksComments) || (next === '\n' && isTest)) next = this.skipComments();
    const start = cursor.position;
    const mayBeAlias = cursor.leaveAliases(start) || afterAlias;
    if (next === '' || next === '\n') {
      this.passNewline();
      const token = this.token(next === '' ? T.End : T.Newline, 'newline', start);
      token.end = start + next.length;
      return token;
    }
    const startsRegex = mode === 'testRegex' && (next === '(' || next === '|');
    if (isMetacharacter(next) && !startsRegex && !this.words.atProcessSubstitution()) return this.readOperator(start);

    const word = this.words.read(syntax);
    const text = plainText(word);
    if (isTest) return this.token(this.testTokenType(text), text ?? word.text, start, word);
    if (mode !== 'target' && this.isDescriptor(text ?? word.text))
      return this.token(T.Descriptor, text ?? word.text, start);
    if (text !== undefined) {
      const keyword = this.keyword(text);
      // POSIX mode takes reserved words before aliases; bash's own mode the other way round.
      const mayExpand = this.dialect.alias && !(keyword && (this.dialect.posix || mode !== 'command'));
      if (mayExpand && this.substituteAlias(text, start, mayBeAlias)) return this.read(mayBeAlias);
      if (keyword === T.Time) return this.readTime(word);
      if (keyword) return this.token(keyword, text, start);
    }
    const assignment = mode === 'command' || mode === 'prefix' ? asAssignment(word) : undefined;
    const token = this.token(assignment ? T.Assignment : T.Word, text ?? word.text, start, word);
    token.assignment = assignment;
    return token;
  }

  /** Skips a comment, and newlines too where a condition may go on. Gives the next character. */
  private skipComments(): Bytes {
    const { cursor, mode } = this;
    for (;;) {
      if (cursor.skipBlanks() === '#') cursor.restOfLine();
      const next = cursor.peek();
      if (next !== '\n' || (mode !== 'test' && mode !== 'testConnective')) return next;
      this.passNewline();
    }
  }

  passNewline(): void {
    const { cursor } = this;
    cursor.take('\n');
    if (this.hereDocuments.length === 0) return;
    for (const pending of this.hereDocuments.splice(0)) {
      pending.document.start = cursor.position;
      const isClosed = readHereDocument(cursor, pending, this.inSubstitution);
      pending.document.end = cursor.position;
      if (isClosed) continue;
      const wanted = pending.document.delimiter;
      const message = `here-document at line ${pending.line} delimited by end-of-file (wanted \`${wanted}')`;
      this.dialect.warn?.(message, cursor.currentLine());
    }
  }

  private readOperator(start: number): Token {
    const { cursor, mode } = this;
    let image = cursor.next();
    if (image === '(') return this.readAfterParenthesis(start);
    if (mode === 'testOperator' && (image === '<' || image === '>')) return this.token(T.BinaryTest, image, start);
    while (image !== ')' && continuesOperator(cursor.peek()) && OPERATORS.has(image + cursor.peek()))
      image += cursor.next();
    return this.token(OPERATORS.get(image)!, image, start);
  }

  private readAfterParenthesis(start: number): Token {
    const { cursor, mode } = this;
    if (mode === 'command' || mode === 'loop') {
      const expression = this.words.readArithmetic();
      if (expression) return { ...this.token(T.Arithmetic, '((', start), word: expression };
    }
    // After `function NAME` a parenthesis may also open the body, and one token of lookahead could not tell.
    if (this.previous === T.Word && mode === 'command') {
      const end = cursor.position;
      cursor.skipBlanks();
      if (cursor.take(')')) return this.token(T.Parentheses, '(', start);
      cursor.position = end;
    }
    return this.token(T.Open, '(', start);
  }

  /** The image of the token includes the keyword's options. */
  private readTime(word: Word): Token {
    const { cursor } = this;
    OPTION_FOLLOWS.lastIndex = TIME_OPTIONS.lastIndex = cursor.position;
    if (this.previous === T.Pipe || (this.dialect.posix && OPTION_FOLLOWS.test(cursor.text))) {
      return this.token(T.Word, 'time', word.start, word);
    }
    const options = TIME_OPTIONS.exec(cursor.text)![0];
    cursor.position += options.length;
    return this.token(T.Time, `time${options}`, word.start);
  }

  private isDescriptor(text: Bytes): boolean {
    const next = this.cursor.peek();
    return (next === '<' || next === '>') && DESCRIPTOR.test(text) && !(Number(text) > LARGEST_DESCRIPTOR);
  }

  private keyword(text: Bytes): TokenType | undefined {
    const { mode } = this;
    const isReserved =
      mode === 'command' ||
      (mode === 'header' ? text === 'in' || text === 'do' || text === '{' : mode === 'pattern' && text === 'esac');
    return isReserved ? KEYWORDS.get(text) : undefined;
  }

  private testTokenType(text: Bytes = ''): TokenType {
    if (text === ']]') return T.CloseCondition;
    if (this.mode === 'test' && text === '!') return T.Bang;
    if (this.mode === 'test' && isUnaryTest(text)) return T.UnaryTest;
    return this.mode === 'testOperator' && (BINARY_TESTS.has(text) || text === '=~') ? T.BinaryTest : T.Word;
  }

  private substituteAlias(name: Bytes, start: number, afterAlias: boolean): boolean {
    if (this.mode !== 'command' && this.mode !== 'prefix' && !afterAlias) return false;
    const value = this.dialect.alias?.(name);
    if (value === undefined || this.cursor.insideAlias(name, start)) return false;
    this.cursor.substituteAlias(name, value, start);
    return true;
  }
}
