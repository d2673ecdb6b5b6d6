import type { Bytes } from '../../grammar/bytes.ts';
import { RunError, type RunResult } from './result.ts';
import { fillTemplate } from './template.ts';
import { linesOf } from './text.ts';

type Scalar = string | number | bigint | Uint8Array;

/** What can be put into a `$` template. */
export type Interpolated = Scalar | readonly Scalar[];

/** A command that is running. It rejects with a `RunError` on a failing status too. */
export interface RunningCommand extends Promise<RunResult> {
  /** Takes a failing status as a result. */
  nothrow(): RunningCommand;
  text(): Promise<string>;
  lines(): Promise<string[]>;
  json<T = unknown>(): Promise<T>;
  bytes(): Promise<Uint8Array>;
}

export interface Tag<Options> {
  (template: TemplateStringsArray, ...values: Interpolated[]): RunningCommand;
  /** Gives a tag that runs its commands with these options. */
  (options: Options): Tag<Options>;
}

function requireSuccess(result: RunResult): RunResult {
  if (result.exitCode === 0) return result;
  const message = `the command failed with status ${result.exitCode}\n${result.stderr}`.trimEnd();
  throw new RunError({ reason: 'status', message }, result);
}

function asCommand(run: Promise<RunResult>, isStrict: boolean): RunningCommand {
  const result = isStrict ? run.then(requireSuccess) : run;
  return Object.assign(result, {
    nothrow(): RunningCommand {
      if (isStrict) result.catch(() => {});
      return asCommand(run.then(), false);
    },
    text: async () => (await result).stdout,
    lines: async () => linesOf((await result).stdout),
    json: async <T>() => JSON.parse((await result).stdout) as T,
    bytes: async () => (await result).stdoutBytes,
  });
}

/** @internal */
export function tagFor<Options extends object>(
  run: (script: Bytes, values: readonly Bytes[], options: Partial<Options>) => Promise<RunResult>,
  options: Partial<Options> = {},
): Tag<Options> {
  const start = async (template: TemplateStringsArray, given: Interpolated[]): Promise<RunResult> => {
    const { script, values } = fillTemplate(template, given);
    return run(script, values, options);
  };
  return ((first: TemplateStringsArray | Options, ...values: Interpolated[]) => {
    if (Array.isArray(first)) return asCommand(start(first as unknown as TemplateStringsArray, values), true);
    if (typeof first !== 'object') throw new TypeError('$ is a template tag: write $`command`, or use Shell.run');
    return tagFor(run, { ...options, ...first });
  }) as Tag<Options>;
}
