import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Cursor } from '../../../grammar/cursor.ts';
import type { Dialect } from '../../../grammar/dialect.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { parseLine } from '../../../grammar/parse.ts';
import { breather } from '../../runtime/interruptible.ts';
import type { Shell } from '../../runtime/shell.ts';
import { isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import type { Code } from '../execute/code.ts';
import { linesToCome, WORTH_A_TRIAL } from './foresight.ts';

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

/** In an embedded shell, the effort of taking in lines after which the parser is left for a moment. */
const LONGEST_STRETCH = 3_000_000;

function* afterBreather(read: () => Step<Bytes>): Task<Bytes> {
  yield* breather();
  return yield* settle(read());
}

/** Leaves the parser when a line is not there yet. */
class Starved extends Error {
  constructor(readonly read: Task<Bytes>) {
    super();
  }
}

export interface LineOptions {
  /** The number of the first line. */
  readonly line?: number;
  readonly dialect?: () => Dialect;
  /** As `Channel.foresee`. */
  readonly foresee?: () => Bytes;
}

/**
 * Reads a line only when the parser needs it, so that what follows a command is left for that command to read.
 * `readLine` is told whether the line continues a command.
 */
export function lineInput(
  shell: Shell,
  readLine: (continues: boolean) => Step<Bytes>,
  { line = 1, dialect = () => shell.dialect, foresee }: LineOptions,
): ScriptInput {
  /** A line that has been asked for, and that the parser has not had yet. */
  let arrived: Step<Bytes> | undefined;
  let continues = false;
  let stretch = 0;
  let start = 0;
  let nextTrial = 0;

  /** The further lines that are known to belong to the command, after one that has just been read. */
  const readOn = (last: Bytes): Bytes => {
    const { length } = cursor.text;
    if (!foresee || length < nextTrial || !last.endsWith('\n')) return '';
    const ahead = foresee();
    nextTrial = length + Math.max(ahead.length, WORTH_A_TRIAL);
    let lines = '';
    for (let count = linesToCome(cursor.text.slice(start) + last, ahead, dialect()); count > 0; count--) {
      arrived = readLine(true);
      if (isTask(arrived)) break;
      lines += arrived;
      arrived = undefined;
    }
    echo(shell, lines);
    return lines;
  };

  const cursor: Cursor = new Cursor('', line, () => {
    for (;;) {
      // Each line that is added has the text so far copied.
      const units = 20 + (cursor.text.length >> 6);
      spend(units);
      demand(2 * cursor.text.length);
      if ((stretch += units) > LONGEST_STRETCH && arrived === undefined && shell.session.scheduler.allowance)
        throw new Starved(afterBreather(() => readLine(continues)));
      const step = arrived ?? readLine(continues);
      arrived = undefined;
      if (isTask(step)) throw new Starved(step);
      continues = true;
      echo(shell, step);
      const text = step.replaceAll('\0', '');
      if (text !== '' || step === '') return text + readOn(text);
    }
  });
  return {
    *next(): Task<List | undefined> {
      cursor.compact();
      continues = false;
      start = cursor.position;
      nextTrial = start + WORTH_A_TRIAL;
      for (;;) {
        const rewind = cursor.mark();
        stretch = 0;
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
