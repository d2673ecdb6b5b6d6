import { type Bytes, decode } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { baseName, joinPath, parentOf } from '../shared/paths.ts';
import { randomName } from '../shared/random-name.ts';
import { ALL_ATTRIBUTES } from './attributes.ts';
import { backupNote } from './backups.ts';
import { checkContext, CONTEXT_OPTION } from './contexts.ts';
import { Copier } from './copier.ts';
import { endsInDots, statusIfPresent, statusOf, withoutTrailingSlashes } from './lookup.ts';
import { attempt, eachFile, explained, FileFailure, sentence, tell } from './operands.ts';
import { Remover } from './removal.ts';
import { goesIntoItself, type Item, Replacement, REPLACEMENT_OPTIONS, replacementSettings } from './replacement.ts';
import { findTargets, STRIP_OPTION, TARGET_OPTIONS, type Transfer } from './targets.ts';

const CANNOT_MOVE = 'cannot move %s to %s';

class Mover {
  private lastBackup: { readonly destination: Bytes; readonly backup: Bytes | undefined } | undefined;
  private copier: Copier | undefined;

  constructor(
    private readonly context: Context,
    private readonly replacement: Replacement,
    private readonly verbose: boolean | undefined,
  ) {}

  *move({ source, destination }: Transfer): Task<void> {
    const { context, replacement } = this;
    const { files } = context;
    const item = { source, destination, status: statusOf(files, source, false) };
    const old = attempt(() => statusIfPresent(files, destination, false), 'cannot stat %s', destination);
    if (old && !(yield* replacement.isWanted(item, old))) return;
    if (
      item.status.kind === 'directory' &&
      old?.kind !== 'symlink' &&
      !endsInDots(source) &&
      goesIntoItself(context, item)
    )
      throw new FileFailure('cannot move %s to a subdirectory of itself, %s', source, destination);
    const backup = old && replacement.backUp(item);
    try {
      files.rename(source, destination);
      if (this.verbose)
        context.stdout.write(`${sentence('renamed %s -> %s', source, destination)}${backupNote(backup)}\n`);
    } catch (error) {
      if (!isSystemError(error, 'EXDEV')) {
        if (backup !== undefined) this.restore(backup, destination);
        throw explained(error, CANNOT_MOVE, source, destination);
      }
      yield* this.moveBetweenDevices(item, backup === undefined ? old : undefined, backup);
    }
    replacement.filled.add(destination);
  }

  /** The source goes only when all of it has been copied. Until then, what stood at the destination is kept too. */
  private *moveBetweenDevices(item: Item, old: FileStatus | undefined, backup: Bytes | undefined): Task<void> {
    const { context, verbose } = this;
    const { source, destination } = item;
    const aside = old && attempt(() => this.setAside(destination, old), CANNOT_MOVE, source, destination);
    let isCopied = false;
    this.lastBackup = { destination, backup };
    try {
      attempt(() => this.requireRemovable(source), CANNOT_MOVE, source, destination);
      isCopied = yield* this.copierBetweenDevices().copy(item);
    } finally {
      if (!isCopied) this.undoCopy(destination, backup ?? aside);
    }
    if (!isCopied) return;
    if (aside !== undefined) attempt(() => context.files.removeFile(aside), 'cannot remove %s', aside);
    yield* settle(new Remover(context, { recursive: true, verbose }).remove(source));
  }

  /** A part of a file is worth nothing, and is removed. A part of a tree stays, so a backup keeps its new name. */
  private undoCopy(destination: Bytes, kept: Bytes | undefined): void {
    const { files } = this.context;
    const part = files.status(destination, false);
    if (part?.kind === 'directory') return;
    if (part) attempt(() => files.removeFile(destination), 'cannot remove %s', destination);
    if (kept !== undefined) this.restore(kept, destination);
  }

  /** Refuses what `rename` would, were both on one device. */
  private requireRemovable(source: Bytes): void {
    if (endsInDots(source)) throw new SystemError('EBUSY');
    if (this.context.files.status(withoutTrailingSlashes(source), false)?.kind === 'symlink' && source.endsWith('/'))
      throw new SystemError('ENOTDIR');
  }

  /** Gives a file another name for the time being. A folder can be replaced only when it is empty, so it is removed. */
  private setAside(path: Bytes, { kind }: FileStatus): Bytes | undefined {
    const { files } = this.context;
    if (kind === 'directory') return void files.removeDirectory(path);
    const place = joinPath(parentOf(path), `.mv-${randomName(10)}`);
    files.rename(path, place);
    return place;
  }

  private restore(kept: Bytes, destination: Bytes): void {
    attempt(() => this.context.files.rename(kept, destination), 'cannot restore %s as %s', kept, destination);
  }

  private backupOf(destination: Bytes): Bytes | undefined {
    return this.lastBackup?.destination === destination ? this.lastBackup.backup : undefined;
  }

  /** One serves all operands, so that hard links between them are kept. */
  private copierBetweenDevices(): Copier {
    const { context } = this;
    const announce = ({ source, destination, status }: Item): void =>
      status.kind === 'directory'
        ? tell(context, 'created directory %s', destination)
        : context.stdout.write(
            `${sentence('copied %s -> %s', source, destination)}${backupNote(this.backupOf(destination))}\n`,
          );
    return (this.copier ??= new Copier(context, new Replacement(context, {}), {
      recursive: true,
      follow: 'none',
      preserved: new Set(ALL_ATTRIBUTES),
      announce: this.verbose ? announce : undefined,
    }));
  }
}

/** Where names are alike in any case, the new spelling seems to exist, though its folder does not list it. */
function changesOnlyCase(files: Files, [source, destination, ...more]: readonly Bytes[]): boolean {
  if (destination === undefined || more.length > 0 || baseName(source) === baseName(destination)) return false;
  if (decode(baseName(source)).toLowerCase() !== decode(baseName(destination)).toLowerCase()) return false;
  const identity = files.status(source, false)?.identity;
  if (identity === undefined || identity !== files.status(destination, false)?.identity) return false;
  const names = files.list(parentOf(destination)).map(({ name }) => name);
  return names.includes(baseName(source)) && !names.includes(baseName(destination));
}

export const mv = utility({
  summary: 'rename files, or move them to a folder',
  operands: 'SOURCE... DESTINATION',
  options: {
    force: { short: 'f', long: 'force', help: 'never ask' },
    ...REPLACEMENT_OPTIONS,
    context: CONTEXT_OPTION,
    strip: STRIP_OPTION,
    ...TARGET_OPTIONS,
    verbose: { short: 'v', long: 'verbose', help: 'name each file that is moved' },
  },
  *run(args, context) {
    const { options, given, operands } = args;
    checkContext(context, options);
    if (options.folder === undefined && changesOnlyCase(context.files, operands)) {
      const [source, destination] = operands;
      attempt(() => context.files.rename(source, destination), CANNOT_MOVE, source, destination);
      return options.verbose ? tell(context, 'renamed %s -> %s', source, destination) : undefined;
    }
    const existing =
      given.map(({ key }) => key).findLast((key) => key === 'force' || key === 'ask' || key === 'keep') ??
      (context.host.descriptor(0)?.isTerminal() ? 'protected' : 'force');
    const replacement = new Replacement(context, { ...replacementSettings(context, options, existing), moves: true });
    const mover = new Mover(context, replacement, options.verbose);
    yield* eachFile(context, findTargets(context.files, args).transfers, (transfer) => mover.move(transfer));
  },
});
