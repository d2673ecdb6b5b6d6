import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt, call } from './native.ts';

function unlock(folder: string): void {
  fs.chmodSync(folder, 0o700);
  for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) unlock(path.join(folder, entry.name));
}

/** A new folder among the system's temporary files, which only the app's user can enter. */
export function makeEmptyFolder(): { path: string; remove(this: void): void } {
  const folder = call(() => fs.mkdtempSync(path.join(os.tmpdir(), 'limpet-program-')));
  return {
    path: folder,
    remove() {
      attempt(() => fs.lstatSync(folder).isDirectory() && unlock(folder));
      attempt(() => fs.rmSync(folder, { recursive: true, force: true }));
    },
  };
}
