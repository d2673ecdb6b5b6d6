import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import { attempt } from './native.ts';

function outputOf(program: string, args: string[]): string {
  const { spawnSync } = require('node:child_process') as typeof ChildProcess;
  return spawnSync(program, args, { encoding: 'latin1', windowsHide: true }).stdout ?? '';
}

function parentsOfAll(): number[][] {
  if (process.platform !== 'linux') {
    const lines = outputOf('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=']).trim().split('\n');
    return lines.map((line) => line.trim().split(/\s+/).map(Number));
  }
  const pids = (attempt(() => fs.readdirSync('/proc')) ?? []).map(Number).filter(Boolean);
  return pids.map((pid) => {
    const status = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'latin1')) ?? '';
    return [pid, Number(status.slice(status.lastIndexOf(')')).split(' ')[2])];
  });
}

/** `parents` has each process's id, and then its parent's. */
export function descendantsAmong(parents: readonly number[][], roots: readonly number[]): number[] {
  const found = new Set(roots);
  for (const known of found) for (const [pid, parent] of parents) if (parent === known) found.add(pid);
  return [...found];
}

/** These processes, and all that descend from them. On Windows, ending a process ends those anyway. */
export function withDescendants(roots: readonly number[]): number[] {
  return descendantsAmong(roots.length === 0 || process.platform === 'win32' ? [] : parentsOfAll(), roots);
}
