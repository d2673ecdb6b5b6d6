import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../../grammar/errors.ts';
import { cleanScript } from '../../../grammar/saved-text.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import type * as HistoryRecord from '../../history/record.ts';
import { keeping } from '../../runtime/budget/keeping.ts';
import type { ReadOptions } from '../../runtime/engine.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, ensure, isTask, settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { Abandon, Terminated } from '../../runtime/unwinding.ts';
import { scriptTextsOf } from '../../runtime/jobs/script-texts.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { ShellError } from '../../state/errors.ts';
import { Positional } from '../../state/positional.ts';
import { giveWay, markFinal } from '../execute/code.ts';
import { deeper } from '../execute/recursion.ts';
import { compile } from '../compile/compile.ts';
import { reported, reportSyntaxError } from '../execute/errors.ts';
import { finishFrame } from '../execute/functions.ts';
import type * as ComputedName from './computed-name.ts';
import { parsedText } from './parsed-texts.ts';
import type { ScriptInput } from './script-input.ts';
import { TextInput } from './text-input.ts';
import type * as Substitution from '../compile/substitution.ts';

const rememberCurrent = onDemand(() => (require('../../history/record.ts') as typeof HistoryRecord).rememberCurrent);
const asFileRead = onDemand(() => (require('../compile/substitution.ts') as typeof Substitution).asFileRead);

/** Whether reading goes on with the next command. */
function survives(shell: Shell, error: unknown, { isMain }: ReadOptions): error is Abandon {
  if (error instanceof Abandon) return shell.level === 0;
  if (!isMain || !shell.isInteractive || !(error instanceof Terminated)) return false;
  return error.signal === Signal.Interrupt || error.signal === Signal.Pipe;
}

/** Bash lets the last command of `-c` take its place where that is a simple one without redirections. */
function markLastProgram(shell: Shell, { commands }: List): void {
  const last = commands.at(-1)!;
  const command = last.type === 'AndOr' ? last.rest.at(-1)!.command : last;
  if (command.type === 'SimpleCommand' && command.redirections.length === 0) markFinal(shell, command);
}

/** One run through an input. Its status is that of the last command, or 0. */
class Reading {
  private status = 0;
  private isOver = false;
  private readonly testing: number;

  constructor(
    private readonly shell: Shell,
    private readonly input: ScriptInput,
    private readonly options: ReadOptions,
  ) {
    this.testing = shell.testing;
  }

  run(): Step<number> {
    const step = this.proceed();
    return step ? this.finish(step) : this.status;
  }

  /** Runs commands until the end, or until one has to wait. */
  private proceed(): Task<void> | void {
    const { shell } = this;
    while (!this.isOver && shell.jump === Jump.None) {
      try {
        const step = shell.session.scheduler.isDue() ? this.runNextLater() : this.runNext();
        if (step) return step;
      } catch (thrown) {
        this.recover(thrown);
      }
    }
  }

  private *finish(first: Task<void>): Task<number> {
    for (let task: Task<void> | void = first; task; task = this.proceed()) {
      try {
        yield* task;
      } catch (thrown) {
        this.recover(thrown);
      }
    }
    return this.status;
  }

  private *runNextLater(): Task<void> {
    yield* giveWay(this.shell);
    yield* settle(this.runNext());
  }

  private runNext(): Step<void> {
    const parsed = this.input.next();
    return isTask(parsed) ? this.runWhenRead(parsed) : this.runList(parsed);
  }

  private *runWhenRead(read: Task<List | undefined>): Task<void> {
    yield* settle(this.runList(yield* read));
  }

  private runList(list: List | undefined): Step<void> {
    const { shell, input, options } = this;
    if (!list) return void (this.isOver = true);
    if (options.isMain && shell.options.history && !shell.invocation.interactive)
      rememberCurrent(shell, input.source());
    if (list.commands.length === 0 || (shell.options.noexec && !shell.isInteractive)) return;
    if (options.isSubstitution && input.isExhausted()) markFinal(shell, list);
    else if (options.endsShell && input.isExhausted()) markLastProgram(shell, list);
    const step = ((options.isSubstitution && asFileRead(list)) || (input.codeOf?.(list) ?? compile(list)))(shell);
    return typeof step === 'number' ? this.conclude(step) : this.concludeLater(step);
  }

  private *concludeLater(task: Task<number>): Task<void> {
    this.conclude(yield* task);
  }

  private conclude(status: number): void {
    const { shell } = this;
    this.status = status;
    if (!this.options.isMain) return void (this.isOver = this.input.isExhausted());
    shell.commandNumber++;
    this.isOver = shell.options.onecmd;
  }

  private recover(thrown: unknown): void {
    const { shell, options } = this;
    shell.testing = this.testing;
    if (!(thrown instanceof ShellSyntaxError)) {
      const error = reported(shell, thrown);
      if (!survives(shell, error, options)) throw error;
      shell.status = shell.pipeStatus = this.status = error.status;
      return;
    }
    reportSyntaxError(shell, thrown, options.origin);
    const { inArray } = thrown.problem;
    shell.status = this.status = inArray ? 1 : 2;
    if (options.forBuiltin) throw new ShellError('', this.status);
    if (options.isMain && (shell.isInteractive || (inArray && !shell.options.posix))) this.input.skipLine();
    else this.isOver = true;
  }
}

/** Reads and runs one complete command after another. */
export function* runInput(shell: Shell, input: ScriptInput, options: ReadOptions): Task<number> {
  if (options.isMain) scriptTextsOf(shell.invocation).current = () => input.source();
  return yield* settle(new Reading(shell, input, options).run());
}

/** Like `runInput`, but it starts at once. */
export function runTextNow(shell: Shell, text: Bytes, options: ReadOptions): Step<number> {
  if ((options.isMain || options.isFile) && shell.host.system.runtime)
    scriptTextsOf(shell.invocation).files.set(shell.source ?? '', text);
  // The script of the process itself is read once.
  const parsed = options.isMain && shell.owner ? undefined : parsedText(text, !options.isFile);
  const step = new Reading(shell, new TextInput(shell, text, options.line ?? 1, parsed), options).run();
  return typeof step === 'number' ? step : keeping(shell.session, [text], step);
}

export function* runText(shell: Shell, text: Bytes, options: ReadOptions): Task<number> {
  return yield* settle(runTextNow(shell, text, options));
}

function leaveNested(shell: Shell, line: number): void {
  shell.traceDepth--;
  shell.line = line;
}

function* finishNested(shell: Shell, task: Task<number>, line: number): Task<number> {
  try {
    return yield* task;
  } finally {
    leaveNested(shell, line);
  }
}

function runNested<A>(shell: Shell, run: (shell: Shell, argument: A) => Step<number>, argument: A): Step<number> {
  const { line } = shell;
  let step: Step<number> = 0;
  shell.traceDepth++;
  try {
    step = run(shell, argument);
    return typeof step === 'number' ? step : finishNested(shell, step, line);
  } finally {
    if (typeof step === 'number') leaveNested(shell, line);
  }
}

function nested<A>(shell: Shell, run: (shell: Shell, argument?: A) => Step<number>, argument?: A): Step<number> {
  return deeper(shell, runNested<A | undefined>, run, argument);
}

function runEvaluated(shell: Shell, text: Bytes = ''): Step<number> {
  return runTextNow(shell, text, { origin: 'eval', line: shell.line, forBuiltin: true });
}

let computedName: typeof ComputedName | undefined;

export function evaluate(shell: Shell, text: Bytes): Step<number> {
  computedName ??= require('./computed-name.ts') as typeof ComputedName;
  return computedName.assignAtOnce(shell, text) ? 0 : nested(shell, runEvaluated, text);
}

/** Whether a file is not text: it has a NUL byte in its first line. */
export function isBinary(contents: Bytes): boolean {
  return contents.startsWith('\x7fELF') || /^[^\n]*\0/.test(contents.slice(0, 80));
}

export function source(shell: Shell, saved: Bytes, path: Bytes, args: readonly Bytes[]): Step<number> {
  const contents = cleanScript(saved);
  if (contents.startsWith('\x7fELF') || contents.split('\0', 258).length > 257)
    throw new ShellError(`${path}: cannot execute binary file`, 126);
  return nested(shell, () => {
    const { frame, positional, traps } = shell;
    const debug = shell.options.functrace ? undefined : traps.debug;
    const given = args.length > 0 ? new Positional(args) : undefined;
    shell.frame = {
      name: 'source',
      isFunction: false,
      source: path,
      callLine: shell.line,
      args: !given ? [path] : shell.shopt.extdebug ? args : undefined,
      caller: frame,
    };
    if (!given) shell.firstArguments ??= positional.all();
    shell.positional = given ?? positional;
    if (!shell.options.functrace) traps.debug = undefined;
    const step = ensure(
      () => runTextNow(shell, contents.replaceAll('\0', ''), { forBuiltin: true, isFile: true }),
      () => {
        shell.frame = frame;
        traps.debug ??= debug;
        // What the file set with `set --` stays, unless this is inside a function.
        if (given && (shell.positional.sharesItems(given) || shell.variables.functionDepth > 0))
          shell.positional = positional;
      },
    );
    return after(step, (status) => finishFrame(shell, (shell.status = status)));
  });
}

/** Runs a file as the shell's main script. */
export function* runScriptFile(shell: Shell, path: Bytes, shellName: Bytes = path): Task<number> {
  const refuse = (reason: Bytes, status: number): number => {
    shell.post(`${shellName}: ${path}: ${reason}\n`);
    return status;
  };
  let contents: Bytes;
  try {
    contents = cleanScript(yield* shell.readFile(path));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return refuse(error.message, error.code === 'ENOENT' ? 127 : 126);
  }
  if (isBinary(contents)) return refuse('cannot execute binary file', 126);
  return yield* runText(shell, contents.replaceAll('\0', ''), { isMain: true, isFile: true });
}
