import fs from 'node:fs';
import path from 'node:path';
import type { Bytes } from '../../grammar/bytes.ts';
import { firstBytes } from '../host/node/executables.ts';
import { attempt, nativePath } from '../host/node/native.ts';
import { writeBytes } from '../host/node/real-channel.ts';

/** Whether running the script as a program leads straight to this shell, and not through `env`. */
function startsShell(script: Bytes, executable: Bytes): boolean {
  const stats = attempt(() => fs.statSync(nativePath(script), { throwIfNoEntry: false }));
  if (!stats?.isFile() || (stats.mode & 0o111) === 0) return false;
  const interpreter = /^#![ \t]*(\/\S+)/.exec(firstBytes(nativePath(script)))?.[1];
  return interpreter !== undefined && path.normalize(interpreter) === executable;
}

/**
 * Linux names a process after the file that was run, which `ps`, `pgrep` and `killall` go by. That would be `node`, so
 * the process takes the name that it would have if the shell were a binary.
 */
export function nameProcess(executable: Bytes, shellName: Bytes, script: Bytes | undefined): void {
  const name = script !== undefined && startsShell(script, executable) ? path.basename(script) : shellName;
  // `process.title` would overwrite the arguments as well.
  const descriptor = attempt(() => fs.openSync('/proc/self/comm', fs.constants.O_WRONLY));
  if (descriptor === undefined) return;
  try {
    writeBytes(descriptor, name);
  } catch {
    // Some sandboxed kernels refuse.
  }
  fs.closeSync(descriptor);
}
