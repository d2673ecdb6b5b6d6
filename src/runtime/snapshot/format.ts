import type { Bytes } from '../../../grammar/bytes.ts';

// The stored form of a shell's state. Apps keep these, so a field is never removed or given a new meaning: a new one is
// optional, and anything else needs a new version and a migration. Every string has one character for each byte.

export const FORMAT = 'limpet-snapshot';
export const VERSION = 1;

export interface StoredVariable {
  readonly name: Bytes;
  /** The letters of `declare`. */
  readonly attributes: string;
  /** Absent where it is declared but not set. An array has its keys and values, oldest first. */
  readonly value?: Bytes | readonly (readonly [key: Bytes, value: Bytes])[];
  /** The shell works the value out, as with SHELLOPTS, and only the attributes count. */
  readonly computed?: true;
}

export interface StoredCode {
  readonly text: Bytes;
  /** Where its commands stood in their file, for LINENO and messages. */
  readonly lines: readonly number[];
}

export interface StoredFunction {
  readonly name: Bytes;
  readonly attributes: string;
  readonly source: Bytes;
  readonly line: number;
  readonly body: StoredCode;
}

type Pairs = readonly (readonly [name: Bytes, value: Bytes])[];

export interface StoredState {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly variables: readonly StoredVariable[];
  readonly functions: readonly StoredFunction[];
  readonly aliases: Pairs;
  readonly options: Readonly<Record<string, boolean>>;
  readonly shopt: Readonly<Record<string, boolean>>;
  /** By the names that `trap` takes, since signals have other numbers elsewhere. An empty action ignores its signal. */
  readonly traps: Pairs;
  readonly disabledBuiltins: readonly Bytes[];
  /** The working folder as it was reached. */
  readonly directory: Bytes;
  readonly directoryStack: readonly Bytes[];
  readonly umask: number;
  /** What `ulimit` has set, in decimal. */
  readonly limits: readonly (readonly [resource: string, soft: string, hard: string])[];
  readonly status: number;
  readonly optionOffset: number;
  /** These are as in `Invocation`. */
  readonly foreignEnvironment: readonly Bytes[];
  readonly suspectEnvironment: readonly Bytes[];
}

/** These describe the process and the release, so a restored shell keeps its own. */
export const OWN_VARIABLES: ReadonlySet<Bytes> = new Set([
  'PPID',
  'UID',
  'EUID',
  'BASH',
  'BASH_VERSION',
  'BASH_VERSINFO',
  'LIMPET_VERSION',
]);

export function damaged(problem: string): TypeError {
  return new TypeError(`the snapshot is damaged: ${problem}`);
}
