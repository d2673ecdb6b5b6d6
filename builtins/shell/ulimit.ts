import type { Bytes } from '../../grammar/bytes.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Resource, ResourceLimit } from '../../src/runtime/host.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { ShellError } from '../../src/state/errors.ts';
import { lines, output, rawBuiltin } from '../define.ts';

interface Setting {
  /** Absent for the size of a pipe, which is fixed. */
  readonly resource?: Resource;
  readonly label: string;
  readonly unit?: 'blocks' | 'kbytes' | 'bytes' | 'seconds' | 'microseconds' | '512 bytes';
}

const SETTINGS: Readonly<Record<string, Setting>> = {
  R: { resource: 'realTimeTimeout', label: 'real-time non-blocking time', unit: 'microseconds' },
  c: { resource: 'core', label: 'core file size', unit: 'blocks' },
  d: { resource: 'data', label: 'data seg size', unit: 'kbytes' },
  e: { resource: 'nice', label: 'scheduling priority' },
  f: { resource: 'fileSize', label: 'file size', unit: 'blocks' },
  i: { resource: 'pendingSignals', label: 'pending signals' },
  l: { resource: 'lockedMemory', label: 'max locked memory', unit: 'kbytes' },
  m: { resource: 'residentMemory', label: 'max memory size', unit: 'kbytes' },
  n: { resource: 'openFiles', label: 'open files' },
  p: { label: 'pipe size', unit: '512 bytes' },
  q: { resource: 'messageQueues', label: 'POSIX message queues', unit: 'bytes' },
  r: { resource: 'realTimePriority', label: 'real-time priority' },
  s: { resource: 'stack', label: 'stack size', unit: 'kbytes' },
  t: { resource: 'cpu', label: 'cpu time', unit: 'seconds' },
  u: { resource: 'processes', label: 'max user processes' },
  v: { resource: 'virtualMemory', label: 'virtual memory', unit: 'kbytes' },
  x: { resource: 'fileLocks', label: 'file locks' },
};

function scaleOf(shell: Shell, { unit }: Setting): bigint {
  return unit === 'blocks' && shell.options.posix ? 512n : unit === 'blocks' || unit === 'kbytes' ? 1024n : 1n;
}

function limitOf(shell: Shell, { resource }: Setting): ResourceLimit {
  return resource ? (shell.limits.get(resource) ?? shell.host.programs.limit(resource)) : { soft: 8n, hard: 8n };
}

function show(shell: Shell, letter: string, hard: boolean, labelled: boolean): Bytes {
  const setting = SETTINGS[letter];
  const value = limitOf(shell, setting)[hard ? 'hard' : 'soft'];
  const text = value === undefined ? 'unlimited' : String(value / scaleOf(shell, setting));
  const hint = `(${setting.unit ? `${setting.unit}, ` : ''}-${letter}) `;
  return labelled ? `${setting.label.padEnd(20)} ${hint.padStart(20)}${text}` : text;
}

function exceeds(value: bigint | undefined, bound: bigint | undefined): boolean {
  return bound !== undefined && (value === undefined || value > bound);
}

function change(shell: Shell, setting: Setting, text: Bytes, sides: ReadonlySet<string>): void {
  const old = limitOf(shell, setting);
  if (!/^(?:\d+|unlimited|hard|soft)$/.test(text)) throw new ShellError(`${text}: invalid number`);
  const value =
    text === 'unlimited'
      ? undefined
      : text === 'hard'
        ? old.hard
        : text === 'soft'
          ? old.soft
          : BigInt(text) * scaleOf(shell, setting);
  if (value !== undefined && value >= 2n ** 64n) throw new ShellError(`${text}: limit out of range`);
  const [soft, hard] = [
    sides.has('S') || !sides.has('H') ? value : old.soft,
    sides.has('H') || !sides.has('S') ? value : old.hard,
  ];
  const refuse = (reason: string): ShellError => new ShellError(`${setting.label}: cannot modify limit: ${reason}`);
  if (!setting.resource || exceeds(soft, hard)) throw refuse('Invalid argument');
  const mayRaise =
    shell.host.system.effectiveUid === 0 && !(setting.resource === 'openFiles' && exceeds(hard, 2n ** 20n));
  if (exceeds(hard, old.hard) && !mayRaise) throw refuse('Operation not permitted');
  shell.limits = new Map(shell.limits).set(setting.resource, { soft, hard });
}

export const ulimit = rawBuiltin({
  name: 'ulimit',
  operands: '[limit]',
  summary: 'Set or print the resource limits of the programs that the shell starts.',
  options: {
    soft: { short: 'S', help: 'the soft limit' },
    hard: { short: 'H', help: 'the hard limit' },
    all: { short: 'a', help: 'print every limit' },
    ...Object.fromEntries(Object.entries(SETTINGS).map(([short, { label }]) => [short, { short, help: label }])),
  },
  run(shell, args) {
    const sides = new Set<string>();
    // Each resource may be followed by its own value.
    const requests: { letter: string; value?: Bytes }[] = [];
    for (const arg of args.filter((word) => word !== '--')) {
      if (!/^-./.test(arg)) {
        if (requests.length === 0) requests.push({ letter: 'f' });
        requests.at(-1)!.value ??= arg;
        continue;
      }
      for (const [, letter, value] of arg.slice(1).matchAll(/([^])(\d*)/g)) {
        if ('SHa'.includes(letter)) sides.add(letter);
        else if (Object.hasOwn(SETTINGS, letter)) requests.push({ letter, value: value || undefined });
        else throw new UsageError(`-${letter}: invalid option`);
      }
    }
    const all = Object.keys(SETTINGS).map((letter) => ({ letter, value: undefined }));
    const chosen = sides.has('a') ? all : requests.length > 0 ? requests : [{ letter: 'f', value: undefined }];
    const rows: Bytes[] = [];
    for (const { letter, value } of chosen) {
      if (value === undefined) rows.push(show(shell, letter, sides.has('H') && !sides.has('S'), chosen.length > 1));
      else change(shell, SETTINGS[letter], value, sides);
    }
    return output(shell, lines(rows));
  },
});
