import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Code } from '../execute/code.ts';

// All shells of a process share what has been parsed and compiled. It is kept command by command, since running one
// command can change how the next one reads.

/** One complete command of a text, or its end. */
export interface ParsedCommand {
  readonly list: List | undefined;
  code: Code | undefined;
  /** The line and the `readingOf` that it was parsed with. */
  readonly line: number;
  readonly reading: number;
  /** What each word that might have been an alias stood for, where any alias was in force. */
  readonly aliases: ReadonlyMap<Bytes, Bytes | undefined> | undefined;
  /** Where the next command starts. */
  readonly end: number;
  readonly endLine: number;
  /** The same text, read in another way. */
  other: ParsedCommand | undefined;
}

/** By their `keyOf`. */
export type ParsedText = Map<number, ParsedCommand>;

/** In bytes of text, for each of two generations. Trees and code take up to some fifty times as much as their text. */
const CAPACITY = 2 ** 20;
/** What an entry counts as, besides its text. */
const OVERHEAD = 100;
const MOST_READINGS = 8;
const MOST_COMMANDS = 100_000;

/** Null stands for a text that has been seen once. */
let recent = new Map<Bytes, ParsedText | null>();
let older = new Map<Bytes, ParsedText | null>();
let weight = 0;

function charge(bytes: number): void {
  if ((weight += bytes + OVERHEAD) <= CAPACITY) return;
  older = recent;
  recent = new Map();
  weight = bytes + OVERHEAD;
}

/** Where the commands of a text are kept. One that `mayNotRecur` is only noted at first, since keeping has its cost. */
export function parsedText(text: Bytes, mayNotRecur: boolean): ParsedText | undefined {
  if (text.length > 2 * CAPACITY) return undefined;
  const known = recent.get(text);
  if (known) return known;
  const earlier = known === null ? null : older.get(text);
  const parsed = earlier ?? (earlier === undefined && mayNotRecur ? null : new Map<number, ParsedCommand>());
  if (known === undefined) charge(text.length);
  recent.set(text, parsed);
  return parsed ?? undefined;
}

export function hasAliases({ shopt, aliases }: Shell): boolean {
  return aliases.size > 0 && shopt.expand_aliases;
}

/** The settings that change how text reads, as one number. */
export function readingOf(shell: Shell): number {
  return (
    (shell.utf8 ? 1 : 0) + (shell.shopt.extglob ? 2 : 0) + (shell.options.posix ? 4 : 0) + (hasAliases(shell) ? 8 : 0)
  );
}

function aliasesAgree(shell: Shell, aliases: NonNullable<ParsedCommand['aliases']>): boolean {
  for (const [name, value] of aliases) if (shell.aliases.get(name) !== value) return false;
  return true;
}

/** The action of a DEBUG trap is read at every line of a script, so a first command is kept by its line. */
function keyOf(start: number, line: number): number {
  return start === 0 ? -line : start;
}

export function findCommand(shell: Shell, text: ParsedText, start: number, line: number): ParsedCommand | undefined {
  const reading = readingOf(shell);
  for (let command = text.get(keyOf(start, line)); command; command = command.other) {
    const isSame = command.line === line && command.reading === reading;
    if (isSame && (!command.aliases || aliasesAgree(shell, command.aliases))) return command;
  }
  return undefined;
}

/** Adds a command. Each further reading of it counts as more text. */
export function keepCommand(text: ParsedText, start: number, command: ParsedCommand): void {
  const key = keyOf(start, command.line);
  const first = text.get(key);
  let count = 0;
  for (let other = first; other; other = other.other) count++;
  if (first || (start === 0 && text.size > 0)) charge(command.end - start);
  if (text.size >= MOST_COMMANDS) text.clear();
  else if (count < MOST_READINGS) command.other = first;
  text.set(key, command);
}
