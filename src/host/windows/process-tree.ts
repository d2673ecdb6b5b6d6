import type * as ChildProcess from 'node:child_process';
import path from 'node:path';
import { attempt } from '../node/native.ts';
import { descendantsAmong } from '../node/process-tree.ts';
import { WINDOWS_FOLDER } from './program-search.ts';

function runTool(name: string, args: string[]): ChildProcess.SpawnSyncReturns<string> {
  const { spawnSync } = require('node:child_process') as typeof ChildProcess;
  return spawnSync(path.join(WINDOWS_FOLDER, 'System32', name), args, { encoding: 'latin1', windowsHide: true });
}

export function isRunning(pid: number): boolean {
  return attempt(() => process.kill(pid, 0)) ?? false;
}

/** Windows has no signals or process groups, but can end a process with its descendants. */
export function endTree(pid: number): void {
  if (runTool('taskkill.exe', ['/F', '/T', '/PID', String(pid)]).status === 0 || !isRunning(pid)) return;
  // Wine's taskkill lacks /T, and that of Windows fails where its management service is off.
  const table = runTool('wbem\\wmic.exe', ['process', 'get', 'ParentProcessId,ProcessId']).stdout ?? '';
  const rows = [...table.replaceAll('\0', '').matchAll(/(\d+) +(\d+)/g)];
  const parents = rows.map(([, parent, child]) => [Number(child), Number(parent)]);
  for (const member of descendantsAmong(parents, [pid])) attempt(() => process.kill(member, 'SIGKILL'));
}
