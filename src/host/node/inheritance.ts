import fs from 'node:fs';
import { type Bytes, encode } from '../../../grammar/bytes.ts';
import { attempt } from './native.ts';

// What the process was started with.

/** Node decodes arguments and the environment, and loses bytes that are not UTF-8. Linux still has the originals. */
function original(decoded: string[], file: string): Bytes[] | undefined {
  if (!decoded.some((text) => text.includes('\ufffd'))) return undefined;
  return attempt(() => fs.readFileSync(`/proc/self/${file}`, 'latin1').split('\0').slice(0, -1));
}

export function inheritedArguments(): Bytes[] {
  const args = process.argv.slice(2);
  return original(args, 'cmdline')?.slice(-args.length) ?? args.map(encode);
}

export function inheritedEnvironment(): Bytes[] {
  const entries = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  return original(entries, 'environ') ?? entries.map(encode);
}

/**
 * The descriptors that came from the parent. Node's own are mixed among them: its event loops' anonymous files, and
 * pipes of which it holds both ends. `own` are those that the shell has opened so far.
 */
export function inheritedDescriptors(own: readonly number[]): number[] {
  const names = (process.platform === 'linux' ? attempt(() => fs.readdirSync('/proc/self/fd')) : undefined) ?? [];
  // One of the names was the folder's own descriptor. Looking first is quicker than the error.
  const numbers = names
    .map(Number)
    .filter((number) => number > 2 && !own.includes(number) && fs.existsSync(`/proc/self/fd/${number}`));
  const targets = new Map(numbers.map((number) => [number, attempt(() => fs.readlinkSync(`/proc/self/fd/${number}`))]));
  const modes: number[] = [];
  const isWritable = (number: number): boolean =>
    ((modes[number] ??= fs.lstatSync(`/proc/self/fd/${number}`).mode) & 0o200) !== 0;
  const isNodes = (number: number, target: string): boolean =>
    target.startsWith('anon_inode:') ||
    (target.startsWith('pipe:') &&
      [...targets].some(
        ([other, its]) => other !== number && its === target && isWritable(other) !== isWritable(number),
      ));
  const others = [...targets].filter(([number, target]) => target !== undefined && !isNodes(number, target));
  return [0, 1, 2, ...others.map(([number]) => number)];
}
