import type { Bytes } from '../../../grammar/bytes.ts';
import { tires } from '../../../grammar/effort.ts';
import { matchesIn } from '../../../grammar/long-text.ts';
import { breather } from '../../../src/runtime/interruptible.ts';
import { type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { parentOf } from '../shared/paths.ts';
import type { Descent } from '../shared/shortcuts.ts';
import { isDirectory, isLoop } from './lookup.ts';
import { explained } from './operands.ts';

/** The folders that lead to a path, outermost first: `a` and `a/b` for `a/b/c`. */
export function ancestorsOf(path: Bytes): Bytes[] {
  return Array.from(matchesIn(path, /[^/](?=\/+[^/])/g), ({ index }) => path.slice(0, index + 1));
}

/** Makes a folder unless there is one, and says whether it did. Throws a `SystemError`. */
export function ensureFolder(files: Files, path: Bytes, permissions: number, unmasked?: number): boolean {
  try {
    files.makeDirectory(path, permissions, unmasked);
    return true;
  } catch (error) {
    if (isSystemError(error) && isDirectory(files, path)) return false;
    throw error;
  }
}

/** Makes the missing folders that lead to a path. Their owner can always go on through them. */
export function* makeAncestors(
  files: Files,
  path: Bytes,
  permissions: number,
  made?: (path: Bytes) => void,
  descent?: Descent,
): Task<void> {
  if (isDirectory(files, parentOf(path))) return;
  const unmasked = permissions === (0o777 & ~files.umask) ? 0o777 : undefined;
  const share = files.conventions?.shareOf(path) ?? '';
  for (const folder of ancestorsOf(path).filter(({ length }) => length > share.length)) {
    if (tires(0)) yield* breather();
    try {
      if (ensureFolder(files, descent?.locate(folder) ?? folder, permissions | 0o300, unmasked)) made?.(folder);
      descent?.enter(folder);
    } catch (error) {
      const code = files.status(folder, true) ? 'ENOTDIR' : isLoop(files, folder) ? 'ELOOP' : 'EEXIST';
      const reason = isSystemError(error, 'EEXIST') ? new SystemError(code) : error;
      throw explained(reason, 'cannot create directory %s', folder);
    }
  }
}
