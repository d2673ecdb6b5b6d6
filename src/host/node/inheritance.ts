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
 * pipes of which it holds both ends. Call this before anything is opened.
 */
export function inheritedDescriptors(): number[] {
  const names = (process.platform === 'linux' ? attempt(() => fs.readdirSync('/proc/self/fd')) : undefined) ?? [];
  const targets = new Map(names.map((name) => [Number(name), attempt(() => fs.readlinkSync(`/proc/self/fd/${name}`))]));
  const isWritable = (number: number): boolean => (fs.lstatSync(`/proc/self/fd/${number}`).mode & 0o200) !== 0;
  const isNodes = (number: number, target: string): boolean =>
    target.startsWith('anon_inode:') ||
    (target.startsWith('pipe:') &&
      [...targets].some(
        ([other, its]) => other > 2 && other !== number && its === target && isWritable(other) !== isWritable(number),
      ));
  const others = [...targets].filter(
    ([number, target]) => number > 2 && target !== undefined && !isNodes(number, target),
  );
  return [0, 1, 2, ...others.map(([number]) => number)];
}
