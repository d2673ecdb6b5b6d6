import { DOUBT, Scanner } from './scanner.ts';

const { raw } = String;
const PARAMETER = raw`\$(?=\w)|\$\{[^}"'$\x60\\<>]*\}`;
const PLAIN = raw`[^ \t\n;&|()<>\\'"$\x60]`;
const QUOTED = raw`[^"$\x60\\]`;
/** As much of a word as needs no further look. No text matches in two ways, so a failure takes linear time. */
export const PLAIN_PIECES = raw`${PLAIN}*(?:(?:"${QUOTED}*(?:(?:${PARAMETER})${QUOTED}*)*"|${PARAMETER}|'[^']*'|\\[^\n])${PLAIN}*)*`;

// Runs of what needs no further look: in a word, in double quotes, in braces, in brackets and in arithmetic.
const IN_WORD = new RegExp(PLAIN_PIECES, 'y');
const IN_QUOTES = /(?:[^"$`\\]+|\$(?=[\w'"])|\\[^])*/y;
/** What a single quote means there depends on the operator, so it may enclose only what no reading would mind. */
const IN_BRACES = /(?:[^}"'$`\\<>]+|[<>](?![(\\])|\\[^\n]|'[^'}"$`\\(]*'|\$'(?:[^'}"$`\\(]|\\\w)*')*/y;
const IN_BRACKETS = /(?:[^()[\]"'$`\\<>]+|[<>](?![(\\])|\\[^\n]|'[^']*')*/y;
const IN_ARITHMETIC = /[^()[\]"'$`\\]*(?:(?<=[ \t])\\\n[^()[\]"'$`\\]*)*/y;

const BACKQUOTED = /`(?:[^`\\]|\\[^])*`/y;
const ANSI_QUOTED = /'(?:[^'\\]|\\[^])*'/y;
const ODD_BRACES = /[#!]?\$/y;
const EXTGLOB_SIGN = /(?<=[^$\\][?*+@!])/y;

export const enum Pattern {
  /** As the dialect says. */
  Usual,
  Extended,
  Regex,
}

/** Skims words. See `commands.ts`. */
export abstract class WordSkimmer extends Scanner {
  constructor(
    text: string,
    at: number,
    private readonly extglob: boolean,
  ) {
    super(text, at);
  }

  /** Skims what follows `$(`, with its closing parenthesis. */
  protected abstract substitution(): void;

  protected word(pattern: Pattern = Pattern.Usual): void {
    const start = this.at;
    if (this.text[start] !== '#') this.restOfWord(pattern);
    if (this.at === start) throw DOUBT;
  }

  protected restOfWord(pattern: Pattern): void {
    const { text } = this;
    for (;;) {
      this.skip(IN_WORD);
      const next = text[this.at];
      if (next === ' ' || next === '\n') return;
      if (next === '(') {
        const isExtended = (pattern === Pattern.Extended || this.extglob) && this.sees(EXTGLOB_SIGN);
        if (!isExtended && pattern !== Pattern.Regex) return;
        this.bracketed(IN_BRACKETS, '(', ')');
      } else if (next === '|' && pattern === Pattern.Regex) {
        this.at++;
      } else if ((next === '<' || next === '>') && text[this.at + 1] === '(') {
        this.at += 2;
        this.substitution();
      } else if (!this.special(next, true)) {
        return;
      }
    }
  }

  /** Skims from an opening bracket to the one that closes it. */
  protected bracketed(run: RegExp, opener: string, closer: string): void {
    for (let depth = 0; ;) {
      const next = this.text[this.at];
      if (next === '(' || next === ')' || next === '[' || next === ']') this.at++;
      else if (!this.special(next, run === IN_BRACKETS)) throw DOUBT;
      if (next === opener) this.enter();
      if (next === closer) this.leave();
      if ((depth += next === opener ? 1 : next === closer ? -1 : 0) === 0) return;
      this.skip(run);
    }
  }

  protected subscript(): void {
    this.bracketed(IN_BRACKETS, '[', ']');
  }

  /** Skims from the second parenthesis of `((` to the end of `))`. */
  protected arithmetic(): void {
    this.bracketed(IN_ARITHMETIC, '(', ')');
    this.needCharacter(')');
  }

  /** Skims a quote or an expansion, and says whether there was one. */
  private special(next: string, isUnquoted: boolean): boolean {
    if (next === '"') this.enclosed(IN_QUOTES, '"');
    else if (next === '$') this.dollar(isUnquoted);
    else if (next === '`') this.need(BACKQUOTED);
    else if (next === "'" || (next === '\\' && !/[ \t]/.test(this.text[this.at + 2]))) throw DOUBT;
    else return false;
    return true;
  }

  private enclosed(run: RegExp, closer: string): void {
    this.enter();
    for (this.at++; this.skip(run) && this.text[this.at] !== closer;) {
      if (!this.special(this.text[this.at], false)) throw DOUBT;
    }
    this.at++;
    this.leave();
  }

  private dollar(isUnquoted: boolean): void {
    const next = this.text[++this.at];
    if (next === '{') {
      ODD_BRACES.lastIndex = this.at + 1;
      if (ODD_BRACES.test(this.text)) throw DOUBT;
      this.enclosed(IN_BRACES, '}');
    } else if (next === '(') {
      if (this.text[++this.at] === '(') this.arithmetic();
      else this.substitution();
    } else if (next === '$') {
      this.at++;
    } else if (next === "'" && isUnquoted) {
      this.need(ANSI_QUOTED);
    } else if (next === '[' || next === "'" || (next === '\\' && this.text[this.at + 1] === '\n')) {
      throw DOUBT;
    }
  }
}
