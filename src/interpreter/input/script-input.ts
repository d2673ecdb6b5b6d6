import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Cursor } from '../../../grammar/cursor.ts';
import type { Dialect } from '../../../grammar/dialect.ts';
import { parseLine } from '../../../grammar/parse.ts';
import type { Shell } from '../../runtime/shell.ts';
import { isTask, type Step, type Task } from '../../runtime/step.ts';
import type { Code } from '../execute/code.ts';

/** Where a shell gets its commands. */
export interface ScriptInput {
  /** The next complete command, or undefined at the end. Throws `ShellSyntaxError`. */
  next(): Step<List | undefined>;
  /** The text of the command that `next` gave last. */
  source(): Bytes;
  /** Drops the rest of the line, after a syntax error. */
  skipLine(): void;
  /** Whether it is known that no command follows. */
  isExhausted(): boolean;
  /** The code of the command that `next` gave last, where that is kept. */
  codeOf?(list: List): Code;
}

/** `set -v` shows the input as it is read. */
export function echo(shell: Shell, text: Bytes): void {
  if (shell.options.verbose && text !== '') shell.post(text.endsWith('\n') ? text : `${text}\n`);
}

/** Leaves the parser when a line is not there yet. */
class Starved extends Error {
  constructor(readonly read: Task<Bytes>) {
    super();
  }
}

/**
 * Reads a line only when the parser needs it, so that what follows a command is left for that command to read.
 * `readLine` is told whether the line continues a command.
 */
export function lineInput(
  shell: Shell,
  readLine: (continues: boolean) => Step<Bytes>,
  line: number = 1,
  dialect: () => Dialect = () => shell.dialect,
): ScriptInput {
  let arrived: Bytes | undefined;
  let continues = false;
  const cursor = new Cursor('', line, () => {
    for (;;) {
      const step = arrived ?? readLine(continues);
      if (isTask(step)) throw new Starved(step);
      arrived = undefined;
      continues = true;
      echo(shell, step);
      const text = step.replaceAll('\0', '');
      if (text !== '' || step === '') return text;
    }
  });
  return {
    *next(): Task<List | undefined> {
      cursor.compact();
      continues = false;
      for (;;) {
        const rewind = cursor.mark();
        try {
          return parseLine(cursor, dialect());
        } catch (error) {
          if (!(error instanceof Starved)) throw error;
          rewind();
          arrived = yield* error.read;
        }
      }
    },
    source: () => cursor.since(0),
    skipLine: () => void (cursor.position = cursor.text.length),
    isExhausted: () => false,
  };
}
