import type { Command } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { ShellError } from './errors.ts';
import {
  COMPATIBILITY_LEVELS,
  CURRENT_LEVEL,
  isShoptOption,
  OPTION_LETTERS,
  SET_OPTIONS,
  type SetOption,
  SHOPT_OPTIONS,
  type ShoptOption,
} from './options.ts';
import { Positional } from './positional.ts';
import { SharedMap } from './shared-map.ts';
import { Traps } from './traps.ts';
import { Variables } from './variables.ts';

export interface ShellFunction {
  readonly name: Bytes;
  readonly body: Command;
  /** The file that defined it, and where. */
  readonly source: Bytes;
  readonly line: number;
  /** Of `Attribute`: exported, read-only, traced. */
  readonly attributes: number;
}

/** A running function or sourced file. */
export interface Frame {
  /** The function's name, or `source`. */
  readonly name: Bytes;
  readonly isFunction: boolean;
  /** The file that its code comes from. */
  readonly source: Bytes;
  readonly callLine: number;
  /** What it adds to BASH_ARGV, if anything. */
  readonly args: readonly Bytes[] | undefined;
  readonly caller: Frame | undefined;
}

/** How the shell was started. */
export interface Invocation {
  readonly input: 'file' | 'string' | 'stdin';
  readonly interactive: boolean;
  /** The script's path, where the input is a file. */
  readonly script?: Bytes;
  /** The value of `$$`. */
  readonly pid: number;
  /** Entries of the environment whose names are not variable names. They pass through to programs. */
  readonly foreignEnvironment: readonly Bytes[];
  /** Entries of the environment, and values from an app, that hold what could be a substitution. */
  readonly suspectEnvironment: Bytes[];
}

export interface HashedCommand {
  readonly path: Bytes;
  readonly hits: number;
}

/** What `complete` was told for one command. */
export interface Completion {
  readonly actions: ReadonlySet<Bytes>;
  readonly settings: ReadonlySet<Bytes>;
  /** The values of the options that take text, such as the word list. */
  readonly texts: Readonly<Partial<Record<string, Bytes>>>;
}

/** A literal with a computed key would take ten times as long as this plain copy. */
function withSetting<Name extends string>(
  settings: Readonly<Record<Name, boolean>>,
  name: Name,
  on: boolean,
): Record<Name, boolean> {
  const copy: Record<Name, boolean> = { ...settings };
  copy[name] = on;
  return copy;
}

/** What a script can change, apart from descriptors and processes. A copy for a subshell takes constant time. */
export class State {
  readonly variables: Variables;
  readonly functions: SharedMap<Bytes, ShellFunction>;
  readonly aliases: SharedMap<Bytes, Bytes>;
  readonly hashed: SharedMap<Bytes, HashedCommand>;
  readonly disabledBuiltins: SharedMap<Bytes, true>;
  readonly completions: SharedMap<Bytes, Completion>;
  readonly traps: Traps;
  options: Readonly<typeof SET_OPTIONS>;
  shopt: Readonly<typeof SHOPT_OPTIONS>;
  /** The release of bash whose behaviour is asked for: one of `COMPATIBILITY_LEVELS`. */
  compatibility: number;
  private shoptBeforePosix: State['shopt'] | undefined;

  /** `$0` */
  name: Bytes;
  positional: Positional;
  /** `$?` */
  status: number;
  /** A lone command's status is stored bare. */
  pipeStatus: number | readonly number[];
  /** `$_` */
  lastArgument: Bytes;
  /** `$!` */
  lastBackground: number | undefined;
  line: number;
  command: Command | undefined;
  frame: Frame | undefined;
  /** The bottom of BASH_ARGV: the positional parameters at the time when that was first needed. */
  firstArguments: readonly Bytes[] | undefined;
  /** How many subshells this is inside. */
  level: number;
  /** What BASH_SUBSHELL adds to `level`. */
  levelOffset: number;
  /** The level at which `set -m` was given. Job control does not pass to subshells. */
  private monitorLevel = 0;
  /** The working folder as it was reached, symbolic links included. */
  logicalDirectory: Bytes;
  /** The entries of `dirs` after the working folder. */
  directoryStack: readonly Bytes[];
  umask: number;
  /** How far `getopts` has got inside the argument at OPTIND. */
  optionOffset: number;
  /** When SECONDS was 0, in milliseconds since the epoch. */
  startTime: number;
  /** The state of RANDOM's generator, once it is seeded. */
  random: { seed: number; last: number } | undefined = undefined;
  private multibyte: boolean | undefined;

  constructor(
    readonly invocation: Invocation,
    /** The value of BASHPID. */
    readonly pid: number,
    parent?: State,
  ) {
    this.variables = new Variables(this, parent?.variables);
    this.functions = parent?.functions.fork() ?? new SharedMap();
    this.aliases = parent?.aliases.fork() ?? new SharedMap();
    this.hashed = parent?.hashed.fork() ?? new SharedMap();
    this.disabledBuiltins = parent?.disabledBuiltins.fork() ?? new SharedMap();
    this.completions = parent?.completions.fork() ?? new SharedMap();
    this.traps = parent?.traps.fork(parent.options) ?? new Traps();
    this.options = parent?.options ?? { ...SET_OPTIONS };
    this.shopt = parent?.shopt ?? { ...SHOPT_OPTIONS };
    this.compatibility = parent?.compatibility ?? CURRENT_LEVEL;
    this.shoptBeforePosix = parent?.shoptBeforePosix;
    this.name = parent?.name ?? '';
    this.positional = parent?.positional ?? new Positional([]);
    this.status = parent?.status ?? 0;
    this.pipeStatus = parent?.pipeStatus ?? [];
    this.lastArgument = parent?.lastArgument ?? '';
    this.lastBackground = parent?.lastBackground;
    this.line = parent?.line ?? 0;
    this.command = parent?.command;
    this.frame = parent?.frame;
    this.firstArguments = parent?.firstArguments;
    this.level = parent ? parent.level + 1 : 0;
    this.levelOffset = parent?.levelOffset ?? 0;
    this.logicalDirectory = parent?.logicalDirectory ?? '/';
    this.directoryStack = parent?.directoryStack ?? [];
    this.umask = parent?.umask ?? 0o022;
    this.optionOffset = parent?.optionOffset ?? 0;
    this.startTime = parent?.startTime ?? Date.now();
    this.multibyte = parent?.multibyte;
  }

  /** Whether the locale's characters are UTF-8 sequences. Every other locale is taken as C. */
  get utf8(): boolean {
    return this.multibyte ?? this.readLocale();
  }

  private readLocale(): boolean {
    const { variables } = this;
    const locale = variables.text('LC_ALL') || variables.text('LC_CTYPE') || variables.text('LANG') || '';
    return (this.multibyte = /\.utf-?8/i.test(locale));
  }

  /** The file whose code is running, as BASH_SOURCE has it. */
  get source(): Bytes | undefined {
    return this.frame?.source ?? this.invocation.script;
  }

  /** `$-` */
  get flags(): Bytes {
    const { input, interactive } = this.invocation;
    const letters = [...OPTION_LETTERS].map(([letter, name]) => (this.options[name] ? letter : ''));
    if (interactive) letters.splice(5, 0, 'i');
    return letters.join('') + { file: '', string: 'c', stdin: 's' }[input];
  }

  /** A shell prints the message. Bare state has nowhere to do so. */
  complain(message: Bytes): void {
    throw new ShellError(message);
  }

  get controlsJobs(): boolean {
    return this.options.monitor && this.level === this.monitorLevel;
  }

  /** Sets an option, and the variable that stands for it. */
  setOption(name: SetOption, on: boolean): void {
    if (name === 'monitor') this.monitorLevel = this.level;
    const { variables } = this;
    if (name === 'ignoreeof' && on) variables.set('IGNOREEOF', '10');
    if (this.options[name] === on) return;
    this.followOption(name, on);
    if (name === 'ignoreeof') variables.unset('IGNOREEOF');
    else if (name === 'posix' && !on) variables.unset('POSIXLY_CORRECT');
    else if (name === 'posix' && variables.text('POSIXLY_CORRECT') === undefined) variables.set('POSIXLY_CORRECT', 'y');
  }

  /** Sets an option, and leaves its variable alone. */
  followOption(name: SetOption, on: boolean): void {
    if (this.options[name] === on) return;
    this.options = withSetting(this.options, name, on);
    if (on && (name === 'vi' || name === 'emacs')) this.setOption(name === 'vi' ? 'emacs' : 'vi', false);
    if (name === 'interactive-comments') this.setShopt('interactive_comments', on);
    if (name !== 'posix') return;
    this.shoptBeforePosix = on ? this.shopt : undefined;
    if (on) this.setShopt('inherit_errexit', true);
    this.setShopt('expand_aliases', on || this.invocation.interactive);
    this.setShopt('shift_verbose', on);
  }

  /** Leaves POSIX mode as if it had never been entered. */
  undoPosix(): void {
    const before = this.shoptBeforePosix;
    this.followOption('posix', false);
    for (const name of ['inherit_errexit', 'expand_aliases', 'shift_verbose'] as const)
      if (before) this.setShopt(name, before[name]);
  }

  /** Puts back what `local -` saved. */
  restoreOptions(saved: State['options']): void {
    if (this.options.posix && !saved.posix) {
      this.undoPosix();
      this.variables.unset('POSIXLY_CORRECT');
    }
    for (const name of ['posix', 'ignoreeof'] as const)
      if (this.options[name] !== saved[name]) this.setOption(name, saved[name]);
    this.options = saved;
  }

  setShopt(name: ShoptOption, on: boolean): void {
    if (this.shopt[name] === on) return;
    if (name.startsWith('compat')) return this.variables.set('BASH_COMPAT', on ? name.slice(-2) : `${CURRENT_LEVEL}`);
    this.shopt = withSetting(this.shopt, name, on);
    if (name === 'interactive_comments') this.followOption('interactive-comments', on);
    if (name !== 'extdebug') return;
    this.options = { ...this.options, errtrace: on, functrace: on };
    if (on) this.firstArguments ??= this.positional.all();
  }

  /** Sets the level and its `shopt` option, and leaves BASH_COMPAT alone. */
  followCompatibility(level: number): void {
    const shopt = { ...this.shopt };
    for (const other of COMPATIBILITY_LEVELS) {
      const name = `compat${other}`;
      if (isShoptOption(name)) shopt[name] = other === level;
    }
    this.shopt = shopt;
    this.compatibility = level;
  }

  /** Drops what has been worked out from PATH or from the locale. */
  variableChanging(name: Bytes): void {
    if (name === 'PATH') this.hashed.clear();
    else if (name.startsWith('L')) this.multibyte = undefined;
  }
}
