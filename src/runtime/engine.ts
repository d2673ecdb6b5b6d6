import type { Backquoted, Command, CommandSubstitution, ProcessSubstitution } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { ArrayArguments } from './command.ts';
import type { Launch } from './host.ts';
import type { Process } from './jobs/process.ts';
import type { Shell } from './shell.ts';
import type { Step, Task } from './step.ts';

export interface RunOptions {
  /** Look for programs here instead of in PATH. */
  readonly path?: Bytes;
  /** Skip functions, and take special builtins as ordinary ones, as `command` does. */
  readonly plain?: boolean;
  readonly arrays?: ArrayArguments;
}

export interface ReplaceOptions {
  /** The program's own name for itself. */
  readonly argv0?: Bytes;
  readonly emptyEnvironment?: boolean;
}

export interface ReadOptions {
  /** What messages call the text, such as `eval`. */
  readonly origin?: Bytes;
  readonly line?: number;
  /** The shell's own input, as opposed to that of a builtin or a trap. */
  readonly isMain?: boolean;
  /** The text is a file's, which is likelier to be run again than one that a script has put together. */
  readonly isFile?: boolean;
  /** The text of `-c`, whose last program takes the shell's place. */
  readonly endsShell?: boolean;
  /** The text between backquotes. */
  readonly isSubstitution?: boolean;
  /** A syntax error is thrown, as the error of the builtin that asked. */
  readonly forBuiltin?: boolean;
}

/** How a program that is limpet may run: as a nested shell, as one in the caller's place, or only as a real process. */
export type Placement = 'child' | 'successor' | 'process';

/** What expansions and builtins may ask of the interpreter, and its lower stages of the higher ones. */
export interface Engine {
  /** Code that gives the output of a command substitution, without its trailing newlines. */
  compileSubstitution(node: CommandSubstitution | Backquoted): (shell: Shell) => Step<Bytes>;
  /** Starts a process substitution and gives its path. */
  substituteProcess(shell: Shell, node: ProcessSubstitution): Bytes;
  /** The code of a function's body. */
  codeOf(command: Command): (shell: Shell) => Step<number>;
  /** Reads and runs one complete command after another. */
  runText(shell: Shell, text: Bytes, options: ReadOptions): Step<number>;
  /** Runs shell text, as `eval` does. */
  evaluate(shell: Shell, text: Bytes): Step<number>;
  /** Runs the contents of a file, as `source` does. */
  source(shell: Shell, text: Bytes, path: Bytes, args: readonly Bytes[]): Step<number>;
  /** Runs a command whose words are already expanded. */
  run(shell: Shell, name: Bytes, args: readonly Bytes[], options?: RunOptions): Step<number>;
  /** Runs a program in place of the shell. It returns only where that fails. */
  replace(shell: Shell, name: Bytes, args: readonly Bytes[], options: ReplaceOptions): Step<number>;
  /** Starts a program that would be limpet as a shell inside this process, or else gives the launch for the host. */
  placeLaunch(shell: Shell, launch: Launch, placement: Placement): Task<Process | Launch>;
  /** Starts a file that the host cannot run. */
  startScript(shell: Shell, launch: Launch): Task<Process>;
  /** Runs a new top-level shell in place of this one, as the built-in `sh` and `bash` do. */
  becomeShell(shell: Shell, name: Bytes, args: readonly Bytes[], environment: readonly Bytes[]): Task<number>;
  /** Runs the EXIT trap and ends the shell. */
  exit(shell: Shell, status: number): Step<never>;
  /** Acts on the signals that have arrived. */
  handleSignals(shell: Shell): Step<void>;
}
