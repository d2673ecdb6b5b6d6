import type { Bytes } from './bytes.ts';
import { Cursor } from './cursor.ts';
import type { Dialect } from './dialect.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Mode } from './lexer.ts';
import { parseLine } from './parse.ts';
import type { Token } from './tokens.ts';

// Questions about text that is still being typed. The real parser answers them.

/** How many open quotes and brackets are closed for a scan. */
const DEEPEST = 8;

export interface ScannedToken extends Token {
  /** Where in the grammar it stands. */
  readonly mode: Mode;
}

export interface Scan {
  /** In the order of their ends, so those of a substitution come before the word around them. */
  readonly tokens: readonly ScannedToken[];
  /** What was added to the text to finish its last word, innermost first. Tokens may reach into that. */
  readonly closers: Bytes;
  /** The last token cannot stand where it does, and what follows it was not read. */
  readonly isWrong: boolean;
}

/** Parses up to the first error, and gives that. */
function parseAll(cursor: Cursor, dialect: Dialect): ShellSyntaxError | undefined {
  try {
    while (cursor.position < cursor.text.length) parseLine(cursor, dialect);
    return undefined;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return error;
    throw error;
  }
}

/** Whether the parser would ask for another line after these. */
export function isIncomplete(lines: Bytes, dialect: Dialect): boolean {
  let wantsMore = false;
  const supply = (): Bytes => {
    wantsMore = true;
    return '';
  };
  parseAll(new Cursor(lines, 1, supply), { ...dialect, warn: undefined });
  return wantsMore;
}

/** Whether the line after these would belong to a here-document. */
export function endsInHereDocument(lines: Bytes, dialect: Dialect): boolean {
  let isOpen = false;
  parseAll(new Cursor(lines), { ...dialect, warn: () => void (isOpen = true) });
  return isOpen;
}

/** Finds the tokens of a text as it is written, with no alias replaced. */
export function scan(text: Bytes, dialect: Dialect): Scan {
  for (let closers = ''; ;) {
    const tokens: ScannedToken[] = [];
    const observe = (token: Token, mode: Mode): void => void tokens.push({ ...token, mode });
    const error = parseAll(new Cursor(text + closers), { ...dialect, alias: undefined, warn: undefined, observe });
    const closer = error?.problem.incomplete && /^`(['"`)\]}])'$/.exec(error.problem.expected ?? '')?.[1];
    // A group's brace would become part of the last word.
    const isInWord = closer && (closer !== '}' || error.message.includes('matching'));
    if (!isInWord || closers.length === DEEPEST)
      return { tokens, closers, isWrong: error?.problem.found !== undefined };
    closers += closer;
  }
}
