import { characterWidth } from '../../../builtins/utilities/shared/width.ts';
import { type Bytes, characterLength, codePointAt, startsCharacter } from '../../../grammar/bytes.ts';

const WORD = /[A-Za-z0-9\x80-\xff]/;
const NON_BLANK = /[^ \t\n]/;

/** The text that is being edited. Positions are byte offsets, and stay between characters. */
export class LineBuffer {
  text: Bytes = '';
  point = 0;
  mark = 0;

  get isAtEnd(): boolean {
    return this.point === this.text.length;
  }

  set(text: Bytes, point: number = text.length): void {
    this.text = text;
    this.point = point;
  }

  /** The point goes to the end of the new text. */
  replace(from: number, to: number, text: Bytes): void {
    this.set(this.text.slice(0, from) + text + this.text.slice(to), from + text.length);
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

  /** Where only blanks separate words. */
  fieldStart(): number {
    return this.wordStart(this.point, NON_BLANK);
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

  private combines(index: number): boolean {
    if (index >= this.text.length || this.text[index - 1] === '\n') return false;
    return characterWidth(codePointAt(this.text, index, characterLength(this.text, index))) === 0;
  }
}
