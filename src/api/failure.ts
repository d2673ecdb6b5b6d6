import type { Command } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { parse } from '../../grammar/parse.ts';
import { print } from '../../grammar/printer.ts';
import { walk } from '../../grammar/walk.ts';
import { toText } from './text.ts';

// Errors end up in logs, and a template's values may be secrets. So a failure is described from the template's own text.

/** A word that stands for a value. */
const MARK = '\x1f';
const SHOWN = '${…}';
const LONGEST_COMMAND = 200;
/** A shorter value is no secret, and would match all over a message. */
const SHORTEST_SECRET = 4;

/** Where a shell was when its run ended. */
export interface Position {
  readonly command: Command | undefined;
  readonly line: number;
}

/** Each command, with the pipeline that it is a stage of, or else itself. */
function commandsOf(script: Bytes): { command: Command; whole: Command }[] {
  const found: { command: Command; whole: Command }[] = [];
  walk(parse(script), (node, ancestors) => {
    const parent = ancestors.at(-1);
    if ('line' in node && node.type !== 'List')
      found.push({ command: node, whole: parent?.type === 'Pipeline' ? parent : node });
  });
  return found;
}

function shortened(text: Bytes): string {
  const [first, ...rest] = toText(text).replaceAll(MARK, SHOWN).trim().split('\n');
  return rest.length > 0 || first.length > LONGEST_COMMAND ? `${first.slice(0, LONGEST_COMMAND)} …` : first;
}

/** `script` is what ran, and `pieces` are the parts of the template around its values. */
export function locate(
  pieces: readonly Bytes[],
  script: Bytes,
  { command: last, line }: Position,
): { command: string; line: number } | undefined {
  if (!last) return undefined;
  const masked = pieces.join(MARK);
  try {
    // Both texts have the same commands in the same order.
    const [ran, written] = [commandsOf(script), commandsOf(masked)];
    const twins = ran.flatMap(({ command }, index) =>
      command.line === last.line && command.type === last.type && print(command) === print(last) ? [index] : [],
    );
    const index = twins.find((twin) => ran[twin].command.start === last.start) ?? twins.at(0);
    if (index !== undefined && ran.length === written.length) {
      const { start, end } = written[index].whole;
      return { command: shortened(masked.slice(start, end)), line: masked.slice(0, start).split('\n').length };
    }
  } catch (error) {
    // The shell has said where that is.
    if (error instanceof ShellSyntaxError) return undefined;
    throw error;
  }
  // The command came from elsewhere, such as a function of an earlier run.
  const caller = masked.split('\n')[line - 1];
  return caller?.trim() ? { command: shortened(caller), line } : undefined;
}

/** Commands repeat their arguments in their messages. */
export function withoutValues(text: string, values: readonly Bytes[]): string {
  const secrets = [...new Set(values.filter(({ length }) => length >= SHORTEST_SECRET).map(toText))];
  return secrets.sort((a, b) => b.length - a.length).reduce((rest, secret) => rest.split(secret).join(SHOWN), text);
}
