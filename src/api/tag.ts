import type { Bytes } from '../../grammar/bytes.ts';
import type * as Failure from './failure.ts';
import { linesAsTheyCome, type Started } from './line-stream.ts';
import { isResult, RunError, type RunResult, type Stop } from './result.ts';
import { fillTemplate, piecesOf } from './template.ts';
import { linesOf } from './text.ts';

type Scalar = string | number | bigint | Uint8Array | RunResult;

/** What can be put into a `$` template. A result stands for its output, without the newlines at its end. */
export type Interpolated = Scalar | readonly Scalar[];

/** A command that is running. It rejects with a `RunError` on a failing status too. Iterating gives lines as they come. */
export interface RunningCommand extends Promise<RunResult>, AsyncIterable<string> {
  /** Takes a failing status as a result. */
  nothrow(): RunningCommand;
  text(): Promise<string>;
  lines(): Promise<string[]>;
  json<T = unknown>(): Promise<T>;
  bytes(): Promise<Uint8Array>;
  /** Signals all that the command has started. Without a signal it is SIGTERM, and SIGKILL 250 ms later. */
  kill(signal?: string | number): void;
}

export interface Tag<Options> {
  (template: TemplateStringsArray, ...values: Interpolated[]): RunningCommand;
  /** Gives a tag that runs its commands with these options. */
  (options: Options): Tag<Options>;
}

/** One use of a tag. */
interface Call {
  /** Undefined where nothing could start. */
  readonly started: Started | undefined;
  /** With any status. */
  readonly result: Promise<RunResult>;
  requireSuccess(this: void, result: RunResult): RunResult;
}

function asValue(value: unknown, index: number): unknown {
  if (Array.isArray(value)) return value.map((item) => asValue(item, index));
  if (value instanceof Promise) throw new TypeError(`value ${index + 1} of the template is a promise: await it`);
  if (!isResult(value)) return value;
  // As in `$( )`, NUL bytes are dropped too.
  const bytes = value.stdoutBytes.filter((byte) => byte !== 0);
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0x0a) + 1);
}

function begin(
  template: TemplateStringsArray,
  given: Interpolated[],
  start: (script: Bytes, values: readonly Bytes[]) => Started,
  origin: { stack?: string },
): Call {
  const { script, values } = fillTemplate(template, given.map(asValue));
  const started = start(script, values);
  const { run } = started;
  const explained = (stop: Stop, result: RunResult): RunError => {
    const { locate, withoutValues } = require('./failure.ts') as typeof Failure;
    const place = locate(piecesOf(template), script, run.position);
    const heading = place ? `${stop.message} at line ${place.line}: ${place.command}` : stop.message;
    const message = stop.reason === 'status' ? `${heading}\n${withoutValues(result.stderr, values)}` : heading;
    const error = new RunError({ ...stop, ...place, message: message.trimEnd() }, result);
    error.stack = [String(error), ...(origin.stack?.split('\n').slice(1) ?? [])].join('\n');
    return error;
  };
  return {
    started,
    result: run.result.catch((error: unknown) => {
      if (error !== run.ownError) throw error;
      const { message, reason, limit, cause } = run.ownError!;
      throw explained({ message, reason, limit, cause }, run.ownError!);
    }),
    requireSuccess(result) {
      if (result.exitCode === 0) return result;
      throw explained({ reason: 'status', message: `the command failed with status ${result.exitCode}` }, result);
    },
  };
}

function asCommand(call: Call, isStrict: boolean): RunningCommand {
  const { started } = call;
  const result = call.result.then(isStrict ? call.requireSuccess : undefined);
  return Object.assign(result, {
    nothrow(): RunningCommand {
      result.catch(() => {});
      return asCommand(call, false);
    },
    text: async () => (await result).stdout,
    lines: async () => linesOf((await result).stdout),
    json: async <T>() => JSON.parse((await result).stdout) as T,
    bytes: async () => (await result).stdoutBytes,
    kill(signal?: string | number): void {
      started?.run.kill(signal);
      // Whoever ends a command need not wait for it.
      result.catch(() => {});
    },
    async *[Symbol.asyncIterator](): AsyncGenerator<string, void> {
      if (started) yield* linesAsTheyCome(started, result);
      else await result;
    },
  });
}

/** @internal */
export function tagFor<Options extends object>(
  start: (script: Bytes, values: readonly Bytes[], options: Partial<Options>) => Started,
  options: Partial<Options> = {},
): Tag<Options> {
  const tag = (first: TemplateStringsArray | Options, ...given: Interpolated[]): RunningCommand | Tag<Options> => {
    if (typeof first !== 'object') throw new TypeError('$ is a template tag: write $`command`, or use Shell.run');
    if (!Array.isArray(first)) return tagFor(start, { ...options, ...first });
    // An error should point at the app's own line, which is gone from the stack by the time that the command fails.
    const origin = new Error();
    Error.captureStackTrace?.(origin, tag);
    try {
      const template = first as unknown as TemplateStringsArray;
      const call = begin(template, given, (script, values) => start(script, values, options), origin);
      return asCommand(call, true);
    } catch (error) {
      return asCommand(
        { started: undefined, result: Promise.reject(error as Error), requireSuccess: (it) => it },
        false,
      );
    }
  };
  return tag as Tag<Options>;
}
