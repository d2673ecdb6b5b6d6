import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Glob } from '../../../../src/pattern/glob.ts';
import type { FileKind, FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { kindName } from '../../shared/kind-names.ts';
import { baseName, joinPath } from '../../shared/paths.ts';
import { both, DIFFERENT, type Pair } from '../operands.ts';
import { compareFiles, type File, namesOf, showsEqualFiles } from './files.ts';
import type { Settings } from './settings.ts';

/** Two folders that are being compared. */
interface Parents {
  readonly folders: Pair<File>;
  readonly outer: Parents | undefined;
}

function isFolder({ status }: File): boolean {
  return status?.kind === 'directory';
}

function isWithinItself(parents: Parents, side: number): boolean {
  const identity = parents.folders[side].status?.identity;
  let { outer } = parents;
  while (outer && outer.folders[side].status?.identity !== identity) outer = outer.outer;
  return identity === undefined || outer !== undefined;
}

/** Compares files of any kind, and goes into folders. The outcome is left in the context's status. */
export class TreeComparison {
  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
    private readonly exclusions: readonly Glob[],
    /** `diff` with its options. */
    private readonly command: Bytes,
  ) {}

  /** A folder and a file stand for that file and its namesake in the folder. */
  *compareOperands(paths: Pair<Bytes>): Task<void> {
    let files = this.examine(paths, (side, error) => this.mayLack(side) && /^(ENOENT|EBADF)$/.test(error.code));
    if (files?.every(({ status }) => status) && isFolder(files[0]) !== isFolder(files[1])) {
      const folderSide = isFolder(files[0]) ? 0 : 1;
      if (paths[1 - folderSide] === '-') throw new Failure("cannot compare '-' to a directory");
      const namesake = joinPath(paths[folderSide], baseName(paths[1 - folderSide]));
      files = this.examine(folderSide === 0 ? [namesake, paths[1]] : [paths[0], namesake], () => false);
    }
    if (files) yield* this.compare(files, undefined);
  }

  private mayLack(side: number): boolean {
    const { newFile, newSecond } = this.settings.options;
    return !!(newFile ?? (side === 0 && newSecond));
  }

  /** Undefined after an error, which it reports. One of the two may be missing if it `isExcused`. */
  private examine(
    paths: Pair<Bytes>,
    isExcused: (side: number, error: SystemError) => boolean,
  ): Pair<File> | undefined {
    const results = both(paths, (path) => this.statusOf(path));
    const errors = results.flatMap((error, side) => (error instanceof SystemError ? { error, side } : []));
    if (errors.length === 0 || (errors.length === 1 && isExcused(errors[0].side, errors[0].error)))
      return both(results, (result, side) => ({
        path: paths[side],
        status: result instanceof SystemError ? undefined : result,
      }));
    for (const { error, side } of errors) this.context.report(paths[side], error);
    return undefined;
  }

  private statusOf(path: Bytes): FileStatus | SystemError {
    const { host, files } = this.context;
    try {
      if (path === '-') return host.descriptor(0)?.status() ?? new SystemError('EBADF');
      return files.requireStatus(path, !this.settings.options.noDereference);
    } catch (error) {
      if (isSystemError(error)) return error;
      throw error;
    }
  }

  private noteDifference(message?: Bytes): void {
    if (message !== undefined) this.context.stdout.write(`${message}\n`);
    this.context.status ||= DIFFERENT;
  }

  private *compare(files: Pair<File>, parents: Parents | undefined): Task<void> {
    const { context, settings } = this;
    const [first, second] = both(files, ({ status }, side) => status ?? { ...files[1 - side].status!, identity: '' });
    const isSpecial = (kind: FileKind): boolean =>
      kind === 'directory' || kind === 'symlink' || (!!parents && kind !== 'file');
    try {
      if (first.kind === 'directory' && second.kind === 'directory') {
        if (parents && !settings.options.recursive)
          context.stdout.write(`Common subdirectories: ${files[0].path} and ${files[1].path}\n`);
        else if (first.identity !== second.identity || showsEqualFiles(settings))
          yield this.compareFolders({ folders: files, outer: parents });
      } else if (this.areOneFile(files)) this.noteSame(files);
      else if (files.every(({ status }) => status?.kind === 'symlink')) this.compareLinks(files);
      else if (isSpecial(first.kind) || isSpecial(second.kind)) this.noteKinds(files, parents);
      else if (yield* compareFiles(context, settings, files, parents && this.command)) this.noteDifference();
      else this.noteSame(files);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      context.fail(error.message);
    }
  }

  /** Two pipes may share an identity on some hosts, so only a name can tell for those. */
  private areOneFile([first, second]: Pair<File>): boolean {
    if (first.status?.kind !== 'file') return first.path === second.path;
    return first.status.identity === second.status?.identity && !showsEqualFiles(this.settings);
  }

  private noteSame(files: Pair<File>): void {
    if (this.settings.options.reportSame)
      this.context.stdout.write(`Files ${namesOf(this.settings, files)} are identical\n`);
  }

  private compareLinks(files: Pair<File>): void {
    const [first, second] = both(files, ({ path }) => this.context.files.readLink(path));
    if (first === second) this.noteSame(files);
    else this.noteDifference(`Symbolic links ${files[0].path} and ${files[1].path} differ`);
  }

  private noteKinds(files: Pair<File>, parents: Parents | undefined): void {
    const missing = files.findIndex(({ status }) => !status);
    if (missing >= 0 && parents)
      return this.noteDifference(`Only in ${parents.folders[1 - missing].path}: ${baseName(files[0].path)}`);
    const [first, second] = both(
      files,
      ({ path, status }, side) =>
        `${this.settings.labels[side] ?? path} is a ${kindName(status ?? files[1 - side].status!)}`,
    );
    this.noteDifference(`File ${first} while file ${second}`);
  }

  private namesIn({ path, status }: File): Set<Bytes> {
    try {
      const names = status ? this.context.files.list(path).map(({ name }) => name) : [];
      return new Set(names.filter((name) => !this.exclusions.some((glob) => glob.matches(name))));
    } catch (error) {
      throw isSystemError(error) ? new Failure(`${path}: ${error.message}`) : error;
    }
  }

  private *compareFolders(parents: Parents): Task<void> {
    const { folders } = parents;
    if (isWithinItself(parents, 0) && isWithinItself(parents, 1))
      throw new Failure(`${folders[folders[0].status ? 0 : 1].path}: recursive directory loop`);
    for (const { path } of folders) yield* this.context.preload(path, true);
    const names = both(folders, (folder) => this.namesIn(folder));
    for (const name of [...new Set([...names[0], ...names[1]])].sort()) {
      if (!parents.outer && name < (this.settings.options.firstName ?? '')) continue;
      const missing = names.findIndex((own) => !own.has(name));
      if (missing >= 0 && !this.mayLack(missing)) this.noteDifference(`Only in ${folders[1 - missing].path}: ${name}`);
      else {
        const files = this.examine(
          both(folders, ({ path }) => joinPath(path, name)),
          (side) => side === missing,
        );
        if (files) yield* this.compare(files, parents);
      }
      yield* settle(this.context.pace());
    }
  }
}
