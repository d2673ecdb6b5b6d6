import { spend } from '../effort.ts';

const DEEPEST = 40;

/** Blanks and line continuations, but no continuation that would join two tokens. */
const BLANKS = /(?:[ \t]+(?:\\\n)*|\\\n(?=[ \t]))*/y;
const GAP = /(?:[ \t\n]+(?:\\\n)*|#[^\n]*|\\\n(?=[ \t]))*/y;
const LINE_END = /[ \t]*(?:#[^\n]*)?\n/y;

/** Thrown where the skimmer does not know that the text is valid. It is made once, so throwing it is cheap. */
export const DOUBT = new Error('not plain enough to skim');

interface PendingBody {
  readonly delimiter: string;
  readonly stripsTabs: boolean;
  readonly isQuoted: boolean;
}

/** A place in a text that is being skimmed, and the here-documents that start after its line. */
export class Scanner {
  pending: PendingBody[] = [];
  private depth = 0;

  constructor(
    readonly text: string,
    public at: number,
  ) {}

  /** Moves past what a sticky expression matches, and says whether it did match. */
  skip(expression: RegExp): boolean {
    expression.lastIndex = this.at;
    if (!expression.test(this.text)) return false;
    this.at = expression.lastIndex;
    return true;
  }

  need(expression: RegExp): void {
    if (!this.skip(expression)) throw DOUBT;
  }

  needCharacter(character: string): void {
    if (this.text[this.at++] !== character) throw DOUBT;
  }

  sees(expression: RegExp): boolean {
    expression.lastIndex = this.at;
    return expression.test(this.text);
  }

  enter(): void {
    if (++this.depth > DEEPEST) throw DOUBT;
  }

  leave(): void {
    this.depth--;
  }

  /** Gives the character after them. */
  blanks(): string {
    spend(10);
    const next = this.text[this.at];
    if (next !== ' ' && next !== '\t' && next !== '\\') return next;
    this.skip(BLANKS);
    return this.text[this.at];
  }

  /** Skips blanks, comments and newlines, with the here-documents after the first. */
  gap(): void {
    const next = this.text[this.at];
    if (next > '#' && next !== '\\') return;
    if (this.pending.length === 0) return this.need(GAP);
    this.blanks();
    if (!this.skip(LINE_END)) return;
    for (const body of this.pending.splice(0)) this.hereDocument(body);
    this.skip(GAP);
  }

  private hereDocument({ delimiter, stripsTabs, isQuoted }: PendingBody): void {
    const { text, at } = this;
    let [found, lineStart] = [at - 1, -1];
    while (lineStart < 0 || text[lineStart - 1] !== '\n') {
      if ((lineStart = found = text.indexOf(delimiter, found + 1)) < 0) throw DOUBT;
      while (stripsTabs && text[lineStart - 1] === '\t') lineStart--;
    }
    this.at = found + delimiter.length;
    this.needCharacter('\n');
    if (!isQuoted && text.slice(at, lineStart).includes('\\\n')) throw DOUBT;
  }
}
