import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { Context } from '../../builtins/utilities/shared/context.ts';
import type { Input } from '../../builtins/utilities/shared/input.ts';
import { Output } from '../../builtins/utilities/shared/output.ts';
import { toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { whenLoaded } from '../runtime/not-loaded.ts';
import { awaited, Errands } from '../runtime/promises.ts';
import { settle, type Task } from '../runtime/step.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { Unwinding } from '../runtime/unwinding.ts';
import type { Files, UtilityHost, UtilityTable } from '../runtime/utility.ts';
import { LimitError } from '../state/limits.ts';
import { type CommandRunOptions, runNested } from './command-run.ts';
import { type FileInfo, infoOf } from './file-systems.ts';
import type { RunResult } from './result.ts';
import { toBytes, toText, toWord } from './text.ts';

/** Iterating over it gives chunks of bytes as they arrive. */
export interface CommandInput extends AsyncIterable<Uint8Array> {
  /** Each line as it arrives, without its newline. */
  lines(): AsyncIterable<string>;
  text(): Promise<string>;
  bytes(): Promise<Uint8Array>;
}

export interface CommandOutput {
  /** Resolves when the reader has room for more. It rejects once the command has been ended. */
  write(data: string | Uint8Array): Promise<void>;
}

export interface CommandContext {
  readonly args: string[];
  readonly env: Record<string, string>;
  readonly cwd: string;
  readonly stdin: CommandInput;
  readonly stdout: CommandOutput;
  readonly stderr: CommandOutput;
  /** Aborts when the command is over, or has been ended by a signal, a closed pipe or the end of the run. */
  readonly signal: AbortSignal;
  /** These go through the shell's file system and working folder. */
  readonly readFile: (path: string) => CommandInput;
  readonly writeFile: (path: string, data: string | Uint8Array) => Promise<void>;
  /** The names in a folder, sorted. By default that is the working folder. */
  readonly list: (path?: string) => Promise<string[]>;
  /** Undefined where there is no such file. It describes a symbolic link itself. */
  readonly stat: (path: string) => Promise<FileInfo | undefined>;
  /** Runs a script in a new shell that has this one's files, commands and limits. It resolves with any exit status. */
  readonly run: (script: string, options?: CommandRunOptions) => Promise<RunResult>;
}

export interface Command {
  readonly name: string;
  readonly run: (context: CommandContext) => Promise<number | void> | number | void;
}

/** Makes a function a command. It may return an exit status. What it throws is printed, and the status is then 1. */
export function defineCommand(name: string, run: Command['run']): Command {
  if (typeof name !== 'string' || !/^[^/\0]+$/.test(name)) throw new TypeError('a command needs a name with no slash');
  if (SHELL_BUILTINS.has(name)) throw new TypeError(`${name} is a builtin of the shell, and cannot be redefined`);
  if (typeof run !== 'function') throw new TypeError(`the command ${name} needs a function`);
  return { name, run };
}

function describeFile(files: Files, path: Bytes): FileInfo | undefined {
  try {
    return infoOf(files.requireStatus(path, false));
  } catch (error) {
    if (isSystemError(error, 'ENOENT') || isSystemError(error, 'ENOTDIR')) return undefined;
    throw error;
  }
}

/** One call of an app's command. */
class Call {
  readonly errands: Errands;
  readonly controller = new AbortController();
  /** Rejects with what ends the command at once, even if its function catches that: SIGPIPE, or a limit. */
  readonly interrupted: Promise<never>;
  private interrupt!: (error: unknown) => void;

  constructor(private readonly context: Context) {
    this.errands = new Errands(context.host.clock);
    this.interrupted = new Promise((_, reject) => (this.interrupt = reject));
  }

  describe(args: readonly Bytes[]): CommandContext {
    const { host } = this.context;
    const variables = host.environment().map((entry) => /^([^=]*)=?([^]*)$/.exec(toText(entry))!.slice(1));
    return {
      args: args.map(toText),
      env: Object.fromEntries(variables) as Record<string, string>,
      cwd: toText(host.files.directory ?? '.'),
      stdin: this.input('-'),
      stdout: this.output(1),
      stderr: this.output(2),
      signal: this.controller.signal,
      readFile: (path) => this.input(toWord(path, 'a path')),
      writeFile: (path, data) => this.run(this.writeFile(toWord(path, 'a path'), toBytes(data, 'the data')), path),
      list: (path = '.') =>
        this.look(path, (files, own) =>
          files
            .list(own)
            .map(({ name }) => name)
            .sort()
            .map(toText),
        ),
      stat: (path) => this.look(path, describeFile),
      run: async (script, options = {}) => this.run(runNested(this.context, script, options)),
    };
  }

  private run<T>(task: Task<T>, subject?: string): Promise<T> {
    const explained = function* (this: Call): Task<T> {
      try {
        return yield* task;
      } catch (error) {
        if (error instanceof Unwinding || error instanceof LimitError) this.interrupt(error);
        throw subject && isSystemError(error) ? new SystemError(error.code, `${subject}: ${error.message}`) : error;
      }
    };
    return this.errands.run(() => explained.call(this));
  }

  private async look<T>(path: string, request: (files: Files, path: Bytes) => T): Promise<T> {
    const own = toWord(path, 'a path');
    const look = function* (files: Files): Task<T> {
      return yield* settle(whenLoaded(() => request(files, own)));
    };
    return this.run(look(this.context.files), path);
  }

  private output(descriptor: number): CommandOutput {
    const { host } = this.context;
    const output = new Output(host, host.descriptor(descriptor));
    return {
      write: (data) => {
        output.write(toBytes(data, 'the data'));
        return this.run(output.flush());
      },
    };
  }

  private input(path: Bytes): CommandInput {
    let opened: Promise<Input> | undefined;
    const take = async <T>(read: (input: Input) => Task<T>): Promise<T> =>
      this.run(read(await (opened ??= this.run(this.context.open(path), toText(path)))), toText(path));
    return {
      async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
        for (let data; (data = await take((input) => input.read()));) yield toArray(data);
      },
      async *lines(): AsyncIterable<string> {
        for (let lines; (lines = await take((input) => input.lines()));) yield* lines.map(toText);
      },
      text: async () => toText(await take((input) => input.all())),
      bytes: async () => toArray(await take((input) => input.all())),
    };
  }

  private *writeFile(path: Bytes, data: Bytes): Task<void> {
    const output = yield* this.context.create(path);
    output.write(data);
    yield* output.flush();
    this.context.release(output.channel!);
  }
}

function* runCommand(command: Command, host: UtilityHost, name: Bytes, args: readonly Bytes[]): Task<number> {
  const context = new Context(host, name, 1);
  const call = new Call(context);
  const outcome = async (): Promise<number> => {
    try {
      const status = await command.run(call.describe(args));
      return Number.isInteger(status) ? status! & 255 : 0;
    } catch (error) {
      if (error instanceof Unwinding || error instanceof LimitError || call.controller.signal.aborted) throw error;
      context.warn(toBytes(error instanceof Error ? error.message : String(error), 'the message'));
      return 1;
    } finally {
      await call.errands.finished();
    }
  };
  try {
    return yield* awaited(Promise.race([call.interrupted, outcome()]));
  } finally {
    call.controller.abort();
    call.errands.cancel(call.controller.signal.reason as Error);
    context.releaseAll();
  }
}

/** @internal */
export function tableOf(commands: readonly Command[]): UtilityTable | undefined {
  if (commands.length === 0) return undefined;
  return new Map(
    commands.map(({ name, run }) => {
      const command = defineCommand(name, run);
      return [toWord(name, 'a name'), () => ({ run: (...call) => runCommand(command, ...call) })];
    }),
  );
}
