import fs from 'node:fs';
import { Signal } from '../../runtime/jobs/signals.ts';
import { attempt } from './native.ts';
import { closeDescriptor, readBytes } from './real-channel.ts';

/** The place of the ignored signals in /proc/ID/stat, counted from the field after the name. */
const IGNORED_FIELD = 30;

function parentIgnoresHangup(): boolean {
  const descriptor = attempt(() => fs.openSync(`/proc/${process.ppid}/stat`, 'r'));
  if (descriptor === undefined) return false;
  const status = attempt(() => readBytes(descriptor, 1024)) ?? '';
  closeDescriptor(descriptor);
  return Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[IGNORED_FIELD]) % 2 === 1;
}

/** Shells put the path of the program that they start into `_`, and `nohup` sends a terminal's output to nohup.out. */
function isUnderNohup(): boolean {
  if (process.env._?.endsWith('/nohup')) return true;
  if (process.platform !== 'linux') return false;
  return parentIgnoresHangup() || (attempt(() => fs.readlinkSync('/proc/self/fd/1'))?.endsWith('/nohup.out') ?? false);
}

/**
 * Node resets every signal before any code runs, so which were ignored can only be inferred. `told` is the list that one
 * limpet gives another.
 */
export function ignoredAtStart(told: string | undefined): number[] {
  if (told !== undefined) return told.match(/\d+/g)?.map(Number) ?? [];
  return isUnderNohup() ? [Signal.Hangup] : [];
}
