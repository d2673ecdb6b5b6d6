import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { isName } from '../../grammar/names.ts';
import { ShellError } from '../state/errors.ts';
import { Slot } from '../state/variables.ts';
import type { Shell } from './shell.ts';
import type { Step } from './step.ts';

/** One item of `name=(...)`, after expansion. */
export interface ArrayItem {
  readonly key?: Bytes;
  readonly append?: boolean;
  readonly value: Bytes;
}

/** The arguments that were written as `name=(...)`, by their index. The argument itself is then only `name=`. */
export type ArrayArguments = ReadonlyMap<number, readonly ArrayItem[]>;

const MOST_SLOTS = 32;

/** What a builtin keeps at one place in a script, since its options and names are usually the same there each time. */
export class Memo {
  /** Belongs to the builtin, which must check that it fits the arguments. */
  kept: unknown = undefined;
  /** The arguments are the same each time. */
  hasConstantWords = false;
  private slots: (Slot | undefined)[] | undefined = undefined;

  /** The variable that an argument names. Undefined where that is no plain name. */
  slotFor(index: number, name: Bytes): Slot | undefined {
    const known = (this.slots ??= [])[index];
    if (known?.name === name) return known;
    if (!isName(name)) return undefined;
    return index < MOST_SLOTS ? (this.slots[index] = new Slot(name)) : new Slot(name);
  }

  protected forget(): void {
    this.kept = undefined;
  }
}

/**
 * Does a builtin's work straight from its words, with no list of arguments, and sets `$_`. It never fails or waits. Where
 * the values are not the usual ones it does nothing and gives undefined, and the command takes the general way.
 */
export type DirectCode = (shell: Shell) => number | undefined;

/** A command that runs inside the shell. The interpreter is handed a table of these. */
export interface Builtin {
  readonly name: Bytes;
  /** POSIX 2.14: in POSIX mode it is found before functions, its assignments last, and its errors end the shell. */
  readonly special: boolean;
  usage(): Bytes;
  readonly summary: Bytes;
  help(): Bytes;
  readonly options: readonly { readonly short: string; readonly help: string }[];
  /** A `ShellError` or `SystemError` that it throws is printed under its name. */
  run(this: void, shell: Shell, args: readonly Bytes[], arrays?: ArrayArguments, memo?: Memo): Step<number>;
  /** Is offered the words after the name, once for each place in a script that runs it again and again. */
  prepare?(this: void, words: readonly Word[]): DirectCode | undefined;
}

/** Wrong options or operands. The builtin's usage line follows the message. */
export class UsageError extends ShellError {
  constructor(message: Bytes = '') {
    super(message, 2);
  }
}
