import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { accountId } from '../shared/file-facts.ts';
import { applyMode } from '../shared/modes.ts';
import { joinPath } from '../shared/paths.ts';
import { preserve } from './attributes.ts';
import { BACKUP_OPTIONS, backupsFrom } from './backups.ts';
import { checkContext, CONTEXT_OPTION } from './contexts.ts';
import { announcer, Copier } from './copier.ts';
import { MODE_OPTION, requireMode } from './create.ts';
import { ensureFolder, makeAncestors } from './folders.ts';
import { statusOf } from './lookup.ts';
import { attempt, attemptStep, eachFile, FileFailure, requireOperands, sentence, tell } from './operands.ts';
import { Replacement } from './replacement.ts';
import { findTargets, TARGET_OPTIONS, type Transfer } from './targets.ts';

const USUAL_MODE = 0o755;

/** -1 where no name is given. */
function requireAccount(context: Context, kind: 'user' | 'group', name: Bytes | undefined): number {
  if (name === undefined) return -1;
  const id = accountId(context, `${kind}s`, name);
  if (id !== undefined || /^\d{1,9}$/.test(name)) return id ?? Number(name);
  throw new FileFailure(`invalid ${kind} %s`, name);
}

function* haveSameData(context: Context, { source, destination }: Transfer): Task<boolean> {
  const [first, second] = [
    yield* context.open(source === '-' ? './-' : source),
    yield* context.open(destination === '-' ? './-' : destination),
  ];
  try {
    for (let data; (data = yield* first.read());) if (data !== (yield* second.read(data.length))) return false;
    return true;
  } finally {
    first.close();
    second.close();
  }
}

/** A copy that could not be stripped is removed, so that it is not taken for an installed one. */
function* strip(context: Context, program: Bytes, path: Bytes): Task<void> {
  try {
    if ((yield* context.run([program, path[0] === '-' ? `./${path}` : path])).status === 0) return;
  } catch (error) {
    context.report(sentence('cannot run %s', program), error);
  }
  attempt(() => context.files.removeFile(path), 'cannot unlink %s', path);
  throw new FileFailure('strip process terminated abnormally');
}

export const install = utility({
  summary: 'copy files or make folders, and set their mode and owner',
  operands: 'SOURCE... DESTINATION',
  options: {
    folders: { short: 'd', long: 'directory', help: 'make each operand a folder, with its parents' },
    parents: { short: 'D', help: 'make the folders that lead to the destination' },
    mode: MODE_OPTION,
    owner: { short: 'o', long: 'owner', value: 'USER', help: 'set this owner' },
    group: { short: 'g', long: 'group', value: 'GROUP', help: 'set this group' },
    times: { short: 'p', long: 'preserve-timestamps', help: 'keep the times of the source' },
    compare: { short: 'C', long: 'compare', help: 'leave a destination that is already as it would be' },
    strip: { short: 's', long: 'strip', help: 'remove the symbol table from each copy' },
    stripper: { long: 'strip-program', value: 'PROGRAM', help: 'do that with this program, not strip' },
    context: CONTEXT_OPTION,
    copy: { short: 'c', help: 'copy the files (always so)' },
    ...BACKUP_OPTIONS,
    ...TARGET_OPTIONS,
    verbose: { short: 'v', long: 'verbose', help: 'name each file and folder that is made' },
  },
  *run(args, context) {
    const { options, operands } = args;
    const { files, host } = context;
    requireOperands(operands, 'file operand');
    if (options.compare && options.times)
      throw new Misuse('options --compare (-C) and --preserve-timestamps are mutually exclusive');
    checkContext(context, options);
    if (options.compare && options.strip) throw new Misuse('options --compare (-C) and --strip are mutually exclusive');
    if (options.folders && options.strip)
      throw new Failure('the strip option may not be used when installing a directory');
    if (options.stripper !== undefined && !options.strip)
      context.warn('WARNING: ignoring --strip-program option as -s option was not specified');
    if (options.folders && options.folder !== undefined)
      throw new Misuse('target directory not allowed when installing a directory');
    const changes = requireMode(options.mode ?? USUAL_MODE.toString(8));
    const mode = applyMode(changes, 0, options.folders === true, 0);
    const compares = options.compare && mode <= 0o777;
    if (options.compare && !compares)
      context.warn('the --compare (-C) option is ignored when you specify a mode with non-permission bits');
    const [uid, gid] = [
      requireAccount(context, 'user', options.owner),
      requireAccount(context, 'group', options.group),
    ];
    const made = (path: Bytes): void =>
      options.verbose && tell(context, `${context.name}: creating directory %s`, path);

    function finish(path: Bytes, inherited: number): void {
      if (uid >= 0 || gid >= 0) attempt(() => files.setOwner(path, uid, gid), 'cannot change ownership of %s', path);
      const wanted = applyMode(changes, inherited, options.folders === true, 0);
      attempt(() => files.setMode(path, wanted), 'cannot change permissions of %s', path);
    }

    function* installFolder(path: Bytes): Task<void> {
      yield* makeAncestors(files, path, USUAL_MODE, made);
      if (attempt(() => ensureFolder(files, path, mode), 'cannot create directory %s', path)) made(path);
      // The slash leads through a symbolic link.
      finish(
        files.status(path, false)?.kind === 'symlink' ? `${path}/` : path,
        statusOf(files, path, true).mode & 0o6000,
      );
    }

    function* isInstalled(transfer: Transfer): Task<boolean> {
      const [source, old] = [files.status(transfer.source, true), files.status(transfer.destination, false)];
      if (source?.kind !== 'file' || old?.kind !== 'file' || old.size !== source.size || old.mode !== mode)
        return false;
      if (
        old.uid !== (uid < 0 ? host.system.effectiveUid : uid) ||
        old.gid !== (gid < 0 ? host.system.effectiveGid : gid)
      )
        return false;
      return yield* attemptStep(() => haveSameData(context, transfer), 'cannot compare %s', transfer.source);
    }

    if (options.folders) return void (yield* eachFile(context, operands, installFolder));
    if (options.parents && options.folder !== undefined)
      yield* makeAncestors(files, joinPath(options.folder, '.'), USUAL_MODE, made);
    const copier = new Copier(
      context,
      new Replacement(context, { backups: backupsFrom(context, options), unlinks: true }),
      {
        follow: 'all',
        preserved: new Set(options.times ? ['timestamps'] : []),
        permissions: { file: 0o600, folder: 0o700 },
        announce: options.verbose && announcer(context),
      },
    );
    yield* eachFile(context, findTargets(files, args).transfers, function* (transfer) {
      const { source, destination } = transfer;
      if (options.parents) yield* makeAncestors(files, destination, USUAL_MODE, made);
      const status = statusOf(files, source, true);
      if (status.kind === 'directory') throw new FileFailure('omitting directory %s', source);
      if (compares && (yield* isInstalled(transfer))) return;
      yield* copier.copy(transfer);
      if (options.strip) yield* strip(context, options.stripper ?? 'strip', destination);
      if (options.strip && options.times) preserve(context, destination, status, new Set(['timestamps']));
      finish(destination, 0);
    });
  },
});
