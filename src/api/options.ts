import type { Command } from './commands.ts';
import type { FileSystem } from './file-systems.ts';
import type { Snapshot } from './snapshot.ts';

/** What one run may use. `Infinity` lifts a limit, up to the shell's own. */
export interface Limits {
  /** Milliseconds. */
  time?: number;
  /** Loop rounds, function calls and top-level commands, and about 8 for each file or block that a utility handles. */
  steps?: number;
  /** Bytes of standard output and standard error together. */
  output?: number;
  /** Bytes in one value. An array or a command may have one item for every 16 of them. */
  valueSize?: number;
  /** Bytes in all that the shell and its utilities hold, with the files that are in no file system of the app's. */
  memory?: number;
  /** Subshells, pipeline stages and background jobs at one time. */
  jobs?: number;
}

/** A utility, program or JavaScript command that is about to start. */
export interface CommandCall {
  /** Without its folder, so that `/bin/rm` is `rm`. */
  readonly name: string;
  readonly args: string[];
  readonly cwd: string;
}

/** `false` refuses the command with status 126. So does an error, whose message the script then sees. */
export type BeforeCommand = (command: CommandCall) => boolean | void | PromiseLike<boolean | void>;

export interface ShellOptions {
  /** The working folder. By default it is the app's, or `/` in a sandbox. */
  cwd?: string;
  /** Exported variables, on top of the app's own unless this is a sandbox. Undefined removes one. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Makes the shell a sandbox that sees only this file system, or these at their mount points. */
  fs?: FileSystem | Readonly<Record<string, FileSystem>>;
  /** Commands made with `defineCommand`. */
  commands?: readonly Command[];
  /** The real programs that a sandbox may start: their names, or a function that is asked before each start. */
  programs?: readonly string[] | ((name: string, args: string[]) => boolean);
  limits?: Limits;
  /** Which `grep`, `sed` and so on run outside a sandbox. */
  utilities?: 'auto' | 'builtin' | 'host';
  /** In milliseconds, for each run that gives none of its own. */
  timeout?: number;
  /** For each run that does not say otherwise. */
  strict?: boolean;
  /** Puts `node_modules/.bin` of the working folder, and of the folders above it, first on PATH. */
  localBin?: boolean;
  beforeCommand?: BeforeCommand;
  /** What `snapshot()` gave, or its JSON text. `cwd` and `env` go on top of it. */
  restore?: Snapshot | string;
}

/** Receives output as it is produced. While a promise that it returns is pending, the script's writes wait. */
export type OutputListener = (text: string, bytes: Uint8Array) => unknown;

export interface RunOptions {
  /** `$1`, `$2` and so on. */
  args?: readonly string[];
  /** Without it, standard input is empty. A stream is closed when the run ends. */
  stdin?: string | Uint8Array | AsyncIterable<string | Uint8Array>;
  signal?: AbortSignal;
  /** In milliseconds. */
  timeout?: number;
  onStdout?: OutputListener;
  onStderr?: OutputListener;
  /** False keeps no output for the result, so that listeners can take any amount. */
  collect?: boolean;
  /** The script gets the app's own standard streams, apart from those that other options provide or listen to. */
  inherit?: boolean;
  /** For this run only, from the shell's working folder. */
  cwd?: string;
  /** Exported variables for this run only. Undefined removes one. */
  env?: Readonly<Record<string, string | undefined>>;
  /** For this run only, on top of the shell's own. */
  limits?: Limits;
  /** Turns errexit and pipefail on for this run. */
  strict?: boolean;
  /** Puts `node_modules/.bin` of this run's folder, and of the folders above it, first on PATH. */
  localBin?: boolean;
}
