import type { Bytes } from '../../grammar/bytes.ts';
import { MAY_RUN_COMMANDS } from '../expand/late-expansion.ts';
import { runText } from '../interpreter/input/script.ts';
import { createShell } from '../interpreter/start/startup.ts';
import { Budget } from '../runtime/budget/budget.ts';
import type { Anchor } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { Positional } from '../state/positional.ts';
import { completeLimits, quotaFor, stopFor } from './limits.ts';
import type { Limits, RunOptions, ShellOptions } from './options.ts';
import type { RunResult } from './result.ts';
import { Run } from './run.ts';
import { sessionFor } from './session.ts';
import type { Setting } from './setting.ts';
import { type Tag, tagFor } from './tag.ts';
import { toBytes, toText, toWord } from './text.ts';

/** A shell whose variables, functions, options and working folder last from one run to the next. */
export class EmbeddedShell {
  readonly #setting: Setting;
  readonly #limits: Required<Limits>;
  readonly #shell: Shell;
  readonly #budget: Budget;
  /** Runs take turns. The first is the one that is running. */
  readonly #queue: { run: Run; start(): void }[] = [];

  /** @internal */
  constructor({ commands = [], limits = {} }: ShellOptions, setting: Setting) {
    const { host, directory, environment, umask } = setting;
    this.#setting = setting;
    this.#limits = completeLimits(limits, setting.isSandbox);
    const session = sessionFor(setting, commands, {
      quota: quotaFor(this.#limits),
      limitExceeded: (error) => this.#queue.at(0)?.run.stop(stopFor(error)),
      crash: (error) => this.#queue.at(0)?.run.fail(error),
    });
    const role = { name: 'limpet', args: [], input: 'file', interactive: false } as const;
    const ids = { pid: session.allocatePid(), parentPid: host.system.pid };
    this.#shell = createShell(session, { ...role, ...ids, environment, umask, directory: this.#anchor(directory) });
    this.#budget = new Budget(this.#shell, setting);
    // Between runs a shell holds no descriptor, not even for its folder.
    this.#shell.end(0);
  }

  /** The working folder. */
  get cwd(): string {
    return toText(this.#shell.logicalDirectory);
  }

  /** Like the `$` that the package exports, but its commands run in this shell. */
  get $(): Tag<RunOptions> {
    return tagFor((script, values, options) => this.runTemplate(script, values, options));
  }

  /** Resolves with any exit status. It rejects with a `RunError` on abort, timeout or an exceeded limit. */
  async run(script: string, options: RunOptions = {}): Promise<RunResult> {
    return this.runTemplate(toBytes(script, 'the script'), [], options);
  }

  /** @internal */
  async runTemplate(script: Bytes, values: readonly Bytes[], options: RunOptions): Promise<RunResult> {
    const [shell, queue] = [this.#shell, this.#queue];
    if (options.args !== undefined && !Array.isArray(options.args)) throw new TypeError('args must be an array');
    const args = options.args?.map((arg: string) => toWord(arg, 'each of args')) ?? [];
    const run = new Run(shell, this.#setting, this.#limits, options);
    const start = (): void =>
      run.start(this.#budget, () => {
        this.#revive();
        shell.positional = new Positional(args);
        shell.invocation.suspectEnvironment.push(...values.filter((value) => MAY_RUN_COMMANDS.test(value)));
        return () => runText(shell, script.replaceAll('\0', ''), { isMain: true });
      });
    const turn = { run, start };
    if (queue.push(turn) === 1) start();
    try {
      return await run.result;
    } finally {
      const index = queue.indexOf(turn);
      queue.splice(index, 1);
      if (index === 0) queue.at(0)?.start();
    }
  }

  #anchor(path: Bytes): Anchor {
    try {
      return this.#setting.host.files.anchor(path);
    } catch (error) {
      throw isSystemError(error) ? new SystemError(error.code, `cwd ${toText(path)}: ${error.message}`) : error;
    }
  }

  /** Where the working folder has gone meanwhile, the script finds nothing in it, and can leave it. */
  #revive(): void {
    const shell = this.#shell;
    const { files } = shell.host;
    const path = shell.directory.startsWith('/proc/self/') ? shell.logicalDirectory : shell.directory;
    const gone: Anchor = { path: () => path, name: () => undefined, retain: () => gone, release: () => {} };
    shell.revive();
    shell.moveTo(files.permits(`${path}/.`, 'execute') ? files.anchor(path) : gone);
  }
}
