import type { Bytes } from './bytes.ts';
import { spend } from './effort.ts';
import { type Place, ShellSyntaxError, type SyntaxProblem } from './errors.ts';

/** Gives the next line of input, or '' at its end. */
export type LineSupplier = () => Bytes;

/** How deep commands, substitutions and conditions may nest. It keeps the parser within the JavaScript stack. */
export const NESTING_LIMIT = 100;

const BACKSLASH = 92;

interface ActiveAlias {
  name: Bytes;
  end: number;
  /** A value that ends in a blank makes the next word a candidate too. */
  chains: boolean;
}

/** A position in shell text that grows on demand, and into which aliases are spliced. */
export class Cursor {
  position = 0;
  private aliases: ActiveAlias[] = [];
  /** The offset that `line` is for, and one up to which no newline follows it. */
  private counted = 0;
  private lineEnd = 0;
  private depth = 0;
  private lowestLine: number;
  private supplied: Bytes = '';

  constructor(
    public text: Bytes,
    private line: number = 1,
    private supplier?: LineSupplier,
  ) {
    this.lowestLine = line;
  }

  /** The character at an offset, or '' at the end of input. */
  at(offset: number): Bytes {
    while (offset >= this.text.length) {
      const more = this.supplier?.();
      if (!more) {
        this.supplier = undefined;
        return '';
      }
      this.text += more;
      this.supplied += more;
    }
    return this.text[offset];
  }

  /** The next character, after dropping line continuations (POSIX 2.2.1). */
  peek(): Bytes {
    const { text, position } = this;
    if (position < text.length && text.charCodeAt(position) !== BACKSLASH) return text[position];
    this.position = this.skipContinuations(this.position);
    return this.at(this.position);
  }

  /** The character after the one that `peek` gives. */
  peekSecond(): Bytes {
    return this.at(this.skipContinuations(this.skipContinuations(this.position) + 1));
  }

  next(): Bytes {
    const character = this.peek();
    if (character !== '') this.position++;
    return character;
  }

  take(character: Bytes): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** Takes what a sticky expression for a run of characters matches, across line continuations. */
  takeRun(run: RegExp): Bytes {
    let taken = '';
    do {
      const start = (run.lastIndex = this.position);
      if (run.test(this.text)) taken += this.text.slice(start, (this.position = run.lastIndex));
    } while (this.passesGap());
    return taken;
  }

  /** Moves past line continuations or has more text supplied, and says whether there was either. */
  private passesGap(): boolean {
    const { text, position } = this;
    return this.peek() !== '' && (this.position !== position || this.text.length !== text.length);
  }

  /** Gives the character after them. */
  skipBlanks(): Bytes {
    for (;;) {
      const { text } = this;
      let { position } = this;
      for (; position < text.length; position++) {
        const code = text.charCodeAt(position);
        if (code !== 32 && code !== 9) break;
      }
      this.position = position;
      const next = this.peek();
      if (next !== ' ' && next !== '\t') return next;
    }
  }

  /** Moves to the next newline, ignoring continuations, and returns what it passed. */
  restOfLine(): Bytes {
    const start = this.position;
    this.at(start);
    const end = this.text.indexOf('\n', start);
    this.position = end < 0 ? this.text.length : end;
    return this.since(start);
  }

  since(start: number): Bytes {
    return this.text.slice(start, this.position);
  }

  private skipContinuations(from: number): number {
    let offset = from;
    while (this.at(offset) === '\\' && this.at(offset + 1) === '\n') offset += 2;
    return offset;
  }

  lineAt(offset: number): number {
    if (offset > this.lineEnd || offset < this.counted) this.countLines(offset);
    return this.line > this.lowestLine ? this.line : this.lowestLine;
  }

  private countLines(offset: number): void {
    const { text } = this;
    if (offset < this.counted) {
      for (; this.counted > offset; this.counted--) if (text.charCodeAt(this.counted - 1) === 10) this.line--;
      this.lineEnd = offset;
      return;
    }
    let end = text.indexOf('\n', this.lineEnd);
    for (; end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
      this.line++;
      this.counted = end + 1;
    }
    this.lineEnd = end < 0 ? text.length : end;
  }

  /** Goes on at another place of a text that has no alias in it. */
  moveTo(position: number, line: number): void {
    this.position = this.counted = this.lineEnd = position;
    this.line = line;
  }

  /** The line of the last character read. */
  currentLine(): number {
    return this.lineAt(Math.max(0, this.position - 1));
  }

  fail(message: Bytes, offset: number, problem?: SyntaxProblem): never {
    throw new ShellSyntaxError(message, this.placeOf(offset), problem);
  }

  /** Fails because the input ended inside the construct that was opened at `start`. */
  unclosed(closer: Bytes, start: number): never {
    const expected = `\`${closer}'`;
    return this.fail(`unexpected EOF while looking for matching ${expected}`, start, { expected, incomplete: true });
  }

  private placeOf(offset: number): Place {
    const start = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    const end = this.text.indexOf('\n', offset);
    const source = this.text.slice(start, end < 0 ? undefined : end);
    return { line: this.lineAt(offset), column: offset - start, source };
  }

  checkNesting(depth: number): void {
    if (depth > NESTING_LIMIT) this.fail(`nesting limit exceeded (${NESTING_LIMIT} levels)`, this.position);
  }

  /** Parses something that may contain itself. */
  nested<T>(parse: () => T): T {
    this.checkNesting(this.depth + 1);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Whether the word at `start` comes from this alias, which then must not expand again. */
  insideAlias(name: Bytes, start: number): boolean {
    return this.aliases.some((alias) => alias.name === name && alias.end > start);
  }

  /** Whether some of an alias's value is still to be read. */
  get isInAlias(): boolean {
    return this.aliases.length > 0 && this.aliases.some(({ end }) => end > this.position);
  }

  /** Forgets the aliases that end before the token at `start`, and says whether one makes that token a candidate. */
  leaveAliases(start: number): boolean {
    let chains = false;
    while (this.aliases.length > 0 && this.aliases.at(-1)!.end <= start) chains = this.aliases.pop()!.chains;
    return chains;
  }

  /** Replaces the word from `start` to the position with an alias's value, and moves back to read that. */
  substituteAlias(name: Bytes, value: Bytes, start: number): void {
    spend(100 + value.length + 10 * this.aliases.length + (this.text.length >> 6));
    const growth = value.length - (this.position - start);
    this.lowestLine = this.lineAt(start);
    this.counted = this.lineEnd = start;
    this.line += this.since(start).split('\n').length - value.split('\n').length;
    this.text = this.text.slice(0, start) + value + this.text.slice(this.position);
    this.aliases = this.aliases.map((alias) => ({ ...alias, end: Math.max(alias.end, this.position) + growth }));
    this.aliases.push({ name, end: start + value.length, chains: /[ \t]$/.test(value) });
    this.position = start;
  }

  /** Drops text that a supplier gave and the parser is done with. */
  compact(): void {
    if (!this.supplier || this.position < this.text.length) return;
    this.lineAt(this.position);
    this.text = '';
    this.aliases = [];
    this.position = this.counted = this.lineEnd = 0;
  }

  /** Returns a function that comes back to this point, and keeps the lines that were supplied meanwhile. */
  mark(): () => void {
    const { text, position, counted, line, lowestLine } = this;
    const aliases = [...this.aliases];
    this.supplied = '';
    return () => {
      Object.assign(this, {
        text: text + this.supplied,
        position,
        counted,
        lineEnd: counted,
        line,
        lowestLine,
        aliases,
      });
    };
  }
}
