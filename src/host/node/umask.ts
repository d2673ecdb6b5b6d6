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
let isClaimed = false;

/** A program can get a umask only by inheriting it, so one that differs is the process's own while that starts. */
export function withUmask<T>(umask: number, start: () => T): T {
  if (umask === usual || (!isClaimed && umask === (usual = processUmask()))) return start();
  try {
    process.umask(umask);
  } catch {
    throw new SystemError('ENOTSUP', 'a worker thread cannot start a program under another umask');
  }
  try {
    return start();
  } finally {
    process.umask(usual!);
  }
}

/** Gives a new file the permissions that the process's umask has kept from it. */
export function restorePermissions(path: string | Buffer, permissions: number): void {
  if ((permissions & (usual ??= processUmask())) === 0) return;
  attempt(() => fs.chmodSync(path, (fs.statSync(path).mode & 0o7777) | permissions));
}

/** The caller has the process to itself, so nothing else changes the umask, or makes files while it is changed. */
export function claimUmask(umask: number): void {
  usual = umask;
  isClaimed = true;
}

/** Only the system knows whether a default ACL takes the umask's place, so it is left to apply the umask where it can. */
export function create<T>(
  path: string | Buffer,
  permissions: number,
  unmasked: number | undefined,
  make: (permissions: number) => T,
): T {
  if (isClaimed && unmasked !== undefined) {
    const isUsual = (unmasked & ~usual!) === permissions;
    return isUsual ? make(unmasked) : withUmask(unmasked & ~permissions, () => make(unmasked));
  }
  const result = make(permissions);
  restorePermissions(path, permissions);
  return result;
}
