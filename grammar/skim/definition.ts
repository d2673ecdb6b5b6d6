import type { FunctionDefinition, Group, List, Word } from '../ast.ts';
import type { Cursor } from '../cursor.ts';
import { RESERVED_WORDS } from '../names.ts';
import { endOfGroup } from './commands.ts';

const HEADER = /([A-Za-z_][\w:.-]*) ?\(\)[ \n]\{(?=[ \n])/y;

/**
 * A library is one `name() { ... }` after another. Where the next line is just that and its body can be skimmed, this
 * gives the tree that the grammar would. The cursor has all of its text.
 */
export function skimDefinition(
  cursor: Cursor,
  extglob: boolean,
  deferred: (start: number, line: number, end: number) => Group,
): List | undefined {
  const { text, position: start } = cursor;
  HEADER.lastIndex = start;
  const value = HEADER.exec(text)?.[1];
  if (value === undefined || RESERVED_WORDS.includes(value)) return undefined;
  const brace = HEADER.lastIndex - 1;
  const end = endOfGroup(text, brace + 1, extglob);
  if (end === undefined || (end < text.length && text[end] !== '\n')) return undefined;
  const line = cursor.lineAt(start);
  const nameEnd = start + value.length;
  const name: Word = {
    type: 'Word',
    parts: [{ type: 'Literal', value, start, end: nameEnd }],
    text: value,
    start,
    end: nameEnd,
  };
  const body = deferred(brace, cursor.lineAt(brace), end);
  const definition: FunctionDefinition = { type: 'FunctionDefinition', name, body, start, line, end };
  cursor.position = Math.min(end + 1, text.length);
  return { type: 'List', commands: [definition], start, line, end };
}
