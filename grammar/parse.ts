import type { Command, List, Word } from './ast.ts';
import type { Bytes } from './bytes.ts';
import { Cursor } from './cursor.ts';
import { DEFAULT_DIALECT, type Dialect } from './dialect.ts';
import { Lexer } from './lexer.ts';
import type { LookaheadTable } from './lookahead.ts';
import { Parser } from './parser.ts';
import type * as Definition from './skim/definition.ts';
import type { Quoting } from './words.ts';

/** The build defines this. */
declare const LOOKAHEAD_TABLE: LookaheadTable | undefined;

/** All shells share one parser. It keeps nothing between calls. */
let sharedParser: Parser | undefined;

function parser(): Parser {
  return (sharedParser ??= new Parser(false, typeof LOOKAHEAD_TABLE === 'undefined' ? undefined : LOOKAHEAD_TABLE));
}

function parseSubstitution(inner: Lexer): List {
  return parser().parseWith(inner, parser().substitution);
}

function lexerFor(cursor: Cursor, dialect: Dialect): Lexer {
  return new Lexer(cursor, dialect, parseSubstitution);
}

function definitionIn(lexer: Lexer): List | undefined {
  const { skimDefinition } = require('./skim/definition.ts') as typeof Definition;
  return skimDefinition(lexer.cursor, lexer.dialect.extglob, (start, line, end) =>
    parser().deferred(lexer, start, line, end),
  );
}

/** Parses the next complete command, which is empty for a blank line. Returns undefined at the end of input. */
export function parseLine(cursor: Cursor, dialect: Dialect): List | undefined {
  const lexer = lexerFor(cursor, dialect);
  return (dialect.defers && definitionIn(lexer)) || parser().parseWith(lexer, parser().line);
}

/** Parses a whole script at once. Throws `ShellSyntaxError`. */
export function parse(text: Bytes, dialect: Dialect = DEFAULT_DIALECT): List {
  const cursor = new Cursor(text);
  const commands: Command[] = [];
  for (let line = parseLine(cursor, dialect); line; line = parseLine(cursor, dialect)) {
    for (const command of line.commands) commands.push(command);
  }
  return { type: 'List', commands, start: 0, end: text.length, line: 1 };
}

/** Parses all of a text as one word, in which blanks and operators are ordinary characters. */
export function parseWord(text: Bytes, quoting: Quoting, dialect: Dialect, line?: number): Word {
  return lexerFor(new Cursor(text, line), dialect).words.readUntil('', quoting);
}

/** Parses the elements of a text of the form `(...)`. */
export function parseArrayLiteral(text: Bytes, dialect: Dialect): Word[] {
  const cursor = new Cursor(text);
  const { elements } = lexerFor(cursor, dialect).words.readArrayLiteral();
  if (cursor.peek() !== '') cursor.fail("syntax error near unexpected token `)'", cursor.position - 1, { found: ')' });
  return elements;
}
