import type { Bytes } from '../../../grammar/bytes.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { ensureFolder } from '../files/folders.ts';
import { canonicalPath, isWithin } from '../shared/canonical.ts';
import { joinPath } from '../shared/paths.ts';

/** Finds the places of members below one folder, and refuses every way out of it. */
export class Confinement {
  private readonly root: Bytes;
  /** The canonical paths of the folders that led to the last member. Most members share them with the one before. */
  private trail: { name: Bytes; path: Bytes }[] = [];

  constructor(
    private readonly files: Files,
    folder: Bytes,
  ) {
    this.root = canonicalPath(files, folder);
  }

  /** A path in which only the last component can be a symbolic link. Throws a `SystemError`. */
  place(name: Bytes, makesFolders: boolean): Bytes {
    const components = (this.files.conventions?.withSlashes(name) ?? name)
      .split('/')
      .filter((component) => component !== '' && component !== '.');
    if (components.includes('..')) throw new SystemError('EPERM', "Member name contains '..'");
    const last = components.pop();
    let folder = this.root;
    components.forEach((component, depth) => {
      if (this.trail.at(depth)?.name !== component)
        this.trail.splice(depth, Infinity, {
          name: component,
          path: this.enter(joinPath(folder, component), makesFolders),
        });
      folder = this.trail[depth].path;
    });
    return last === undefined ? `${folder}/.` : joinPath(folder, last);
  }

  /** To be called when something has been removed, as a path may then lead elsewhere. */
  forget(): void {
    this.trail = [];
  }

  private enter(path: Bytes, makesFolders: boolean): Bytes {
    const { files } = this;
    if (makesFolders && !files.status(path, false)) ensureFolder(files, path, (0o777 & ~files.umask) | 0o700);
    const { kind } = files.requireStatus(path, false);
    if (kind === 'directory') return path;
    const resolved = canonicalPath(files, `${path}/`);
    if (isWithin(resolved, this.root)) return resolved;
    throw new SystemError('EPERM', 'A symbolic link leads out of the target folder');
  }
}
