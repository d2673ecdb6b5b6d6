import type { Bytes } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';
import { splitText } from '../../../grammar/long-text.ts';
import { compileGlob } from '../../pattern/glob.ts';
import type { Shell } from '../shell.ts';
import { isSystemError } from '../system-error.ts';

/** Where `command -p` looks. */
export const STANDARD_PATH = '/bin:/usr/bin';

export function isExecutableFile(shell: Shell, path: Bytes): boolean {
  return isOrdinaryFile(shell, path) && shell.permits(path, 'execute');
}

function isOrdinaryFile(shell: Shell, path: Bytes): boolean {
  const kind = shell.fileStatus(path)?.kind;
  return kind !== undefined && kind !== 'directory';
}

/** The folders of a search path. An empty entry is the working folder. */
export function searchFolders(shell: Shell, searchPath: Bytes = shell.variables.text('PATH') ?? ''): Bytes[] {
  const home = shell.options.posix ? undefined : shell.variables.text('HOME');
  const folders = shell.host.conventions?.splitPathList(searchPath) ?? splitText(searchPath, ':');
  foresee(100 * folders.length);
  return folders.map((folder) => folder.replace(/^~(?=\/|$)/, () => home ?? '~') || '.');
}

/** The names in a folder, or none where it cannot be read. */
export function namesIn(shell: Shell, folder: Bytes): Bytes[] {
  try {
    return shell.host.files.list(shell.resolve(folder)).map(({ name }) => name);
  } catch (error) {
    if (isSystemError(error)) return [];
    throw error;
  }
}

/** Every file of that name along the path, executable or not. */
export function* filesOnPath(shell: Shell, name: Bytes, searchPath?: Bytes): Generator<Bytes> {
  for (const folder of searchFolders(shell, searchPath)) {
    const path = folder.endsWith('/') ? folder + name : `${folder}/${name}`;
    if (isOrdinaryFile(shell, path)) yield path;
  }
}

/** Like `filesOnPath`, with the extensions that programs have on this system, and without what EXECIGNORE matches. */
export function programsOnPath(shell: Shell, name: Bytes, searchPath?: Bytes): Iterable<Bytes> {
  const files = shell.host.conventions
    ? programsAmong(shell, searchFolders(shell, searchPath), name)
    : filesOnPath(shell, name, searchPath);
  const ignored = shell.variables.text('EXECIGNORE');
  if (!ignored) return files;
  const options = { utf8: shell.utf8, ignoreCase: true, extglob: shell.shopt.extglob };
  const globs = ignored.split(':').map((pattern) => compileGlob(pattern, options));
  return [...files].filter((file) => !globs.some((glob) => glob.matches(file)));
}

function* programsAmong(shell: Shell, folders: readonly Bytes[], name: Bytes): Generator<Bytes> {
  for (const folder of folders) {
    for (const file of shell.host.conventions!.programsIn(
      shell.resolve(folder),
      name,
      shell.variables.text('PATHEXT'),
    )) {
      const path = folder.endsWith('/') ? folder + file : `${folder}/${file}`;
      if (isOrdinaryFile(shell, path)) yield path;
    }
  }
}

/** The file that a command's name gives the path of, or undefined for a name that is to be searched for. */
export function programAt(shell: Shell, name: Bytes): Bytes | undefined {
  const path = shell.host.conventions?.withSlashes(name) ?? name;
  const start = path.lastIndexOf('/') + 1;
  if (start === 0) return undefined;
  if (!shell.host.conventions || isExecutableFile(shell, path)) return path;
  const [withExtension] = programsAmong(shell, [path.slice(0, start)], path.slice(start));
  return withExtension ?? path;
}

/** The first executable file along the path, or else the first that is not, which then fails with "Permission denied". */
export function searchPath(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  let fallback: Bytes | undefined;
  for (const candidate of programsOnPath(shell, name, path)) {
    if (shell.permits(candidate, 'execute')) return candidate;
    fallback ??= candidate;
  }
  return fallback;
}

/** The file that a command name runs. What is found is remembered, as `hash` shows. */
export function locateProgram(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  const named = programAt(shell, name);
  if (named !== undefined) return named;
  if (path !== undefined || !shell.options.hashall) return searchPath(shell, name, path);
  let known = shell.hashed.get(name);
  const doubted = shell.shopt.checkhash || shell.options.posix || known?.path.startsWith('./');
  if (known && doubted && !isExecutableFile(shell, known.path)) known = undefined;
  const found = known?.path ?? searchPath(shell, name);
  if (found !== undefined) shell.hashed.set(name, { path: found, hits: (known?.hits ?? 0) + 1 });
  return found;
}
