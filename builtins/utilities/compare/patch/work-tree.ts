import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Confinement } from '../../archives/confinement.ts';
import { makeWhole, writeWhole } from '../../archives/whole-file.ts';
import { preserve } from '../../files/attributes.ts';
import { backupName, type Backups } from '../../files/backups.ts';
import { ancestorsOf, makeAncestors } from '../../files/folders.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';

export const SYMLINK = 0o120000;

/** The files that a patch changes, by their names in it. Each change is made whole or not at all. */
export class WorkTree {
  /** The originals that have been kept. A file that is patched twice keeps its first one. */
  private readonly kept = new Set<Bytes>();

  constructor(
    private readonly context: Context,
    private readonly folder: Bytes | undefined,
    private readonly backups: Backups & { readonly prefix: Bytes },
  ) {}

  pathOf(name: Bytes): Bytes {
    const isAbsolute = (this.context.files.conventions?.shellPath(name) ?? name)[0] === '/';
    return this.folder === undefined || isAbsolute ? name : joinPath(this.folder, name);
  }

  *status(name: Bytes): Task<FileStatus | undefined> {
    yield* this.context.preload(this.pathOf(name));
    return this.context.files.status(this.pathOf(name), false);
  }

  /** Whether a symbolic link on the way to the file leads out of the folder. */
  leadsOut(name: Bytes): boolean {
    try {
      new Confinement(this.context.files, this.folder ?? '.').place(name, false);
      return false;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return error.code !== 'ENOENT';
    }
  }

  /** The data of a file, or the target of a symbolic link. */
  *read(name: Bytes, status: FileStatus): Task<Bytes> {
    if (status.kind === 'symlink') return this.context.files.readLink(this.pathOf(name));
    const input = yield* this.context.open(this.pathOf(name === '-' ? './-' : name));
    const text = yield* input.all();
    input.close();
    return text;
  }

  /** The file gets the owner and mode of `model`, unless there is a `mode`. */
  *write(name: Bytes, text: Bytes, model?: FileStatus, mode?: number): Task<void> {
    const { context } = this;
    const { files } = context;
    const path = this.pathOf(name);
    const replaces = (yield* this.status(name)) !== undefined;
    yield* makeAncestors(files, path, 0o777 & ~files.umask);
    if (mode === SYMLINK || (mode === undefined && model?.kind === 'symlink'))
      return makeWhole(context, path, replaces, (link) => files.makeSymlink(text, link));
    yield* writeWhole(context, path, { replaces, permissions: model ? 0o600 : 0o666 }, (channel) =>
      settle(channel.write(text)),
    );
    if (model?.kind === 'file') preserve(context, path, model, new Set(['mode', 'ownership']));
    if (mode !== undefined) files.setMode(path, mode & 0o777);
  }

  /** A file that does not exist yet has an empty backup. */
  *backUp(name: Bytes): Task<void> {
    const { context, backups } = this;
    if (this.kept.has(name)) return;
    this.kept.add(name);
    const status = yield* this.status(name);
    const path = this.pathOf(name);
    const copy =
      backups.prefix +
      name +
      backupName(context.files, path, status ? backups : { ...backups, method: 'simple' }).slice(path.length);
    yield* this.write(copy, status ? yield* this.read(name, status) : '', status);
    if (status?.kind === 'file') context.files.setTimes(this.pathOf(copy), status, false);
  }

  /** The folders that this leaves empty go too. */
  remove(name: Bytes): void {
    const { files } = this.context;
    files.removeFile(this.pathOf(name));
    try {
      for (const folder of ancestorsOf(name).reverse()) files.removeDirectory(this.pathOf(folder));
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
}
