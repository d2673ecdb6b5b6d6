import { answerTo, checkpoint, demand, effort, foresee, resumable, spend } from './effort.ts';

/** A text up to this length is quick to go through in any way. */
export const SHORT_TEXT = 8192;

const lastRead = new Uint16Array(1);

/** V8 joins strings by making a node of 32 bytes, and copies them into one only when the result is read. */
export function flattened<T extends string>(text: T): T {
  // The compiler would leave out a reading whose result goes nowhere.
  lastRead[0] = text.charCodeAt(0);
  return text;
}

/** A long text that is made of small pieces. */
export class TextBuilder {
  private done = '';
  private recent = '';

  /** `checkSize` is told the length now and then, and throws where it is too much. */
  constructor(private readonly limit?: { checkSize(bytes: number): void }) {}

  get length(): number {
    return this.done.length + this.recent.length;
  }

  add(piece: string): void {
    if ((this.recent += piece).length < SHORT_TEXT) return;
    this.limit?.checkSize(this.length);
    demand(this.length);
    spend(piece.length < SHORT_TEXT ? 4 * SHORT_TEXT : 10);
    this.done += piece.length < SHORT_TEXT ? flattened(this.recent) : this.recent;
    this.recent = '';
  }

  toString(): string {
    return this.done + this.recent;
  }
}

/** Where a short piece of some bytes ends, so that no UTF-8 character is cut. */
export function endOfPiece(text: string, from: number): number {
  let end = from + SHORT_TEXT;
  for (let extra = 0; extra < 3 && (text.charCodeAt(end) & 0xc0) === 0x80; extra++) end++;
  return end;
}

function convertFrom(text: string, convert: Conversion, units: number, start: number, result: TextBuilder): string {
  let from = start;
  try {
    while (from < text.length) {
      const end = endOfPiece(text, from);
      result.add(flattened(convert(text.slice(from, end))));
      from = end;
      checkpoint(units * SHORT_TEXT);
    }
  } catch (error) {
    throw resumable(error, [convert, text], convertFrom.bind(undefined, text, convert, units, from, result));
  }
  return result.toString();
}

type Conversion = (piece: string) => string;

/**
 * Converts bytes of any length a piece at a time, where each character is converted on its own. It can pause, and for
 * that `convert` must be the same function when it is asked again. `units` is the effort for a byte.
 */
export function inPieces(text: string, convert: Conversion, units: number): string {
  if (text.length <= SHORT_TEXT) return convert(text);
  const known = effort.answers && answerTo<string>(convert, text);
  return known ? known.value : convertFrom(text, convert, units, 0, new TextBuilder());
}

/** What a short string in a list takes, in bytes. */
const ITEM_SIZE = 48;

/** The matches of a global expression that never matches nothing. */
export function* matchesIn(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (let match, from = 0; (pattern.lastIndex = from), (match = pattern.exec(text));) {
    from = pattern.lastIndex;
    spend(20);
    yield match;
  }
}

/** `split` for a text of any length. The separator is not empty, and has no groups. */
export function splitText(text: string, separator: string | RegExp): string[] {
  if (text.length <= SHORT_TEXT) return text.split(separator);
  const pattern = typeof separator === 'string' ? undefined : new RegExp(separator, 'g');
  const items: string[] = [];
  for (let from = 0; ; spend(pattern ? 20 : 8)) {
    const match = pattern?.exec(text);
    const at = pattern ? (match?.index ?? -1) : text.indexOf(separator as string, from);
    demand(ITEM_SIZE * items.push(text.slice(from, at < 0 ? undefined : at)));
    if (at < 0) return items;
    from = at + (match?.[0] ?? (separator as string)).length;
  }
}

/** `replace` for a text of any length, under the conditions of `matchesIn`. */
export function replaceEach(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  const result = new TextBuilder();
  let from = 0;
  for (const match of matchesIn(text, pattern)) {
    result.add(text.slice(from, match.index) + replace(match));
    from = match.index + match[0].length;
  }
  return result.toString() + text.slice(from);
}

/** To be called before an expression that may go through the rest of a text from each `opener`, as if for its closer. */
export function foreseeRescans(text: string, opener: string): void {
  if (text.length > 1000) foresee(splitText(text, opener).length * (text.length >> 2));
}
