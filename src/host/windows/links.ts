import fs from 'node:fs';
import path from 'node:path';
import type { Bytes } from '../../../grammar/bytes.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt, call } from '../node/native.ts';
import { shellPath, storedName, toNative } from './paths.ts';

/**
 * A symbolic link needs Developer Mode or an administrator. Without those, a junction stands in for a link to a folder
 * and a hard link for one to a file.
 */
export function makeLink(target: Bytes, link: string): void {
  const exists = (): boolean => attempt(() => fs.lstatSync(link)) !== undefined;
  if (exists()) throw new SystemError('EEXIST');
  if (!call(() => fs.statSync(path.dirname(link))).isDirectory()) throw new SystemError('ENOTDIR');
  const spelled = shellPath(target);
  const stored = spelled.startsWith('/') ? toNative(spelled) : storedName(spelled).replaceAll('/', '\\');
  if (!stored) throw new SystemError('ENOENT');
  const whole = path.resolve(path.dirname(link), stored);
  const isFolder = attempt(() => fs.statSync(whole))?.isDirectory();
  // Success is not taken on trust: Wine reports it and makes nothing.
  attempt(() => fs.symlinkSync(stored, link, isFolder ? 'dir' : 'file'));
  if (exists()) return;
  attempt(() => (isFolder ? fs.symlinkSync(whole, link, 'junction') : fs.linkSync(whole, link)));
  if (!exists()) throw new SystemError('EPERM', 'Operation not permitted (symbolic links need Developer Mode)');
}
