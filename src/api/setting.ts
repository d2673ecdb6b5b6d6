import type { Bytes } from '../../grammar/bytes.ts';
import type { Surroundings } from '../runtime/budget/memory.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import type { Host } from '../runtime/host.ts';
import type { UtilityMode } from '../runtime/utility.ts';
import type { ShellOptions } from './options.ts';
import { toWord } from './text.ts';

/** The world that an embedded shell is put into. */
export interface Setting extends Surroundings {
  readonly host: Host;
  readonly isSandbox: boolean;
  readonly directory: Bytes;
  /** Entries of the form `name=value`. */
  readonly environment: readonly Bytes[];
  readonly umask: number;
  readonly utilityMode: UtilityMode;
  /** Present where real programs can run. */
  readonly programs?: { beginRun(isolates: boolean): void; signalRun(signal: number): void; endRun(): void };
  /** Whether a sandbox is allowed a real program of this name, and the machine has one. */
  hasProgram?(name: string): boolean;
  /** Whether some of its files come from the app on demand. */
  isLazy?(): boolean;
  /** Gives entries of an environment the form that they have inside the shell, where that differs. */
  adopt?(entries: readonly Bytes[]): readonly Bytes[];
  /** One of the app's standard streams, where it has any. The caller releases it. */
  readonly inherit?: (descriptor: number) => Channel;
}

export function environmentOf(base: ShellOptions['env'], given: ShellOptions['env']): Bytes[] {
  return Object.entries({ ...base, ...given }).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value !== 'string') throw new TypeError(`env.${name} must be a string`);
    return toWord(`${name}=${value}`, `env.${name}`);
  });
}
