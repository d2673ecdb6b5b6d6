import { BINARY_TESTS, DECLARATION_COMMANDS, RESERVED_WORDS } from '../names.ts';
import { DOUBT } from './scanner.ts';
import { Pattern, PLAIN_PIECES, WordSkimmer } from './words.ts';

// Most functions of a library are never called, and the parser would spend most of a script's time on them. The skimmer
// finds the end of a body that is written in the everyday forms, and allocates next to nothing. It builds no tree and
// reports no error: at anything else it gives up, and the grammar decides. So it may miss what is valid, and must never
// pass what is not.

function token(pattern: string, next: string = String.raw`[ \t\n;&|)]|[<>](?![(\\])|$`): RegExp {
  return new RegExp(`(?:${pattern})(?=${next})`, 'y');
}

function anyOf(words: Iterable<string>): string {
  return [...words].map((word) => word.replace(/[[\]{}]/g, '\\$&')).join('|');
}

const ANY_END = String.raw`[ \t\n;&|()<>]|\\\n|$`;
/** A word that might be reserved, whatever follows it. */
const RESERVED = token(anyOf(RESERVED_WORDS), ANY_END);
const WORD_END = token('');
const LINK = /(?:&&|\|\||\|&?)/y;
const TERMINATOR = /;(?![;&])|&(?![&>])|(?=[\n#])/y;
const CLAUSE_END = /;(?:;&?|&)/y;
const REDIRECTION = /\d?(?:<<<|>>|>\||<>|[<>]&|<(?![<(])|>(?!\())(?![<>]\()|&>>?(?!\()/y;
const HERE_DOCUMENT = /\d?<<(-?)[ \t]*(?:(\w+)|\\(\w+)|'(\w+)'|"(\w+)")(?=[ \t\n;&|)])/y;
const NAME = /[A-Za-z_]\w*/y;
const ASSIGNS = /\+?=/y;
const DECLARATION = token(anyOf(DECLARATION_COMMANDS), '[ \t]');
const PARENTHESES = /\([ \t]*\)/y;
/** A word with nothing in it to look into, and the blanks after it. The limits keep the matcher's stack small. */
const PLAIN_WORD = String.raw`(?:(?![ \t\n;&|()<>#]|\w+\[)${PLAIN_PIECES}(?:[ \t]+(?:\\\n[ \t]*)*|(?=[\n;&|)])))`;
const PLAIN_ARGUMENTS = new RegExp(`${PLAIN_WORD}{1,99}`, 'y');
const PLAIN_LINES = new RegExp(
  String.raw`(?:(?!${RESERVED.source})${PLAIN_WORD}+(?:(?:#[^\n]*)?\n[ \t]*)+){1,99}`,
  'y',
);
const PLAIN_PATTERNS = new RegExp(String.raw`(?:${PLAIN_WORD}(?:\|[ \t]*|(?=\)))){1,99}(?<![| \t])\)`, 'y');
const PLAIN_FOR_HEADER = /^(?:(?:[^;$"'`\\]|\$[\w#]|\$\{[^;$"'`\\}]*\})*;){2}[^;]*$/;

const UNARY_TEST = token('-[abcdefghknoprstuvwxzGLNORS]', '[ \t]');
const BINARY_TEST = token(`${anyOf(BINARY_TESTS)}|=~`, '[ \t]');
const NO_TERM = token(String.raw`\]\]|!|-[a-zA-Z]`, ANY_END);
const NO_OPERAND = token(String.raw`\]\]`, ANY_END);
const NEGATION = token('!', '[ \t]');
const CONNECTIVE = /&&|\|\|/y;

class Skimmer extends WordSkimmer {
  /** Where the last compound command ended. A reserved word may follow one without a semicolon. */
  private closedAt = -1;

  group(): void {
    this.listUpTo('}');
  }

  protected substitution(): void {
    if (this.pending.length > 0) throw DOUBT;
    this.list();
    this.needCharacter(')');
    if (this.pending.length > 0) throw DOUBT;
  }

  /** The reserved word that comes next, or nothing. */
  private reserved(): string {
    return this.sees(RESERVED) ? this.text.slice(this.at, RESERVED.lastIndex) : '';
  }

  private take(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    WORD_END.lastIndex = this.at + word.length;
    if (!WORD_END.test(this.text)) return false;
    this.at += word.length;
    return true;
  }

  private expect(word: string): void {
    if (!this.take(word)) throw DOUBT;
  }

  private listUpTo(closer: string): void {
    if (!this.list()) throw DOUBT;
    this.expect(closer);
  }

  /** Skims any number of commands, and says whether there were any. */
  private list(): boolean {
    const { text } = this;
    this.enter();
    let count = 0;
    for (this.gap(); ; this.gap()) {
      if (this.pending.length === 0 && this.skip(PLAIN_LINES)) {
        count++;
        this.gap();
      }
      if (!this.pipelineStart()) break;
      count++;
      while (text[this.at] !== '\n' && this.skip(LINK)) {
        const isPipe = text[this.at - 2] !== text[this.at - 1];
        this.gap();
        if (!(isPipe ? this.command() : this.pipelineStart())) throw DOUBT;
      }
      if (text[this.at] === '\n' || this.skip(TERMINATOR)) continue;
      if (text[this.at] === ')' || text[this.at] === ';' || this.at === this.closedAt) break;
      throw DOUBT;
    }
    this.leave();
    return count > 0;
  }

  private pipelineStart(): boolean {
    if (this.text[this.at] !== '!' || !this.skip(NEGATION)) return this.command();
    this.blanks();
    if (!this.command()) throw DOUBT;
    return true;
  }

  /** Skims a command with the blanks after it, and says whether there was one. */
  private command(): boolean {
    const next = this.text[this.at];
    if (next === ')' || next === ';') return false;
    const word = this.reserved();
    if (word === 'function') this.keywordFunction();
    else if (word === '' && next !== '(') this.simple();
    else return this.compound(word);
    return true;
  }

  private compound(word: string): boolean {
    if (word === '{' && this.take(word)) this.group();
    else if (word === 'if' && this.take(word)) this.branches();
    else if (word === '[[' && this.take(word)) this.conditional();
    else if (word === 'case' && this.take(word)) this.clauses();
    else if (word === 'for' && this.take(word)) this.forLoop();
    else if ((word === 'while' || word === 'until') && this.take(word)) this.whileLoop();
    else if (this.text[this.at] === '(') this.parenthesized();
    else return false;
    this.blanks();
    this.closedAt = this.at;
    while (this.redirection()) this.blanks();
    return true;
  }

  private parenthesized(): void {
    if (this.text[++this.at] === '(') return this.arithmetic();
    if (!this.list()) throw DOUBT;
    this.needCharacter(')');
  }

  private redirection(): boolean {
    const next = this.text[this.at];
    if (next !== '<' && next !== '>' && next !== '&' && !(next >= '0' && next <= '9')) return false;
    if (this.skip(REDIRECTION)) {
      this.blanks();
      this.word();
      return true;
    }
    HERE_DOCUMENT.lastIndex = this.at;
    const found = HERE_DOCUMENT.exec(this.text);
    if (!found) return false;
    this.pending.push({ delimiter: found.slice(2).join(''), stripsTabs: found[1] === '-', isQuoted: !found[2] });
    this.at = HERE_DOCUMENT.lastIndex;
    return true;
  }

  private simple(): void {
    const { text } = this;
    let [count, hasName, declares] = [0, false, false];
    for (; ; count++) {
      const next = text[this.at];
      if (this.redirection()) {
        count++;
      } else if (next === '\n' || next === ';' || next === '|' || next === '&' || next === ')' || next === '#') {
        break;
      } else if (next === '(') {
        if (count !== 1 || !hasName) throw DOUBT;
        return this.functionBody(true);
      } else if (hasName) {
        if (!this.skip(PLAIN_ARGUMENTS)) this.argument(declares);
      } else {
        declares = this.sees(DECLARATION);
        hasName = !this.assignmentOrName();
      }
      this.blanks();
    }
    if (count === 0) throw DOUBT;
  }

  private argument(declares: boolean): void {
    const start = this.at;
    if (declares && this.skip(NAME) && this.skip(ASSIGNS)) return this.value();
    this.at = start;
    this.word();
  }

  /** Says whether the word was an assignment. */
  private assignmentOrName(): boolean {
    if (!this.skip(NAME)) {
      this.word();
      return false;
    }
    if (this.text[this.at] === '[') this.subscript();
    const assigns = this.skip(ASSIGNS);
    if (assigns) this.value();
    else this.restOfWord(Pattern.Usual);
    return assigns;
  }

  private value(): void {
    if (this.text[this.at] !== '(') return this.restOfWord(Pattern.Usual);
    for (this.at++, this.gap(); this.text[this.at] !== ')'; this.gap()) {
      const isKeyed = this.text[this.at] === '[';
      if (isKeyed) this.subscript();
      if (isKeyed) this.restOfWord(Pattern.Usual);
      else this.word();
    }
    this.at++;
    if (!this.sees(WORD_END)) throw DOUBT;
  }

  private keywordFunction(): void {
    this.expect('function');
    this.blanks();
    this.word();
    this.blanks();
    this.functionBody(this.sees(PARENTHESES));
  }

  private functionBody(hasParentheses: boolean): void {
    if (hasParentheses) this.need(PARENTHESES);
    this.gap();
    if (!this.compound(this.reserved())) throw DOUBT;
  }

  private branches(): void {
    do {
      this.listUpTo('then');
      if (!this.list()) throw DOUBT;
    } while (this.take('elif'));
    if (this.take('else')) this.listUpTo('fi');
    else this.expect('fi');
  }

  private whileLoop(): void {
    this.listUpTo('do');
    this.listUpTo('done');
  }

  private forLoop(): void {
    this.blanks();
    const start = this.at;
    if (this.text.startsWith('((', start)) {
      this.parenthesized();
      if (!PLAIN_FOR_HEADER.test(this.text.slice(start, this.at))) throw DOUBT;
      this.blanks();
    } else {
      this.need(NAME);
      this.need(WORD_END);
      this.blanks();
      if (this.take('in')) while (!/[\n;#]/.test(this.blanks())) this.word();
    }
    if (this.text[this.at] === ';') this.at++;
    this.gap();
    this.expect('do');
    this.listUpTo('done');
  }

  private clauses(): void {
    this.blanks();
    this.word();
    this.gap();
    this.expect('in');
    for (this.gap(); this.reserved() !== 'esac'; this.gap()) {
      if (!this.skip(PLAIN_PATTERNS)) this.patterns();
      this.list();
      if (!this.skip(CLAUSE_END)) break;
    }
    this.expect('esac');
  }

  private patterns(): void {
    if (this.text[this.at] === '(') this.at++;
    do {
      this.blanks();
      this.word();
      this.blanks();
    } while (this.text[this.at++] === '|');
    if (this.text[this.at - 1] !== ')') throw DOUBT;
  }

  private conditional(): void {
    this.condition();
    this.expect(']]');
  }

  private condition(): void {
    this.enter();
    do {
      do this.gap();
      while (this.skip(NEGATION));
      this.term();
    } while (this.skip(CONNECTIVE));
    this.leave();
  }

  private term(): void {
    if (this.text[this.at] === '(') {
      this.at++;
      this.condition();
      this.needCharacter(')');
    } else if (this.skip(UNARY_TEST)) {
      this.operand(NO_OPERAND, Pattern.Usual);
    } else {
      this.operand(NO_TERM, Pattern.Usual);
      this.blanks();
      const start = this.at;
      if (!this.skip(BINARY_TEST)) return;
      const operator = this.text.slice(start, this.at);
      this.operand(
        NO_OPERAND,
        operator === '=~' ? Pattern.Regex : operator.endsWith('=') ? Pattern.Extended : Pattern.Usual,
      );
    }
    this.gap();
  }

  private operand(refused: RegExp, pattern: Pattern): void {
    this.blanks();
    if (this.sees(refused)) throw DOUBT;
    this.word(pattern);
  }
}

/** The end of the group whose opening brace ends at `start`, where the skimmer can tell that it is valid. */
export function endOfGroup(text: string, start: number, extglob: boolean): number | undefined {
  const skimmer = new Skimmer(text, start, extglob);
  try {
    skimmer.group();
    return skimmer.pending.length === 0 ? skimmer.at : undefined;
  } catch (error) {
    // The matcher's own stack has a limit.
    if (error === DOUBT || error instanceof RangeError) return undefined;
    throw error;
  }
}
