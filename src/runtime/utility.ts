import type { Bytes } from '../../grammar/bytes.ts';
import type { Account } from './budget/account.ts';
import type { Channel } from './channels/channel.ts';
import type {
  Clock,
  Conventions,
  DiskOperations,
  ExtendedOperations,
  FileOperations,
  OpenMode,
  System,
} from './host.ts';
import type { Process } from './jobs/process.ts';
import type { Step, Task } from './step.ts';

/** Which `grep` runs: see docs/utilities.md. */
export type UtilityMode = 'auto' | 'builtin' | 'host';

export function isUtilityMode(text: string): text is UtilityMode {
  return text === 'auto' || text === 'builtin' || text === 'host';
}

/** The file system as a process sees it: paths may be relative, and new files get the umask. */
export interface Files extends FileOperations, DiskOperations {
  readonly umask: number;
  extended(): ExtendedOperations | undefined;
  readonly conventions?: Conventions;
  /** The working folder without symbolic links, unless it has been removed. */
  readonly directory: Bytes | undefined;
  /** `permissions` are for a file that is created, less the umask. The caller releases the channel. */
  open(path: Bytes, mode: OpenMode, permissions?: number): Step<Channel>;
  /** Present where files come from the app on demand: see `Context.preload`. */
  preload?(path: Bytes, withContents: boolean): Step<void>;
}

export interface StartOptions {
  /** In place of the utility's own descriptors. The caller keeps its references. */
  readonly descriptors?: Readonly<Partial<Record<0 | 1 | 2, Channel>>>;
  readonly directory?: Bytes;
  /** Entries of the form `name=value`, in place of the utility's own. */
  readonly environment?: readonly Bytes[];
  /** It runs alongside others, so a real program would bring another core. */
  readonly isParallel?: boolean;
  /** Signals sent to the process reach everything that it starts. */
  readonly asGroup?: boolean;
  /** Whether the command and all that it starts ignore a signal. For any other they do as the utility does. */
  readonly ignoring?: ReadonlyMap<number, boolean>;
  /** That of the programs that the command starts. */
  readonly niceness?: number;
  /** Runs in place of whatever the name means. */
  readonly utility?: Utility;
}

/** All that a utility sees of the shell. It runs as a process would: nothing that it does changes the shell. */
export interface UtilityHost {
  readonly files: Files;
  readonly clock: Clock;
  readonly system: System;
  readonly budget: Account;
  /** The host has a program that would run after `Unsupported`. */
  readonly canHandOver: boolean;
  readonly niceness: number;
  descriptor(number: number): Channel | undefined;
  /** Entries of the form `name=value`. */
  environment(): readonly Bytes[];
  variable(name: Bytes): Bytes | undefined;
  /** Writes to standard error without waiting. */
  post(text: Bytes): void;
  /** Ends the utility as SIGPIPE would, unless that signal is ignored. */
  brokenPipe(): void;
  /** From now on SIGINT does not end the utility. */
  ignoreInterrupts(): void;
  /** Lets other jobs and signals in, where the time slice is over. It is cheap enough to ask for every file or line. */
  breathe(): Step<void>;
  /** A pipe to or from a command. */
  pipe(): { reader: Channel; writer: Channel };
  /** The path at which `command -v` would show a program or utility. */
  locate(name: Bytes, all: boolean): Bytes[];
  /** Starts a utility or program, never a function. Throws a `SystemError` where there is none that can run. */
  start(argv: readonly Bytes[], options?: StartOptions): Process;
  /** Lets a command take the utility's place, as `exec` would: it gets the signals, and its status is the utility's. */
  become(process: Process): Task<never>;
  /** Becomes a new shell with this command line. */
  runShell(name: Bytes, args: readonly Bytes[]): Task<number>;
}

/** A built-in stand-in for a Unix program. */
export interface Utility {
  run(host: UtilityHost, name: Bytes, args: readonly Bytes[]): Task<number>;
}

/** Loads a utility on first use. */
export interface UtilityLoader {
  (): Utility;
  /** In `auto`, any program of this name on PATH is preferred. */
  readonly onlyStandsIn?: boolean;
}

export type UtilityTable = Pick<ReadonlyMap<Bytes, UtilityLoader>, 'get' | 'has' | 'keys'>;

/**
 * The utility lacks what was asked for. It must be thrown before anything is read, written or changed, because the
 * host's program of that name may then run instead.
 */
export class Unsupported extends Error {
  constructor(
    /** Printed where there is nothing to hand over to. It names the option. */
    message: Bytes,
    readonly status: number = 1,
  ) {
    super(message);
  }
}
