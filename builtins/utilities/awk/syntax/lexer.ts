import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Failure } from '../../shared/errors.ts';
import { FATAL, SYNTAX_ERROR } from '../statuses.ts';
import { unescape } from './escapes.ts';
import { isBuiltin, isReserved, KEYWORDS, withoutDefaultNamespace } from './vocabulary.ts';

export interface Source {
  /** What messages call it. */
  readonly name: Bytes;
  readonly text: Bytes;
}

const SPACE = /(?:[ \t\r]+|\\\r?\n|#[^\n]*)*/y;
const WORD = /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?/y;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"/y;
const OPERATOR =
  /@(?:include|load|namespace)\b|\*\*=?|&&|\|[|&]|\+\+|--|>>|!~|[-+*/%^<>=!]=|[-+*/%^<>=!~?:,;$|@(){}[\]\n]/y;
/** A slash inside brackets does not end a regular expression. */
const REGEX = /\/(?:\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|(?!\[:\w+:\])[^\]\\\n])*\]|[^/\\\n[])*\//y;
const EXTENSIONS =
  /^(?:and|asorti?|bindtextdomain|compl|dcn?gettext|gensub|isarray|[lr]shift|mkbool|x?or|patsplit|(?:mk|strf|sys)time|strtonum|typeof)$/;
const REGEX_ESCAPE = /\\[-<>`'BywWsS{}()|*+?.^$\\[\]/abfnrtvx0-7\n]/;

/** Reads one token at a time, because only the parser knows whether a slash starts a regular expression. */
export class Lexer {
  /** A keyword or operator itself, or else `number`, `string`, `name`, `call`, `builtin` or `end`. */
  kind = '';
  /** The token as it is written. */
  text: Bytes = '';
  /** What `@namespace` said last. Each source starts in the default one. */
  namespace = 'awk';
  /** Those of the function that is being read. They belong to no namespace. */
  parameters: readonly string[] = [];
  /** The functions that have the name of a built-in one. */
  private readonly shadowed = new Set<string>();
  private start = 0;

  constructor(
    private readonly source: Source,
    readonly warnings: Set<Bytes>,
  ) {
    this.advance();
  }

  /** Moves on, and gives the text of the token that it leaves. */
  advance(): Bytes {
    const { text } = this;
    spend(60);
    this.start += text.length;
    this.scan(SPACE);
    this.start += this.text.length;
    this.kind = this.classify();
    return text;
  }

  is(...kinds: string[]): boolean {
    return kinds.includes(this.kind);
  }

  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string): Bytes {
    if (this.kind !== kind) throw this.error();
    return this.advance();
  }

  /** The current name in full. One of only capitals is always in the default namespace. */
  get qualifiedName(): string {
    const { text, namespace } = this;
    if (text.includes('::')) return withoutDefaultNamespace(text);
    const isPlain = namespace === 'awk' || /^[A-Z]+$/.test(text) || this.parameters.includes(text);
    return isPlain ? text : `${namespace}::${text}`;
  }

  takeName(kind: 'name' | 'call'): string {
    const name = this.qualifiedName;
    this.expect(kind);
    return name;
  }

  /** Outside the default namespace, a function may have the name of a built-in one that POSIX lacks. */
  takeFunctionName(): string {
    if (this.kind === 'builtin' && this.namespace !== 'awk' && EXTENSIONS.test(this.text)) {
      this.shadowed.add(this.qualifiedName);
      this.kind = 'name';
    }
    return this.takeName(this.is('call') ? 'call' : 'name');
  }

  /** So may a parameter anywhere, since programs are older than those functions. */
  takeParameter(): string {
    if (this.kind === 'builtin' && EXTENSIONS.test(this.text)) this.kind = 'name';
    return this.expect('name');
  }

  skipNewlines(): void {
    while (this.accept('\n'));
  }

  takeNumber(): number {
    const text = this.advance();
    return /^0[0-7]+$/.test(text) ? parseInt(text, 8) : Number(text);
  }

  takeString(): Bytes {
    if (/^"\/inet[46]?\//.test(this.text)) throw this.unsupported('a network file');
    return unescape(this.advance().slice(1, -1), (message) => this.warnings.add(message));
  }

  /** Reads a regular expression that starts at the current `/` or `/=`. */
  takeRegex(): Bytes {
    if (!this.scan(REGEX)) throw this.error('unterminated regexp');
    const pattern = this.advance().slice(1, -1);
    for (const [escape] of pattern.matchAll(/\\[^]/g))
      if (!REGEX_ESCAPE.test(escape))
        this.warnings.add(`regexp escape sequence \`${escape}' is not a known regexp operator`);
    return pattern.replace(/\\[^]/g, (escape) => (escape === '\\\n' ? '' : escape));
  }

  /** Shows the line, and points at the current token. */
  error(message: Bytes = this.is('\n', 'end') ? 'unexpected newline or end of string' : 'syntax error'): Failure {
    const { name, text } = this.source;
    const before = text.slice(0, this.start).split('\n');
    const line = text.split('\n')[before.length - 1];
    const margin = before.at(-1)!.replace(/[^\t]/g, ' ');
    return new Failure(`${name}:${before.length}: ${message}\n  ${line}\n  ${margin}^`, SYNTAX_ERROR);
  }

  unsupported(what: Bytes): Unsupported {
    return new Unsupported(`${this.source.name}: ${what} is not supported`, FATAL);
  }

  private scan(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    const isFound = pattern.test(this.source.text);
    this.text = isFound ? this.source.text.slice(this.start, pattern.lastIndex) : '';
    return isFound;
  }

  private classify(): string {
    if (this.scan(WORD)) return this.classifyWord(this.text);
    if (this.scan(OPERATOR)) {
      if (this.text === '@load') throw this.unsupported(`\`${this.text}'`);
      return this.text.replace('**', '^');
    }
    if (this.scan(NUMBER)) return 'number';
    if (this.scan(STRING)) return 'string';
    const character = this.source.text.at(this.start);
    if (character === undefined) return 'end';
    throw this.error(character === '"' ? 'unterminated string' : `invalid char '${character}' in expression`);
  }

  private classifyWord(word: string): string {
    if (word.includes('::')) return this.classifyQualified(word);
    if (KEYWORDS.has(word)) return word;
    if (!isBuiltin(word) || this.parameters.includes(word)) return this.classifyName(word);
    return this.shadowed.has(`${this.namespace}::${word}`) ? this.classifyName(word) : 'builtin';
  }

  private classifyQualified(word: string): string {
    const [space, name] = word.split('::');
    if (space === 'awk' && isBuiltin(name)) return 'builtin';
    const reserved = isReserved(space) ? space : isReserved(name) && !EXTENSIONS.test(name) ? name : undefined;
    if (reserved) throw this.error(`the reserved word \`${reserved}' cannot be part of a qualified name`);
    return this.classifyName(word);
  }

  private classifyName(word: string): string {
    // No space may come between a function's name and its arguments, since that would be a concatenation.
    return this.source.text[this.start + word.length] === '(' ? 'call' : 'name';
  }
}
