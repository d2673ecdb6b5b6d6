import { type Bytes, codePointAt, startsCharacter } from '../../../grammar/bytes.ts';
import { CharacterSet, isStray, namedSet, widthAt } from '../character-set.ts';
import type { RegexOptions } from '../regex-syntax.ts';
import { perlClass } from './perl-characters.ts';
import type { Assertion } from './tree.ts';

/** What lies on one side of a place in the text. It is all that an assertion asks. */
export const Side = { Edge: 0, Break: 1, Word: 2, Other: 3 } as const;

export function holds(assertion: Assertion, before: number, after: number): boolean {
  switch (assertion) {
    case 'start':
      return before === Side.Edge;
    case 'end':
      return after === Side.Edge;
    case 'lineStart':
      return before <= Side.Break;
    case 'lineEnd':
      return after <= Side.Break;
    case 'boundary':
      return (before === Side.Word) !== (after === Side.Word);
    case 'noBoundary':
      return (before === Side.Word) === (after === Side.Word);
    case 'wordStart':
      return before !== Side.Word && after === Side.Word;
    case 'wordEnd':
      return before === Side.Word && after !== Side.Word;
    case 'noWordBefore':
      return before !== Side.Word;
    case 'noWordAfter':
      return after !== Side.Word;
  }
}

/** How a matcher reads the bytes of a text as characters. */
export class Alphabet {
  readonly utf8: boolean;
  private readonly word: CharacterSet;
  private readonly lineBreak: number;

  constructor(options: RegexOptions) {
    const { utf8, syntax, lineBreak = '\n' } = options;
    this.utf8 = utf8;
    this.word =
      syntax === 'perl' ? new CharacterSet(perlClass('word', false, options), false, false) : namedSet('word', false);
    this.lineBreak = lineBreak.charCodeAt(0);
  }

  /** In UTF-8, a byte that is no character matches only itself, and never `.` or `[^x]`. */
  accepts(set: CharacterSet, point: number): boolean {
    return set.has(point) && !(this.utf8 && set.negated && isStray(point));
  }

  side(point: number): number {
    return point === this.lineBreak ? Side.Break : this.word.has(point) ? Side.Word : Side.Other;
  }

  sideAfter(text: Bytes, index: number): number {
    return index < text.length ? this.side(codePointAt(text, index, widthAt(text, index, this.utf8))) : Side.Edge;
  }

  sideBefore(text: Bytes, index: number): number {
    return index > 0 ? this.sideAfter(text, this.previous(text, index)) : Side.Edge;
  }

  /** Where the character before `index` starts. */
  previous(text: Bytes, index: number): number {
    let start = index - 1;
    while (this.utf8 && text.charCodeAt(start) >= 128 && !startsCharacter(text, start)) start--;
    return start;
  }
}
