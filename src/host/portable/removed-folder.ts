import fs from 'node:fs';
import path from 'node:path';
import { attempt, exists } from '../node/native.ts';

/**
 * Without /proc a working folder is only a name, and Node starts no program in one that has been removed. So the folder
 * is made again for the instant of the start, which leaves the program in a removed folder too.
 */
export function withWorkingFolder<T>(folder: string, start: () => T): T {
  if (exists(folder)) return start();
  const first = attempt(() => fs.mkdirSync(folder, { recursive: true, mode: 0o700 }));
  try {
    return start();
  } finally {
    for (let made = folder; first !== undefined && made.length >= first.length; made = path.dirname(made))
      attempt(() => fs.rmdirSync(made));
  }
}
