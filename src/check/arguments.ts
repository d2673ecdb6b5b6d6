import type { Word, WordPart } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { type Excerpt, type Position, unquoted } from './excerpt.ts';

/** Stands for text that only running the script would give. No real argument can hold this byte. */
export const UNKNOWN = '\0';

/** Patterns, braces and a leading tilde. A lone `[` and `{}` stand for themselves. */
const EXPANDING = /[*?(]|\[.*\]|\{.*(?:,|\.\.).*\}|^~/s;

/** A word's value, as far as it can be known. */
export interface Argument extends Excerpt {
  /** The shell expands something in it. */
  readonly expands: boolean;
  /** It may become any number of arguments. */
  readonly splits: boolean;
  /** Where the word begins, with its opening quote. */
  start(): Position;
}

function valueOf(part: WordPart): Bytes {
  if (part.type === 'Literal' || part.type === 'Quoted') return part.value;
  return part.type === 'DoubleQuoted' ? part.parts.map(valueOf).join('') : UNKNOWN;
}

function maySplit(part: WordPart): boolean {
  if (part.type !== 'DoubleQuoted') return valueOf(part) === UNKNOWN;
  return part.parts.some(
    (inner) => inner.type === 'Parameter' && (inner.name === '@' || inner.subscript?.text === '@'),
  );
}

/** The value of a word, with `UNKNOWN` for each expansion. */
export function textOf({ parts }: Word): Bytes {
  const bare = parts.map((part) => (part.type === 'Literal' ? part.value : '_')).join('');
  const text = parts.map(valueOf).join('');
  // Only what comes before the first special character is certain.
  return EXPANDING.test(bare) ? text.replace(/[*?([{~].*/s, UNKNOWN) : text;
}

export function argumentOf(word: Word, source: Excerpt): Argument {
  const text = textOf(word);
  return {
    ...unquoted(text, source, word.start, word.end),
    expands: !isKnown(text),
    splits: word.parts.some(maySplit),
    start: () => source.positionOf(word.start),
  };
}

export function isKnown(text: Bytes): boolean {
  return !text.includes(UNKNOWN);
}

export function textsOf(args: readonly Argument[]): Bytes[] {
  return args.map(({ text }) => text);
}

/** The arguments after find or xargs has put something in the place of a text such as `{}`. */
export function filledIn(args: readonly Argument[], placeholder: Bytes): Argument[] {
  return args.map((arg) => ({ ...arg, text: arg.text.replaceAll(placeholder, UNKNOWN.repeat(placeholder.length)) }));
}

/** Divides a builtin's arguments. `valued` has the letters of the options that take a value. */
export function builtinOptions(
  args: readonly Argument[],
  valued: string = '',
): { letters: string; operands: readonly Argument[] } {
  let [letters, index] = ['', 0];
  while (/^-./.test(args[index]?.text ?? '')) {
    const { text } = args[index++];
    if (text === '--') break;
    const end = [...text].findIndex((letter) => valued.includes(letter));
    letters += text.slice(1, end < 0 ? undefined : end + 1);
    if (end === text.length - 1) index++;
  }
  return { letters, operands: args.slice(index) };
}
