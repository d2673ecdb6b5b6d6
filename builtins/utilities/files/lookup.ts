import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { type Files, Unsupported } from '../../../src/runtime/utility.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { baseName, joinPath, parentOf } from '../shared/paths.ts';
import { attempt, FileFailure } from './operands.ts';

export function withoutTrailingSlashes(path: Bytes): Bytes {
  return path.endsWith('/') ? path.replace(/(?<=[^/]|^\/)\/+$/, '') : path;
}

export function endsInDots(path: Bytes): boolean {
  return /(?:^|\/)\.\.?\/*$/.test(path);
}

export function isDirectory(files: Files, path: Bytes): boolean {
  return files.status(path, true)?.kind === 'directory';
}

export function statusOf(files: Files, path: Bytes, followLinks: boolean): FileStatus {
  return attempt(() => files.requireStatus(path, followLinks), 'cannot stat %s', path);
}

/** Undefined only where the file is missing. Any other reason is a `SystemError`. */
export function statusIfPresent(files: Files, path: Bytes, followLinks: boolean): FileStatus | undefined {
  try {
    return files.requireStatus(path, followLinks);
  } catch (error) {
    if (isSystemError(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/** Whether the path leads through symbolic links without end. */
export function isLoop(files: Files, path: Bytes): boolean {
  try {
    files.requireStatus(path, true);
    return false;
  } catch (error) {
    return isSystemError(error, 'ELOOP');
  }
}

/** The canonical path of a folder entry itself, even where that is a symbolic link. */
export function entryPath(files: Files, path: Bytes): Bytes {
  return joinPath(canonicalPath(files, parentOf(path), 'none'), baseName(path));
}

/** False too for a folder that cannot be read. */
export function hasEntries(files: Files, folder: Bytes): boolean {
  try {
    return files.list(folder).length > 0;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** Whoever really means the root folder, and says so with `--no-preserve-root`, needs the host's program. */
export function handOverRoot({ files }: Context, operands: readonly Bytes[]): void {
  const root = files.status('/', true)?.identity;
  if (operands.some((path) => files.status(path, true)?.identity === root))
    throw new Unsupported('the built-in utility never works on the whole of /');
}

/** Stops a recursive change at the root folder, by whatever name it was reached. */
export function protectRoot(files: Files, path: Bytes, status: FileStatus): void {
  if (status.identity !== files.status('/', true)?.identity) return;
  throw new FileFailure(`it is dangerous to operate recursively on %s${path === '/' ? '' : " (same as '/')"}`, path);
}
