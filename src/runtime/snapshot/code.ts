import type { Command } from '../../../grammar/ast.ts';
import { DEFAULT_DIALECT } from '../../../grammar/dialect.ts';
import { ShellSyntaxError } from '../../../grammar/errors.ts';
import { parse } from '../../../grammar/parse.ts';
import { print } from '../../../grammar/printer.ts';
import { walk } from '../../../grammar/walk.ts';
import type { StoredCode } from './format.ts';

// Code is stored as text, which outlasts any change to the tree's types.

/** Printing adds and removes these, as where `elif` becomes an `if` inside an `else`. Nothing reports their lines. */
const UNCOUNTED: readonly string[] = ['List', 'If', 'Group'];

function commandsIn(root: Command): { line: number }[] {
  const commands: { line: number }[] = [];
  walk(root, (node) => {
    if ('line' in node && !UNCOUNTED.includes(node.type)) commands.push(node);
  });
  return commands;
}

export function captureCode(command: Command): StoredCode {
  return { text: print(command), lines: commandsIn(command).map(({ line }) => line) };
}

/** Undefined where the text does not parse. */
export function restoreCode({ text, lines }: StoredCode, isPosix: boolean): Command | undefined {
  // The mode may have been another when the code was first read.
  for (const posix of [isPosix, !isPosix]) {
    try {
      const list = parse(text, { ...DEFAULT_DIALECT, posix });
      const commands = commandsIn(list);
      if (commands.length === lines.length) commands.forEach((command, index) => (command.line = lines[index]));
      return list.commands.length === 1 ? list.commands[0] : list;
    } catch (error) {
      if (!(error instanceof ShellSyntaxError)) throw error;
    }
  }
  return undefined;
}
