import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Cursor } from '../../../grammar/cursor.ts';
import { parseLine } from '../../../grammar/parse.ts';
import { PatternCache } from '../../pattern/cache.ts';
import type { Shell } from '../../runtime/shell.ts';
import { isTask, type Step, type Task } from '../../runtime/step.ts';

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
  /** Its command is one that has run before, so its code is worth keeping. */
  readonly isFamiliar?: boolean;
}

/** `set -v` shows the input as it is read. */
function echo(shell: Shell, text: Bytes): void {
  if (shell.options.verbose && text !== '') shell.post(text.endsWith('\n') ? text : `${text}\n`);
}

export function textInput(shell: Shell, text: Bytes, line: number): ScriptInput {
  const cursor = new Cursor(text, line);
  let start = 0;
  return {
    next: () => {
      start = cursor.position;
      try {
        return parseLine(cursor, shell.dialect);
      } finally {
        if (shell.options.verbose) echo(shell, cursor.since(start));
      }
    },
    source: () => cursor.since(start),
    skipLine: () => void cursor.restOfLine(),
    isExhausted: () => cursor.position === cursor.text.length,
  };
}

const LONGEST_FAMILIAR = 2000;
/** A text is only noted the first time, since many never come again. */
const familiar = new PatternCache<{ list?: List }>();

/** The text of an `eval`, a trap or backquotes is often the same line as last time, and is then not parsed again. */
export function repeatedInput(shell: Shell, text: Bytes, line: number): ScriptInput {
  const { options, shopt, aliases, utf8 } = shell;
  const isSimple = text.length <= LONGEST_FAMILIAR && !text.includes('\n') && !text.includes('<<');
  if (!isSimple || options.verbose || (shopt.expand_aliases && aliases.size > 0)) return textInput(shell, text, line);
  const [variant, key] = [Number(utf8) + 2 * Number(shopt.extglob) + 4 * Number(options.posix), `${line} ${text}`];
  const entry = familiar.get(variant, key);
  if (!entry) {
    familiar.add(variant, key, {});
    return textInput(shell, text, line);
  }
  let isTaken = false;
  return {
    next() {
      if (isTaken) return undefined;
      isTaken = true;
      return (entry.list ??= parseLine(new Cursor(text, line), shell.dialect));
    },
    source: () => text,
    skipLine: () => {},
    isExhausted: () => true,
    isFamiliar: true,
  };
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
export function lineInput(shell: Shell, readLine: (continues: boolean) => Step<Bytes>, line: number = 1): ScriptInput {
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
          return parseLine(cursor, shell.dialect);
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
