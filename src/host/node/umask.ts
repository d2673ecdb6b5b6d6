import fs from 'node:fs';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt } from './native.ts';

/** Linux tells the umask. Elsewhere, asking for it clears it for an instant. */
export function processUmask(): number {
  const status = process.platform === 'linux' ? attempt(() => fs.readFileSync('/proc/self/status', 'latin1')) : '';
  const digits = /^Umask:\s*(\d+)/m.exec(status ?? '')?.[1];
  return digits === undefined ? process.umask() : parseInt(digits, 8);
}

let usual: number | undefined;

/** A program can get a umask only by inheriting it, so one that differs is the process's own while that starts. */
export function withUmask<T>(umask: number, start: () => T): T {
  if (umask === usual || umask === (usual = processUmask())) return start();
  try {
    process.umask(umask);
  } catch {
    throw new SystemError('ENOTSUP', 'a worker thread cannot start a program under another umask');
  }
  try {
    return start();
  } finally {
    process.umask(usual);
  }
}

/** Gives a new file the permissions that the process's umask has kept from it. */
export function restorePermissions(path: string | Buffer, permissions: number): void {
  if ((permissions & (usual ??= processUmask())) === 0) return;
  attempt(() => fs.chmodSync(path, (fs.statSync(path).mode & 0o7777) | permissions));
}
