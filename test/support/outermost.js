import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { withFolder } from './app.js';
import { LIMPET } from './shells.js';

const PATIENCE = 40_000;

/** A process that has ended but has not been collected does not count. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

export async function eventually(condition) {
  for (const end = Date.now() + PATIENCE; !condition(); await pause(20))
    if (Date.now() > end) throw new Error(`never true: ${condition}`);
}

/**
 * Starts a script with limpet as a real process that leads a process group, and hands it to `use`. Afterwards the group is
 * killed. Standard output and error go to the file `out`.
 */
export function withScript(script, { files = {}, env = {}, through = [] }, use) {
  return withFolder({ ...files, 'script.sh': script }, async (cwd) => {
    fs.mkdirSync(path.join(cwd, 'bin'));
    fs.symlinkSync(LIMPET, path.join(cwd, 'bin/bash'));
    const out = fs.openSync(path.join(cwd, 'out'), 'a');
    const [program, ...args] = [...through, process.execPath, LIMPET, 'script.sh'];
    const environment = { PATH: `${cwd}/bin:${process.env.PATH}`, HOME: cwd, LIMPET_HOST: 'posix', ...env };
    const child = spawn(program, args, { cwd, env: environment, stdio: ['ignore', out, out], detached: true });
    fs.closeSync(out);
    const read = (name) =>
      fs.existsSync(path.join(cwd, name)) ? fs.readFileSync(path.join(cwd, name), 'utf8') : undefined;
    const line = async (name) => {
      await eventually(() => read(name)?.endsWith('\n'));
      return read(name).trimEnd();
    };
    const ended = once(child, 'exit').then(([status, signal]) => status ?? signal);
    const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE);
    try {
      return await use({
        pid: child.pid,
        cwd,
        ended,
        read,
        line,
        write: (name) => fs.writeFileSync(path.join(cwd, name), ''),
      });
    } finally {
      clearTimeout(timer);
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch {
        // Nothing is left of it.
      }
    }
  });
}
