import type { Bytes } from '../../grammar/bytes.ts';
import type { Argument } from './arguments.ts';
import type { Excerpt, Position } from './excerpt.ts';
import { WrittenFiles } from './written-files.ts';

export interface Finding extends Position {
  readonly message: Bytes;
  /** It does not hold if the script defines a function or alias with one of these names. */
  readonly unless?: readonly Bytes[];
  /** The command that nothing provides, if that is the finding. */
  readonly missing?: Bytes;
  /** The last words of what the script runs after `||` where the command fails. */
  readonly fallback?: readonly Bytes[];
  /** It is in a function, which may run after any of the script's files is written. */
  readonly isDeferred?: boolean;
}

/** What has been learnt about one script and the files that it sources. */
export class Survey {
  readonly findings: Finding[] = [];
  /** Functions and aliases. One counts wherever it is defined, since the order of running is not known. */
  readonly defined = new Set<Bytes>();
  /** Functions that say whether their argument is a command. */
  readonly probes = new Set<Bytes>();
  /** The words of the last command of each function. */
  readonly endings = new Map<Bytes, readonly Bytes[]>();
  readonly written = new WrittenFiles();
  /** The operands of `source` that are yet to be read. */
  readonly sourced: Argument[] = [];
}

/** The options that change how a shell reads the lines that follow. */
export interface Reading {
  extglob: boolean;
  readonly posix: boolean;
}

/** The circumstances of one command. */
export interface Site {
  readonly survey: Survey;
  readonly reading: Reading;
  /** The command is in a function's body, and so does not run where it stands. */
  readonly isDeferred: boolean;
  /** Whether the script gets here only after making sure that it has this command. */
  isAssured(name: Bytes): boolean;
  report(position: Position, message: Bytes, missing?: Bytes): void;
  /** Checks text that is run as commands. Unless it `isWhole`, it may end anywhere, as an alias may. */
  checkText(text: Excerpt, reading: Reading, isWhole: boolean): void;
}

/** A command and its arguments, which a builtin or utility starts. */
export type Launch = readonly Argument[];
