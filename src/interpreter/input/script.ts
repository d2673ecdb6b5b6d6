import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../../grammar/errors.ts';
import { cleanScript } from '../../../grammar/saved-text.ts';
import { rememberCurrent } from '../../history/record.ts';
import type { ReadOptions } from '../../runtime/engine.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, ensure, isTask, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { Abandon, Terminated } from '../../runtime/unwinding.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { ShellError } from '../../state/errors.ts';
import { Positional } from '../../state/positional.ts';
import { deeper, giveWay, markFinal } from '../execute/code.ts';
import { codeOf, compile } from '../compile/compile.ts';
import { reported, reportSyntaxError } from '../execute/errors.ts';
import { finishFrame } from '../execute/functions.ts';
import { repeatedInput, type ScriptInput, textInput } from './script-input.ts';
import { asFileRead } from '../compile/substitution.ts';

/** Whether reading goes on with the next command. */
function survives(shell: Shell, error: unknown, { isMain }: ReadOptions): error is Abandon {
  if (error instanceof Abandon) return shell.level === 0;
  if (!isMain || !shell.isInteractive || !(error instanceof Terminated)) return false;
  return error.signal === Signal.Interrupt || error.signal === Signal.Pipe;
}

/** Reads and runs one complete command after another. The status is that of the last, or 0. */
export function* runInput(shell: Shell, input: ScriptInput, options: ReadOptions): Task<number> {
  const { testing } = shell;
  let status = 0;
  while (shell.jump === Jump.None) {
    try {
      if (shell.session.scheduler.isDue()) yield* giveWay(shell);
      const parsed = input.next();
      const list: List | undefined = isTask(parsed) ? yield* parsed : parsed;
      if (!list) break;
      if (options.isMain && shell.options.history && !shell.invocation.interactive)
        rememberCurrent(shell, input.source());
      if (list.commands.length === 0 || (shell.options.noexec && !shell.isInteractive)) continue;
      if (options.isSubstitution && input.isExhausted()) markFinal(shell, list);
      const step = ((options.isSubstitution && asFileRead(list)) || (input.isFamiliar ? codeOf : compile)(list))(shell);
      status = isTask(step) ? yield* step : step;
      if (options.isMain) shell.commandNumber++;
      if (options.isMain && shell.options.onecmd) break;
    } catch (thrown) {
      shell.testing = testing;
      if (thrown instanceof ShellSyntaxError) {
        reportSyntaxError(shell, thrown, options.origin);
        const { inArray } = thrown.problem;
        shell.status = status = inArray ? 1 : 2;
        if (options.forBuiltin) throw new ShellError('', status);
        if (!(options.isMain && (shell.isInteractive || (inArray && !shell.options.posix)))) break;
        input.skipLine();
        continue;
      }
      const error = reported(shell, thrown);
      if (!survives(shell, error, options)) throw error;
      shell.status = shell.pipeStatus = status = error.status;
    }
  }
  return status;
}

export function runText(shell: Shell, text: Bytes, options: ReadOptions): Task<number> {
  return runInput(shell, (options.isMain ? textInput : repeatedInput)(shell, text, options.line ?? 1), options);
}

function nested(shell: Shell, run: () => Step<number>): Step<number> {
  const { line } = shell;
  return deeper(shell, () => {
    shell.traceDepth++;
    return ensure(run, () => {
      shell.traceDepth--;
      shell.line = line;
    });
  });
}

export function evaluate(shell: Shell, text: Bytes): Step<number> {
  return nested(shell, () => runText(shell, text, { origin: 'eval', line: shell.line, forBuiltin: true }));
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
      () => runText(shell, contents.replaceAll('\0', ''), { forBuiltin: true }),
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
  return yield* runText(shell, contents.replaceAll('\0', ''), { isMain: true });
}
