import type { Bytes } from '../../../grammar/bytes.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { baseName, joinPath, parentOf } from '../shared/paths.ts';
import { withoutTrailingSlashes } from './lookup.ts';
import { attempt, sentence } from './operands.ts';

export const BACKUP_OPTIONS = {
  backup: {
    long: 'backup',
    value: 'METHOD',
    optional: true,
    help: 'keep what is replaced: none, numbered, existing or simple',
  },
  usualBackup: { short: 'b', help: 'the same as --backup' },
  suffix: { short: 'S', long: 'suffix', value: 'SUFFIX', help: 'end the names of simple backups with this, not ~' },
} as const;

const METHODS = {
  none: 'none',
  off: 'none',
  simple: 'simple',
  never: 'simple',
  existing: 'existing',
  nil: 'existing',
  numbered: 'numbered',
  t: 'numbered',
} as const;

export interface Backups {
  readonly method: 'simple' | 'existing' | 'numbered';
  readonly suffix: Bytes;
}

/** Undefined where no backups are wanted. */
export function backupsFrom(
  { host }: Context,
  options: { backup?: Bytes; usualBackup?: boolean; suffix?: Bytes },
): Backups | undefined {
  if (options.backup === undefined && !options.usualBackup && options.suffix === undefined) return undefined;
  const origin = options.backup ? 'backup type' : '$VERSION_CONTROL';
  const method = choose(options.backup || host.variable('VERSION_CONTROL') || 'existing', METHODS, origin);
  const suffix = options.suffix ?? host.variable('SIMPLE_BACKUP_SUFFIX');
  return method === 'none' ? undefined : { method, suffix: suffix && !suffix.includes('/') ? suffix : '~' };
}

/** In a folder that cannot be read, the numbered backups are found by trying their names. */
function namesBeside(files: Files, path: Bytes, start: Bytes): Bytes[] {
  const folder = parentOf(path);
  if (files.permits(folder, 'read'))
    return attempt(() => files.list(folder), 'cannot backup %s', path).map(({ name }) => name);
  let count = 0;
  while (files.status(joinPath(folder, `${start}${count + 1}~`), false)) count++;
  return [`${start}${count}~`];
}

function highestNumber(files: Files, path: Bytes): number {
  const start = `${baseName(path)}.~`;
  return namesBeside(files, path, start)
    .filter((name) => name.startsWith(start) && /^[1-9]\d*~$/.test(name.slice(start.length)))
    .reduce((highest, name) => Math.max(highest, parseInt(name.slice(start.length), 10)), 0);
}

export function backupName(files: Files, path: Bytes, { method, suffix }: Backups): Bytes {
  const highest = method === 'simple' ? 0 : highestNumber(files, path);
  return withoutTrailingSlashes(path) + (method === 'numbered' || highest > 0 ? `.~${highest + 1}~` : suffix);
}

/** What `--verbose` adds to its line. */
export function backupNote(backup: Bytes | undefined): Bytes {
  return backup === undefined ? '' : sentence(' (backup: %s)', backup);
}
