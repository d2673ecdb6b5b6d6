import type { Assignment, Word, WordPart } from './ast.ts';
import { appended } from './lists.ts';

const BEFORE_OPERATOR = /[A-Za-z_]\w*(?=[[+=])/y;

/** A place inside a word's literal text. */
interface Point {
  part: number;
  offset: number;
}

/** The piece of a word between two places in its literal parts. */
function sliceWord(word: Word, from: Point, to?: Point): Word {
  let parts: WordPart[] = [];
  for (let index = from.part; index <= (to?.part ?? word.parts.length - 1); index++) {
    const part = word.parts[index];
    if (part.type !== 'Literal') {
      parts = appended(parts, part);
      continue;
    }
    const first = index === from.part ? from.offset : 0;
    const last = index === to?.part ? to.offset : part.value.length;
    const end = part.end - (part.value.length - last);
    const value = part.value.slice(first, last);
    if (value !== '') parts = appended(parts, { type: 'Literal', value, start: part.start + first, end });
  }
  const start = parts.length > 0 ? parts[0].start : word.parts[from.part].start + from.offset;
  const end = parts.length > 0 ? parts[parts.length - 1].end : start;
  return { type: 'Word', parts, text: word.text.slice(start - word.start, end - word.start), start, end };
}

function* literalCharacters(word: Word, from: Point): Generator<[string, Point]> {
  for (let part = from.part; part < word.parts.length; part++) {
    const literal = word.parts[part];
    if (literal.type !== 'Literal') continue;
    for (let offset = part === from.part ? from.offset : 0; offset < literal.value.length; offset++) {
      yield [literal.value[offset], { part, offset }];
    }
  }
}

function closingBracket(word: Word, opening: Point): Point | undefined {
  let depth = 0;
  for (const [character, point] of literalCharacters(word, opening)) {
    if (character === '[') depth++;
    else if (character === ']' && --depth === 0) return point;
  }
  return undefined;
}

function after({ part, offset }: Point, count: number = 1): Point {
  return { part, offset: offset + count };
}

function literalFrom(word: Word, { part, offset }: Point): string {
  const literal = word.parts[part];
  return literal?.type === 'Literal' ? literal.value.slice(offset) : '';
}

function split(word: Word, name: string): Assignment | undefined {
  let point: Point = { part: 0, offset: name.length };
  let subscript: Word | undefined;
  if (literalFrom(word, point).startsWith('[')) {
    const closing = closingBracket(word, point);
    if (!closing) return undefined;
    subscript = sliceWord(word, after(point), closing);
    point = after(closing);
  }
  const operator = /^\+?=/.exec(literalFrom(word, point))?.[0];
  if (!operator) return undefined;
  const value = sliceWord(word, after(point, operator.length));
  const { text, start, end } = word;
  return { type: 'Assignment', name, subscript, append: operator === '+=', value, text, start, end };
}

/** Reads a word as `name=value` or `name[subscript]=value`, if it has that form. */
export function asAssignment(word: Word): Assignment | undefined {
  const { parts, text, start, end } = word;
  const first = parts.length > 0 ? parts[0] : undefined;
  BEFORE_OPERATOR.lastIndex = 0;
  if (first?.type !== 'Literal' || !BEFORE_OPERATOR.test(first.value)) return undefined;
  const name = first.value.slice(0, BEFORE_OPERATOR.lastIndex);
  if (first.value[name.length] !== '=') return split(word, name);
  const value = sliceWord(word, { part: 0, offset: name.length + 1 });
  return { type: 'Assignment', name, subscript: undefined, append: false, value, text, start, end };
}

/** Reads an element of an array literal as `[subscript]=value`, if it has that form. */
export function asKeyedElement(word: Word): Assignment | undefined {
  return word.text.startsWith('[') ? split(word, '') : undefined;
}

/** Splits the header of `for ((...))` at its semicolons. */
export function splitAtSemicolons(word: Word): Word[] {
  const pieces: Word[] = [];
  let from: Point = { part: 0, offset: 0 };
  for (const [character, point] of literalCharacters(word, from)) {
    if (character !== ';') continue;
    pieces.push(sliceWord(word, from, point));
    from = after(point);
  }
  return pieces.length === 0 ? [word] : [...pieces, sliceWord(word, from)];
}

/** The text of a word that has no quotes and no expansions. */
export function plainText(word: Word): string | undefined {
  const { parts } = word;
  return parts.length === 1 && parts[0].type === 'Literal' ? parts[0].value : undefined;
}
