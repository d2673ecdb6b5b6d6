import { toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { Limits } from './options.ts';
import { toText } from './text.ts';

/** As a string it is its `stdout`. */
export interface RunResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  /** The exact output. In the strings, bytes that are not UTF-8 have become U+FFFD. */
  readonly stdoutBytes: Uint8Array;
  readonly stderrBytes: Uint8Array;
  toString(): string;
}

function toString(this: RunResult): string {
  return this.stdout;
}

/** @internal */
export function isResult(value: unknown): value is RunResult {
  return typeof value === 'object' && value?.toString === toString;
}

/** @internal */
export function resultOf(stdout: Bytes, stderr: Bytes, exitCode: number): RunResult {
  return Object.defineProperties(
    { stdout: toText(stdout), stderr: toText(stderr), exitCode },
    {
      stdoutBytes: { get: () => toArray(stdout) },
      stderrBytes: { get: () => toArray(stderr) },
      toString: { value: toString },
    },
  ) as RunResult;
}

/** A run was stopped, or a `$` command failed. It has the output up to that point. */
export class RunError extends Error implements RunResult {
  override readonly name = 'RunError';
  readonly reason: 'status' | 'abort' | 'timeout' | 'limit';
  /** Which one was exceeded, where the reason is `limit`. `depth` is for recursion and nesting. */
  readonly limit: keyof Limits | 'depth' | undefined;
  /** From `$`: the command that failed or was stopped, as the template has it, and its line there. */
  declare readonly command?: string;
  declare readonly line?: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  readonly #result: RunResult;

  /** @internal */
  constructor({ message, reason, limit, cause, command, line }: Stop, result: RunResult) {
    super(message, cause === undefined ? undefined : { cause });
    this.reason = reason;
    this.limit = limit;
    if (command !== undefined) Object.assign(this, { command, line });
    this.stdout = result.stdout;
    this.stderr = result.stderr;
    this.exitCode = result.exitCode;
    this.#result = result;
  }

  get stdoutBytes(): Uint8Array {
    return this.#result.stdoutBytes;
  }

  get stderrBytes(): Uint8Array {
    return this.#result.stderrBytes;
  }
}

/** @internal */
export interface Stop {
  readonly message: string;
  readonly reason: RunError['reason'];
  readonly limit?: RunError['limit'];
  readonly cause?: unknown;
  readonly command?: string;
  readonly line?: number;
}
