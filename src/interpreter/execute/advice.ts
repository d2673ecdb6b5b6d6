import type { Command } from '../../../grammar/ast.ts';
import { type Bytes, characters, encode } from '../../../grammar/bytes.ts';
import type { ShellSyntaxError } from '../../../grammar/errors.ts';
import { isName } from '../../../grammar/names.ts';
import { isExecutableFile } from '../../runtime/search/path-search.ts';
import type { Shell } from '../../runtime/shell.ts';
import { nearestCommand } from './near-name.ts';

// One line of help after the classic slips.

const CURLY_QUOTES = ['\u2018', '\u2019', '\u201c', '\u201d'].map(encode);
const RETYPE_QUOTES = 'curly quotes are ordinary characters to the shell; retype them as \' or "';
const LONGEST_SHOWN = 200;

function hasCurlyQuotes(text: Bytes): boolean {
  return CURLY_QUOTES.some((quote) => text.includes(quote));
}

function syntaxHint({ problem: { expected, found }, place }: ShellSyntaxError): Bytes | undefined {
  if (hasCurlyQuotes(place.source)) return RETYPE_QUOTES;
  if (expected === "`then'") return "`if' needs `then' after a `;' or a newline: if TEST; then ...; fi";
  if (expected === "`do'") return "a loop needs `do' after a `;' or a newline: for NAME in WORDS; do ...; done";
  if (expected === "`]]'") return "`]]' needs a space before it, and an operand with spaces needs quotes";
  return expected === "`}'" && found === undefined ? "`}' needs a `;' or a newline before it" : undefined;
}

/** The line of a syntax error with a caret under the place, and any advice. */
export function adviseOnSyntax(error: ShellSyntaxError, utf8: boolean): Bytes {
  const { source, column } = error.place;
  const start = Math.max(0, column - LONGEST_SHOWN / 2);
  const indent = characters(source.slice(start, column), utf8).map((character) => (character === '\t' ? '\t' : ' '));
  const excerpt = source === '' ? '' : `  ${source.slice(start, start + LONGEST_SHOWN)}\n  ${indent.join('')}^\n`;
  const hint = syntaxHint(error);
  return hint ? `${excerpt}hint: ${hint}\n` : excerpt;
}

function testHint(name: Bytes, args: readonly Bytes[], command: Command | undefined): Bytes | undefined {
  if (name === '[' && args.at(-1) !== ']') return "`[' needs a closing `]', with a space before it";
  const words = command?.type === 'SimpleCommand' ? command.words : [];
  const unquoted = words.find((word) => word.parts.length === 1 && word.parts[0].type === 'Parameter');
  if (!unquoted || words.length === args.length + 1) return undefined;
  const reason = words.length > args.length + 1 ? 'an empty value vanishes' : 'a value with spaces is split';
  return `without quotes ${reason}; write "${unquoted.text}"`;
}

function nameHint(shell: Shell, name: Bytes): Bytes | undefined {
  if (isExecutableFile(shell, name)) return `a program in this folder needs its path: ./${name}`;
  if (shell.fileStatus(name)?.kind === 'directory') return `that is a folder; to go there: cd ${name}`;
  const near = nearestCommand(shell, name);
  return near && `did you mean \`${near}'?`;
}

function commandHint(shell: Shell, name: Bytes, args: readonly Bytes[]): Bytes | undefined {
  if ([name, ...args].some(hasCurlyQuotes)) return RETYPE_QUOTES;
  if (name === '[' || name === 'test') return testHint(name, args, shell.command);
  if (shell.session.builtins.has(name)) return undefined;
  const bracket = /^\[\[?/.exec(name)?.[0];
  if (bracket)
    return `\`${bracket}' is a command, so it needs a space after it: ${bracket} ${name.slice(bracket.length)}`;
  if (!isName(name) || !/^\+?=/.test(args[0] ?? ''))
    return shell.invocation.interactive ? nameHint(shell, name) : undefined;
  return `an assignment has no spaces around \`=': ${name}${args[0]}${args[0].endsWith('=') ? (args[1] ?? '') : ''}`;
}

/** Follows the message about a command that was not found, or a builtin that was misused. */
export function adviseOnCommand(shell: Shell, name: Bytes, args: readonly Bytes[]): void {
  const hint = commandHint(shell, name, args);
  if (hint) shell.post(`hint: ${hint}\n`);
}
