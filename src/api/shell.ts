import type { Bytes } from '../../grammar/bytes.ts';
import { MAY_RUN_COMMANDS } from '../expand/late-expansion.ts';
import { runText } from '../interpreter/input/script.ts';
import { Budget } from '../runtime/budget/budget.ts';
import { whenLoaded } from '../runtime/not-loaded.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { Positional } from '../state/positional.ts';
import { anchorOf, holdAgain } from './folders.ts';
import { checkAmount, completeLimits, quotaFor, stopFor } from './limits.ts';
import type { Started } from './line-stream.ts';
import { checkOptions } from './option-names.ts';
import { pick, RUN_OPTIONS, SHELL_OPTIONS } from './option-tables.ts';
import type { Limits, RunOptions, ShellOptions } from './options.ts';
import { type Bindings, bindingsOf, Overrides } from './overrides.ts';
import type { RunResult } from './result.ts';
import { Run } from './run.ts';
import { sessionFor, setGate } from './session.ts';
import type { Setting } from './setting.ts';
import { readSnapshot, type Snapshot, takeSnapshot } from './snapshot.ts';
import { startShell } from './start.ts';
import { type Tag, tagFor } from './tag.ts';
import { toBytes, toText, toWord } from './text.ts';
import { Turns } from './turns.ts';

/** A script, and how the shell differs while it runs. */
interface Request {
  readonly script: Bytes;
  readonly folder: Bytes | undefined;
  readonly bindings: Bindings;
  readonly localBin: boolean;
  readonly strict: boolean;
}

/** A shell whose variables, functions, options and working folder last from one run to the next. */
export class EmbeddedShell {
  readonly #given: ShellOptions;
  readonly #options: ShellOptions;
  readonly #setting: Setting;
  readonly #limits: Required<Limits>;
  readonly #shell: Shell;
  readonly #budget: Budget;
  readonly #turns = new Turns();
  #running: Run | undefined;
  #unloaded: Bytes | undefined;

  /** @internal */
  constructor(options: ShellOptions, settingFor: (options: ShellOptions) => Setting) {
    checkOptions(options, SHELL_OPTIONS);
    const { commands = [], limits = {}, timeout = Infinity, restore } = options;
    checkAmount(timeout, 'timeout');
    const stored = restore === undefined ? undefined : readSnapshot(restore);
    this.#given = options;
    this.#options = { ...pick(options, SHELL_OPTIONS.known), timeout, restore: undefined };
    const setting = settingFor({ ...this.#options, cwd: options.cwd ?? (stored && toText(stored.directory)) });
    this.#setting = setting;
    this.#limits = completeLimits(limits, setting.isSandbox);
    const session = sessionFor(setting, commands, {
      quota: quotaFor(this.#limits),
      limitExceeded: (error) => this.#running?.stop(stopFor(error)),
      crash: (error) => this.#running?.fail(error),
    });
    setGate(session, setting, options.beforeCommand);
    ({ shell: this.#shell, unloaded: this.#unloaded } = startShell(session, setting, options, stored));
    this.#budget = new Budget(this.#shell, setting);
  }

  /** The working folder. */
  get cwd(): string {
    return toText(this.#shell.logicalDirectory);
  }

  /** Like the `$` that the package exports, but its commands run in this shell. */
  get $(): Tag<RunOptions> {
    return tagFor((script, values, options) => this.startRun(script, values, options));
  }

  /** @internal */
  get parts(): { shell: Shell; setting: Setting; options: ShellOptions; limits: Required<Limits> } {
    return { shell: this.#shell, setting: this.#setting, options: this.#options, limits: this.#limits };
  }

  /** Resolves with any exit status. It rejects with a `RunError` on abort, timeout or an exceeded limit. */
  async run(script: string, options: RunOptions = {}): Promise<RunResult> {
    return this.startRun(toBytes(script, 'the script'), [], options).run.result;
  }

  /** The shell's state, without its files, once the earlier runs are over. `restore` takes it. */
  snapshot(): Promise<Snapshot> {
    let begin!: () => void;
    const taken = new Promise<void>((resolve) => (begin = resolve)).then(() => takeSnapshot(this.#shell));
    return this.#turns.take(begin, taken);
  }

  /** @internal */
  startRun(script: Bytes, values: readonly Bytes[], given: RunOptions): Started {
    const shell = this.#shell;
    const options = this.#complete(given);
    if (options.args !== undefined && !Array.isArray(options.args)) throw new TypeError('args must be an array');
    const args = options.args?.map((arg: string) => toWord(arg, 'each of args')) ?? [];
    const request: Request = {
      script: script.replaceAll('\0', ''),
      folder: options.cwd === undefined ? undefined : toWord(options.cwd, 'cwd'),
      bindings: bindingsOf(options.env, this.#setting),
      localBin: options.localBin ?? (options.cwd !== undefined && !!this.#options.localBin),
      strict: options.strict ?? this.#options.strict ?? false,
    };
    const limits = this.#limitsWith(options.limits);
    const run = new Run(shell, this.#setting, limits, options);
    const prepare = (): (() => Task<number>) => {
      const overrides = new Overrides(shell);
      this.#running = run;
      run.atEnd(() => overrides.undo());
      shell.revive();
      shell.session.quota = quotaFor(limits);
      // A file system may have been given its first lazy file since the last run.
      setGate(shell.session, this.#setting, this.#options.beforeCommand);
      shell.positional = new Positional(args);
      shell.invocation.suspectEnvironment.push(...values.filter((value) => MAY_RUN_COMMANDS.test(value)));
      return () => this.#perform(run, request, overrides);
    };
    this.#turns.take(() => run.start(this.#budget, prepare), run.result).catch(() => {});
    return { run, turns: this.#turns };
  }

  /** A program may give one object to the shell and to its runs. What the shell has taken from it is then in force. */
  #complete(given: RunOptions): RunOptions {
    const own: Record<string, unknown> = { ...this.#given };
    const isNew = ([name, value]: [string, unknown]): boolean => value !== own[name];
    if (typeof given !== 'object' || given === null) throw new TypeError('the options of a run must be an object');
    checkOptions(Object.fromEntries(Object.entries(given).filter(isNew)), RUN_OPTIONS);
    const { timeout = this.#options.timeout } = given;
    const taken = given === this.#given && { cwd: undefined, env: undefined, localBin: undefined };
    return { ...pick(given, RUN_OPTIONS.known), timeout, ...taken };
  }

  #limitsWith(given: Limits | undefined): Required<Limits> {
    if (given === undefined) return this.#limits;
    const changed = Object.entries(given).filter(([, amount]) => amount !== undefined);
    return completeLimits({ ...this.#limits, ...Object.fromEntries(changed) }, this.#setting.isSandbox);
  }

  *#perform(run: Run, request: Request, overrides: Overrides): Task<number> {
    const shell = this.#shell;
    const { folder } = request;
    try {
      const unloaded = this.#unloaded;
      if (unloaded !== undefined) (yield* settle(whenLoaded(() => anchorOf(shell.host.files, unloaded)))).release();
      this.#unloaded = undefined;
      yield* settle(whenLoaded(() => holdAgain(shell)));
      if (folder !== undefined) yield* settle(whenLoaded(() => overrides.enter(folder)));
      overrides.bind(request.bindings);
      if (request.localBin) overrides.addLocalBin();
      if (request.strict) overrides.makeStrict();
    } catch (error) {
      if (!isSystemError(error) && !(error instanceof TypeError)) throw error;
      run.fail(error);
      return 1;
    }
    return yield* runText(shell, request.script, { isMain: true });
  }
}
