import type { Bytes } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';
import { SHORT_TEXT, splitText } from '../../../grammar/long-text.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import type * as Globs from '../../pattern/glob.ts';
import type { Shell } from '../shell.ts';
import { isSystemError } from '../system-error.ts';

const compileGlob = onDemand(() => (require('../../pattern/glob.ts') as typeof Globs).compileGlob);

/** Where `command -p` looks. */
export const STANDARD_PATH = '/bin:/usr/bin';

export function isExecutableFile(shell: Shell, path: Bytes): boolean {
  return isOrdinaryFile(shell, path) && shell.permits(path, 'execute');
}

function isOrdinaryFile(shell: Shell, path: Bytes): boolean {
  const kind = shell.fileStatus(path)?.kind;
  return kind !== undefined && kind !== 'directory';
}

/** The last search path that had no tilde in it. */
let plain: { path: Bytes; conventions: unknown; folders: readonly Bytes[] } | undefined;

/** The folders of a search path. An empty entry is the working folder. */
export function searchFolders(shell: Shell, searchPath: Bytes = shell.variables.text('PATH') ?? ''): readonly Bytes[] {
  const { conventions } = shell.host;
  const isKnown = plain?.path === searchPath && plain.conventions === conventions;
  const entries = isKnown ? plain!.folders : (conventions?.splitPathList(searchPath) ?? splitText(searchPath, ':'));
  foresee(100 * entries.length);
  if (isKnown) return entries;
  const home = shell.options.posix ? undefined : shell.variables.text('HOME');
  const folders = entries.map((folder) => folder.replace(/^~(?=\/|$)/, () => home ?? '~') || '.');
  if (searchPath.length < SHORT_TEXT && !searchPath.includes('~')) plain = { path: searchPath, conventions, folders };
  return folders;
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

function inFolder(folder: Bytes, name: Bytes): Bytes {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The first file of that name along the path, executable or not, that `accepts` takes. */
export function findOnPath(
  shell: Shell,
  name: Bytes,
  accepts: (path: Bytes) => boolean = () => true,
): Bytes | undefined {
  return searchFolders(shell)
    .map((folder) => inFolder(folder, name))
    .find((path) => isOrdinaryFile(shell, path) && accepts(path));
}

/** Offers the files in the folders that may be the program of that name, until one is taken. */
function findAmong(
  shell: Shell,
  folders: readonly Bytes[],
  name: Bytes,
  takes: (path: Bytes) => boolean,
): Bytes | undefined {
  const { conventions } = shell.host;
  for (let index = 0; index < folders.length; index++) {
    const folder = folders[index];
    const files = conventions?.programsIn(shell.resolve(folder), name, shell.variables.text('PATHEXT')) ?? [name];
    for (let count = 0; count < files.length; count++) {
      const path = inFolder(folder, files[count]);
      if (isOrdinaryFile(shell, path) && takes(path)) return path;
    }
  }
  return undefined;
}

/** `findAmong` along the path, without what EXECIGNORE matches. */
function findProgram(
  shell: Shell,
  name: Bytes,
  searchPath: Bytes | undefined,
  takes: (path: Bytes) => boolean,
): Bytes | undefined {
  const folders = searchFolders(shell, searchPath);
  const ignored = shell.variables.text('EXECIGNORE');
  if (!ignored) return findAmong(shell, folders, name, takes);
  const options = { utf8: shell.utf8, ignoreCase: true, extglob: shell.shopt.extglob };
  const globs = ignored.split(':').map((pattern) => compileGlob(pattern, options));
  return findAmong(shell, folders, name, (path) => !globs.some((glob) => glob.matches(path)) && takes(path));
}

/** Every file along the path that may be the program of that name, executable or not. */
export function programsOnPath(shell: Shell, name: Bytes, searchPath?: Bytes): Bytes[] {
  const all: Bytes[] = [];
  findProgram(shell, name, searchPath, (path) => (all.push(path), false));
  return all;
}

/** The file that a command's name gives the path of, or undefined for a name that is to be searched for. */
export function programAt(shell: Shell, name: Bytes): Bytes | undefined {
  const path = shell.host.conventions?.withSlashes(name) ?? name;
  const start = path.lastIndexOf('/') + 1;
  if (start === 0) return undefined;
  if (!shell.host.conventions || isExecutableFile(shell, path)) return path;
  return findAmong(shell, [path.slice(0, start)], path.slice(start), () => true) ?? path;
}

/** The first executable file along the path, or else the first that is not, which then fails with "Permission denied". */
export function searchPath(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  let fallback: Bytes | undefined;
  const isExecutable = (candidate: Bytes): boolean => {
    fallback ??= candidate;
    return shell.permits(candidate, 'execute');
  };
  return findProgram(shell, name, path, isExecutable) ?? fallback;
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
