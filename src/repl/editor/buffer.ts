import { characterWidth } from '../../../builtins/utilities/shared/width.ts';
import { type Bytes, characterLength, codePointAt, startsCharacter } from '../../../grammar/bytes.ts';

const WORD = /[A-Za-z0-9\x80-\xff]/;
const SHELL_WORD = /(?:\\[^]?|'[^']*'?|"(?:\\[^]|[^"\\])*"?|[^ \t\n;&|()<>])+/g;

/** The text before a change, and where undoing that leaves the cursor. */
interface Revision {
  readonly text: Bytes;
  readonly point: number;
}

/** A text with all that is needed to go on editing it. */
export interface Draft {
  readonly text: Bytes;
  readonly revisions: Revision[];
}

/** The text that is being edited. Positions are byte offsets, and stay between characters. */
export class LineBuffer {
  text: Bytes = '';
  point = 0;
  mark = 0;
  private revisions: Revision[] = [];
  /** Further edits belong to the change that the newest revision undoes. */
  private isChanging = false;

  get isAtEnd(): boolean {
    return this.point === this.text.length;
  }

  get draft(): Draft {
    return { text: this.text, revisions: this.revisions };
  }

  load({ text, revisions }: Draft): void {
    [this.text, this.point, this.revisions, this.isChanging] = [text, text.length, revisions, false];
  }

  set(text: Bytes, point: number = text.length): void {
    if (text !== this.text) this.remember(this.point);
    [this.text, this.point] = [text, point];
  }

  /** The point goes to the end of the new text. */
  replace(from: number, to: number, text: Bytes): void {
    if (from < to || text !== '') this.remember(to);
    [this.text, this.point] = [this.text.slice(0, from) + text + this.text.slice(to), from + text.length];
  }

  endChange(): void {
    this.isChanging = false;
  }

  /** Says whether there was a change to take back. */
  undo(): boolean {
    const revision = this.revisions.pop();
    if (revision) [this.text, this.point, this.isChanging] = [revision.text, revision.point, false];
    return revision !== undefined;
  }

  forgetRevisions(): void {
    [this.revisions, this.isChanging] = [[], false];
  }

  insert(text: Bytes): void {
    this.replace(this.point, this.point, text);
  }

  /** A character and the marks that combine with it count as one. */
  next(from: number = this.point): number {
    let index = from;
    do index += characterLength(this.text, index);
    while (this.combines(index));
    return Math.min(index, this.text.length);
  }

  previous(from: number = this.point): number {
    let index = from - 1;
    while (index > 0 && (!startsCharacter(this.text, index) || this.combines(index))) index--;
    return Math.max(index, 0);
  }

  wordEnd(from: number = this.point): number {
    let index = from;
    while (index < this.text.length && !WORD.test(this.text[index])) index++;
    while (index < this.text.length && WORD.test(this.text[index])) index++;
    return index;
  }

  wordStart(from: number = this.point, letters: RegExp = WORD): number {
    let index = from;
    while (index > 0 && !letters.test(this.text[index - 1])) index--;
    while (index > 0 && letters.test(this.text[index - 1])) index--;
    return index;
  }

  shellWords(): { start: number; end: number }[] {
    return [...this.text.matchAll(SHELL_WORD)].map((found) => ({
      start: found.index,
      end: found.index + found[0].length,
    }));
  }

  /** Makes a position that was noted before some edits a valid one. */
  within(position: number): number {
    return position <= 0 ? 0 : position >= this.text.length ? this.text.length : this.previous(position + 1);
  }

  /**
   * Finds a character so many times after the point, or before it for a negative count, between two positions. Where
   * there are fewer, it gives the last.
   */
  find(character: Bytes, count: number, start: number, end: number): number | undefined {
    const { text } = this;
    let found: number | undefined;
    for (let left = Math.abs(count), index = this.point; left > 0; left--, found = index) {
      index = count > 0 ? text.indexOf(character, index + 1) : index > 0 ? text.lastIndexOf(character, index - 1) : -1;
      if (index < start || index >= end) break;
    }
    return found;
  }

  lineStart(from: number = this.point): number {
    return from === 0 ? 0 : this.text.lastIndexOf('\n', from - 1) + 1;
  }

  lineEnd(from: number = this.point): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  /** Moves to the same character of the line above or below, and says whether there is one. */
  moveVertically(direction: -1 | 1): boolean {
    const neighbour = direction < 0 ? this.lineStart() - 1 : this.lineEnd() + 1;
    if (neighbour < 0 || neighbour > this.text.length) return false;
    let target = this.lineStart(neighbour);
    const end = this.lineEnd(neighbour);
    for (let index = this.lineStart(); index < this.point && target < end; index = this.next(index))
      target = this.next(target);
    this.point = target;
    return true;
  }

  private remember(point: number): void {
    if (!this.isChanging) this.revisions.push({ text: this.text, point });
    this.isChanging = true;
  }

  private combines(index: number): boolean {
    if (index >= this.text.length || this.text[index - 1] === '\n') return false;
    return characterWidth(codePointAt(this.text, index, characterLength(this.text, index))) === 0;
  }
}
