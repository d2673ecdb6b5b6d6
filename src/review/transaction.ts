import type { Bytes } from '../../grammar/bytes.ts';
import type { RealInode } from '../host/virtual/real.ts';
import type { FileStatus, FileSystem } from '../runtime/host.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { folderOf, nameOf, namesIn } from './paths.ts';

const OWNER_MAY_ALL = 0o700;

export function succeeds(request: () => void): boolean {
  try {
    request();
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/**
 * Requests to a real folder that can all be taken back. Nothing is overwritten or removed before the end: new files are
 * made in a work folder, and old ones are kept there under `originals`, by their old paths.
 */
export class Transaction {
  readonly files: FileSystem;
  /** One for each device, since a rename cannot leave its own. */
  readonly workFolders = new Map<bigint, Bytes>();
  private readonly undoings: (() => void)[] = [];
  private readonly workName = `.limpet-apply-${Math.random().toString(36).slice(2, 10)}`;
  private count = 0;

  constructor(private readonly top: RealInode) {
    this.files = top.files;
  }

  /** The real path for one of the folder's. No symbolic link is on the way to it. */
  locate(path: Bytes): Bytes {
    return path === '' || path === '/' ? this.top.path : this.foldersAbove(path).at(-1)!.newPath(nameOf(path));
  }

  /** The work folder for a path. It is made as near the top as can be, so no later step moves it. */
  workFolderFor(path: Bytes): Bytes {
    const folders = this.foldersAbove(path);
    const { device } = folders.at(-1)!.status();
    const known = this.workFolders.get(device);
    if (known !== undefined) return known;
    const make = (folder: RealInode): void =>
      this.withAccess([folder.path], () => this.files.makeDirectory(folder.pathOf(this.workName), OWNER_MAY_ALL));
    let home = folders.slice(0, -1).find((folder) => folder.status().device === device && succeeds(() => make(folder)));
    if (!home) make((home = folders.at(-1)!));
    this.workFolders.set(device, home.pathOf(this.workName));
    return home.pathOf(this.workName);
  }

  /** A path that nothing has yet. */
  vacancyIn(workFolder: Bytes): Bytes {
    return `${workFolder}/${++this.count}`;
  }

  // From here on, paths are real ones.

  move(from: Bytes, to: Bytes): void {
    // On a disk that ignores case, another spelling may have taken the name.
    if (this.files.status(to, false)) throw new SystemError('EEXIST');
    this.rename(from, to);
    this.undoings.push(() => this.rename(to, from));
  }

  makeFolder(path: Bytes, mode: number): void {
    const inFolder = (request: () => void): void => this.withAccess([folderOf(path)], request);
    inFolder(() => this.files.makeDirectory(path, mode | OWNER_MAY_ALL));
    this.undoings.push(() => inFolder(() => this.files.removeDirectory(path)));
  }

  /** `oldPath` is the name to keep it under. */
  remove(path: Bytes, workFolder: Bytes, oldPath: Bytes): void {
    if (!this.isFolder(path)) return this.move(path, this.backupPath(workFolder, oldPath));
    if (this.withAccess([path], () => this.files.list(path)).length > 0) throw new SystemError('ENOTEMPTY');
    this.move(path, this.vacancyIn(workFolder));
  }

  /** Where the disk has hard links, the path is never without a file. */
  replace(path: Bytes, replacement: Bytes, workFolder: Bytes, oldPath: Bytes): void {
    const backup = this.backupPath(workFolder, oldPath);
    if (this.files.requireStatus(path, false).kind === 'file' && succeeds(() => this.files.makeLink(path, backup))) {
      this.rename(replacement, path);
      this.undoings.push(() => this.rename(backup, path));
    } else {
      this.move(path, backup);
      this.move(replacement, path);
    }
  }

  /** A script cannot make a real file run as its owner or group, so those bits can only be kept or lost. */
  setMode(path: Bytes, wanted: number): void {
    const { kind, mode: before } = this.files.requireStatus(path, false);
    const mode = wanted & (before | 0o1777);
    if (kind === 'symlink' || mode === before) return;
    this.files.setMode(path, mode);
    this.undoings.push(() => this.files.setMode(path, before));
  }

  setTimes(path: Bytes, times: Pick<FileStatus, 'accessed' | 'modified'>): void {
    const before = this.files.requireStatus(path, false);
    this.files.setTimes(path, times, false);
    this.undoings.push(() => this.files.setTimes(path, before, false));
  }

  /** Says whether all is as before. Otherwise the work folders stay. */
  takeBack(): boolean {
    if (!this.undoings.reverse().every(succeeds)) return false;
    this.finish();
    return true;
  }

  finish(): void {
    for (const folder of this.workFolders.values())
      succeeds(() => this.withAccess([folderOf(folder)], () => this.removeTree(folder)));
  }

  private foldersAbove(path: Bytes): RealInode[] {
    const folders = [this.top];
    for (const name of namesIn(folderOf(path))) {
      const next = folders.at(-1)!.child(name);
      if (next?.kind !== 'directory') throw new SystemError(next ? 'ENOTDIR' : 'ENOENT');
      folders.push(next);
    }
    return folders;
  }

  private backupPath(workFolder: Bytes, oldPath: Bytes): Bytes {
    let folder = workFolder;
    for (const name of ['originals', ...namesIn(folderOf(oldPath))])
      if (!this.isFolder((folder += `/${name}`))) this.files.makeDirectory(folder, OWNER_MAY_ALL);
    return `${folder}/${nameOf(oldPath)}`;
  }

  private isFolder(path: Bytes): boolean {
    return this.files.status(path, false)?.kind === 'directory';
  }

  /** A folder that gets another parent must itself be writable. */
  private rename(from: Bytes, to: Bytes): void {
    const { files } = this;
    this.withAccess([folderOf(from), folderOf(to)], () => {
      if (!this.isFolder(from) || files.permits(from, 'write')) return files.rename(from, to);
      const { mode } = files.requireStatus(from, false);
      const isOpened = succeeds(() => files.setMode(from, mode | OWNER_MAY_ALL));
      let path = from;
      try {
        files.rename(from, to);
        path = to;
      } finally {
        if (isOpened) files.setMode(path, mode);
      }
    });
  }

  /** A script may have opened a closed folder, worked in it, and closed it again. */
  private withAccess<T>(folders: readonly Bytes[], request: () => T): T {
    const { files } = this;
    const opened: [Bytes, number][] = [];
    try {
      for (const folder of folders.map((path) => path || '/')) {
        if ((['read', 'write', 'execute'] as const).every((right) => files.permits(folder, right))) continue;
        const { mode } = files.requireStatus(folder, false);
        if (succeeds(() => files.setMode(folder, mode | OWNER_MAY_ALL))) opened.unshift([folder, mode]);
      }
      return request();
    } finally {
      for (const [folder, mode] of opened) files.setMode(folder, mode);
    }
  }

  private removeTree(path: Bytes): void {
    if (!this.isFolder(path)) return this.files.removeFile(path);
    this.withAccess([path], () => this.files.list(path).forEach(({ name }) => this.removeTree(`${path}/${name}`)));
    this.files.removeDirectory(path);
  }
}
