import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { canonicalPath, isWithin } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { parentOf } from '../shared/paths.ts';

const TABLE = '/proc/self/mounts';

export interface Mount {
  readonly source: Bytes;
  readonly target: Bytes;
  readonly type: Bytes;
}

/** Empty where the system keeps no such table. */
export function* readMounts(context: Context): Task<Mount[]> {
  if (!context.files.status(TABLE, true)) return [];
  const input = yield* context.open(TABLE);
  const lines = (yield* input.all()).split('\n').filter(Boolean);
  input.close();
  const unescaped = (field: Bytes): Bytes =>
    field.replace(/\\([0-7]{3})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 8)));
  return lines
    .map((line) => line.split(' ').map(unescaped))
    .map(([source, target, type]) => ({ source, target, type }));
}

/** The mount that holds a file. Without a table, it starts at the drive, or at the top folder of the file's device. */
export function mountOf(files: Files, mounts: readonly Mount[], path: Bytes): Mount {
  let target = canonicalPath(files, path);
  const above = mounts.filter((mount) => isWithin(target, mount.target));
  if (above.length > 0)
    return above.reduce((best, mount) => (mount.target.length >= best.target.length ? mount : best));
  const drive = files.conventions && /^[A-Za-z]:/.exec(files.conventions.systemPath(target))?.[0];
  if (drive) return { source: drive, target: `/${drive[0].toLowerCase()}`, type: '-' };
  const { device } = files.requireStatus(target, true);
  while (target !== '/' && files.status(parentOf(target), true)?.device === device) target = parentOf(target);
  return { source: '-', target, type: '-' };
}
