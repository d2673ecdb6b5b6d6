import type { Command, List } from '../../grammar/ast.ts';
import { untilNul } from '../../grammar/bytes.ts';
import { unescape } from '../../grammar/escapes.ts';
import { parse as parseBytes } from '../../grammar/parse.ts';
import { print as printBytes } from '../../grammar/printer.ts';
import { walk } from '../../grammar/walk.ts';
import { toBytes, toText } from './text.ts';

/** Parses a whole script, with extglob on and no aliases. Spans are indexes into it. Throws `ShellSyntaxError`. */
export function parse(script: string): List {
  if (typeof script !== 'string') throw new TypeError('the script must be a string');
  // The grammar takes any character above ASCII as an ordinary one. Only the escapes of `$'...'` make bytes.
  const tree = parseBytes(script);
  walk(tree, (node) => {
    if (node.type !== 'Quoted' || !script.startsWith("$'", node.start)) return;
    const written = toBytes(script.slice(node.start + 2, node.end - 1), 'the script');
    node.value = toText(untilNul(unescape(written, 'ansi', true).text));
  });
  return tree;
}

/** Prints a tree as text that parses to the same tree. Comments are gone, and each word is printed as its `text`. */
export function print(tree: Command): string {
  return printBytes(tree);
}
