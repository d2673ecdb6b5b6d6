import type { Bytes } from '../../grammar/bytes.ts';
import type { Anchor, FileSystem } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { Attribute } from '../state/variable.ts';
import { toText } from './text.ts';

// The working folder of an embedded shell. Between runs the shell holds no descriptor, not even for that.

/** Stands for a folder that has gone, or is not held. */
export function unheld(path: Bytes): Anchor {
  const anchor: Anchor = { path: () => path, name: () => undefined, retain: () => anchor, release: () => {} };
  return anchor;
}

export function anchorOf(files: FileSystem, path: Bytes): Anchor {
  try {
    return files.anchor(path);
  } catch (error) {
    throw isSystemError(error) ? new SystemError(error.code, `cwd ${toText(path)}: ${error.message}`) : error;
  }
}

/** The path by which the shell finds its folder again. */
export function lastingPath(shell: Shell): Bytes {
  return shell.directory.startsWith('/proc/self/') ? shell.logicalDirectory : shell.directory;
}

/** Where the working folder has gone meanwhile, the script finds nothing in it, and can leave it. */
export function holdAgain(shell: Shell): void {
  const { files } = shell.host;
  const path = lastingPath(shell);
  shell.moveTo(files.permits(`${path}/.`, 'execute') ? files.anchor(path) : unheld(path));
}

export function nameFolder(shell: Shell, path: Bytes): void {
  shell.logicalDirectory = path;
  shell.variables.set('PWD', path, Attribute.Exported);
}

/** An absolute path without `.` and `..`, as `cd` makes it. */
export function pathFrom(shell: Shell, given: Bytes): Bytes {
  const path = shell.host.conventions?.shellPath(given) ?? given;
  const names: Bytes[] = [];
  for (const name of (path.startsWith('/') ? path : `${shell.logicalDirectory}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  // On Windows two slashes begin the path of a network share.
  return (shell.host.conventions && path.startsWith('//') ? '//' : '/') + names.join('/');
}

/** `node_modules/.bin` in a folder and in each one above it, as npm has them for its scripts. */
export function localBinFolders(folder: Bytes): Bytes[] {
  const names = folder.split('/').filter(Boolean);
  const folders = [names, ...names.map((_, index) => names.slice(0, -index - 1))];
  return folders.map((path) => ['', ...path, 'node_modules/.bin'].join('/')).filter((path) => !path.includes(':'));
}
