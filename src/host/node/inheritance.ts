import fs from 'node:fs';
import { type Bytes, encode } from '../../../grammar/bytes.ts';
import type * as Probe from './descriptor-probe.ts';
import { attempt } from './native.ts';
import { RUNTIME } from './runtime.ts';

// What the process was started with.

const O_CLOEXEC = 0o2000000;

/** Node decodes arguments and the environment, and loses bytes that are not UTF-8. */
function isLossy(decoded: string): boolean {
  return decoded.includes('\ufffd');
}

/** Linux still has the originals. */
function original(file: 'cmdline' | 'environ'): Bytes[] | undefined {
  return attempt(() => fs.readFileSync(`/proc/self/${file}`, 'latin1').split('\0').slice(0, -1));
}

export function inheritedArguments(): Bytes[] {
  const args = process.argv.slice(2);
  return (args.some(isLossy) ? original('cmdline')?.slice(-args.length) : undefined) ?? args.map(encode);
}

export function inheritedEnvironment(): Bytes[] {
  const entries = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  // Bun adds what it finds in the working folder's .env files, which are none of a shell's business.
  const isAltered =
    entries.some(isLossy) || (RUNTIME === 'bun' && !process.execArgv.some((word) => /^--env-file/.test(word)));
  return (isAltered ? original('environ') : undefined) ?? entries.map(encode);
}

/** Deno has files of its own open, all with close-on-exec, and unlike Node does not set that on what it inherits. */
function survivesExec(descriptor: number): boolean {
  const details = attempt(() => fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1')) ?? '';
  const flags = /^flags:\s*(\d+)/m.exec(details)?.[1];
  return flags !== undefined && (parseInt(flags, 8) & O_CLOEXEC) === 0 && !!attempt(() => fs.fstatSync(descriptor));
}

/**
 * The descriptors that came from the parent. Node's own are mixed among them: its event loops' anonymous files, and
 * pipes of which it holds both ends. `own` are those that the shell has opened so far.
 */
export function inheritedDescriptors(own: readonly number[]): number[] {
  if (process.platform === 'win32') return [0, 1, 2];
  const names = process.platform === 'linux' && attempt(() => fs.readdirSync('/proc/self/fd'));
  if (!names) return [0, 1, 2, ...(require('./descriptor-probe.ts') as typeof Probe).probeDescriptors(own)];
  // One of the names, above those of the launcher, was the folder's own descriptor. Looking is quicker than the error.
  const isOpen = (number: number): boolean => number < Math.max(...own) || fs.existsSync(`/proc/self/fd/${number}`);
  const numbers = names.map(Number).filter((number) => number > 2 && !own.includes(number) && isOpen(number));
  if (RUNTIME === 'deno') return [0, 1, 2, ...numbers.filter(survivesExec)];
  const targets = new Map(numbers.map((number) => [number, attempt(() => fs.readlinkSync(`/proc/self/fd/${number}`))]));
  const modes: number[] = [];
  const isWritable = (number: number): boolean =>
    ((modes[number] ??= fs.lstatSync(`/proc/self/fd/${number}`).mode) & 0o200) !== 0;
  // Node's pipes lie between its first event loop and the launcher's files. So may make's jobserver, which the parent has too.
  const first = Math.min(...numbers.filter((number) => targets.get(number)?.startsWith('anon_inode:')));
  const isInRange = (number: number): boolean => RUNTIME !== 'node' || (number > first && number < Math.min(...own));
  const isJobserver = (number: number, target: string): boolean =>
    process.env.MAKEFLAGS !== undefined &&
    attempt(() => fs.readlinkSync(`/proc/${process.ppid}/fd/${number}`)) === target;
  const isNodes = (number: number, target: string): boolean =>
    target.startsWith('anon_inode:') ||
    (target.startsWith('pipe:') &&
      isInRange(number) &&
      !isJobserver(number, target) &&
      [...targets].some(
        ([other, its]) => other !== number && its === target && isWritable(other) !== isWritable(number),
      ));
  const others = [...targets].filter(([number, target]) => target !== undefined && !isNodes(number, target));
  return [0, 1, 2, ...others.map(([number]) => number)];
}
