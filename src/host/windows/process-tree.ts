import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { attempt, codeOf, translated } from '../node/native.ts';
import { descendantsAmong } from '../node/process-tree.ts';
import { WINDOWS_FOLDER } from './program-search.ts';

/** How long a tool may take, in milliseconds. */
const PATIENCE = 10_000;

function toolPath(name: string): string {
  return path.join(WINDOWS_FOLDER, 'System32', name);
}

function runTool(name: string, args: string[], output: 'pipe' | 'ignore'): ChildProcess.SpawnSyncReturns<string> {
  const { spawnSync } = require('node:child_process') as typeof ChildProcess;
  const stdio: ChildProcess.StdioOptions = ['ignore', output, 'ignore'];
  return spawnSync(toolPath(name), args, { encoding: 'latin1', windowsHide: true, stdio, timeout: PATIENCE });
}

export function isRunning(pid: number): boolean {
  return attempt(() => process.kill(pid, 0)) ?? false;
}

/** Wine's taskkill lacks /T. On Windows a parent's id proves nothing, since it may have been handed out again. */
function treeUnderWine(pid: number): number[] | undefined {
  if (!fs.existsSync(toolPath('wineboot.exe'))) return undefined;
  const table = runTool('wbem\\wmic.exe', ['process', 'get', 'ParentProcessId,ProcessId'], 'pipe').stdout ?? '';
  const rows = [...table.replaceAll('\0', '').matchAll(/(\d+) +(\d+)/g)];
  const parents = rows.map(([, parent, child]) => [Number(child), Number(parent)]);
  return descendantsAmong(
    parents.filter(([child]) => child !== process.pid),
    [pid],
  );
}

/** Windows has no signals or process groups, but can end a process with its descendants. */
export function endTree(pid: number): void {
  // A pipe would be held open by the desktop process that Wine starts for taskkill.
  if (runTool('taskkill.exe', ['/F', '/T', '/PID', String(pid)], 'ignore').status === 0) return;
  for (const member of treeUnderWine(pid) ?? [pid]) {
    try {
      process.kill(member, 'SIGKILL');
    } catch (error) {
      if (member === pid && codeOf(error) !== 'ESRCH' && isRunning(pid)) throw translated(error);
    }
  }
}
