import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { canonicalPath, relativePath } from '../shared/canonical.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { randomName } from '../shared/random-name.ts';
import { BACKUP_OPTIONS, backupName, backupsFrom } from './backups.ts';
import { entryPath } from './lookup.ts';
import { attempt, confirm, eachFile, explained, FileFailure, sentence, tell } from './operands.ts';
import { findTargets, TARGET_OPTIONS, type Transfer } from './targets.ts';

/** Makes a link under another name and renames it, so that the destination is never missing. */
function replaceWithLink(files: Files, destination: Bytes, makeLink: (path: Bytes) => void): void {
  const temporary = joinPath(parentOf(destination), `.ln-${randomName(10)}`);
  makeLink(temporary);
  try {
    files.rename(temporary, destination);
  } finally {
    // Renaming one hard link onto another of the same file leaves both.
    if (files.status(temporary, false)) files.removeFile(temporary);
  }
}

function hardLinkTarget(files: Files, source: Bytes, followLinks: boolean, allowsFolder?: boolean): Bytes {
  const { kind } = attempt(() => files.requireStatus(source, followLinks), 'failed to access %s', source);
  if (kind === 'directory' && !allowsFolder)
    throw new FileFailure(`${quotedIfNeeded(source)}: hard link not allowed for directory`);
  return followLinks ? canonicalPath(files, source) : source;
}

function relativeTarget(files: Files, { source, destination }: Transfer): Bytes {
  const resolve = (path: Bytes): Bytes =>
    attempt(() => canonicalPath(files, path, 'none'), 'failed to access %s', path);
  return relativePath(resolve(source), resolve(parentOf(destination)));
}

export const ln = utility({
  summary: 'make hard or symbolic links',
  operands: 'TARGET... [NAME | DIRECTORY]',
  options: {
    symbolic: { short: 's', long: 'symbolic', help: 'make symbolic links' },
    relative: { short: 'r', long: 'relative', help: 'write the target as the way from the link' },
    force: { short: 'f', long: 'force', help: 'replace a file that has the name' },
    ask: { short: 'i', long: 'interactive', help: 'ask before replacing a file' },
    ...BACKUP_OPTIONS,
    logical: { short: 'L', long: 'logical', help: 'make a hard link to the file behind a symbolic link' },
    physical: { short: 'P', long: 'physical', help: 'make a hard link to a symbolic link itself (the default)' },
    folders: { short: 'dF', long: 'directory', help: 'try to make a hard link to a folder, which few systems allow' },
    keepLink: { short: 'n', long: 'no-dereference', help: 'do not take a symbolic link to a folder for that folder' },
    ...TARGET_OPTIONS,
    verbose: { short: 'v', long: 'verbose', help: 'name each link' },
  },
  *run({ options, given, operands }, context) {
    const { files } = context;
    const { symbolic } = options;
    if (options.relative && !symbolic) throw new Failure('cannot do --relative without --symbolic');
    const existing = given.findLast(({ key }) => key === 'force' || key === 'ask')?.key;
    const isLogical = given.findLast(({ key }) => key === 'logical' || key === 'physical')?.key === 'logical';
    const backups = backupsFrom(context, options);
    const isHere = operands.length === 1 && options.folder === undefined && !options.noFolder;
    const { transfers } = findTargets(
      files,
      { options, given, operands: isHere ? [...operands, '.'] : operands },
      !options.keepLink,
    );
    const made = new Set<Bytes>();

    function checkReplaceable({ source, destination }: Transfer, isFolder: boolean): void {
      if (isFolder) throw new FileFailure(`${quotedIfNeeded(destination)}: cannot overwrite directory`);
      if (made.has(destination) && backups?.method !== 'numbered')
        throw new FileFailure('will not overwrite just-created %s with %s', destination, source);
      const isGuarded = backups ? !symbolic : existing === 'force';
      const isItself = files.status(source, !!symbolic)?.identity === files.status(destination, false)?.identity;
      if (isGuarded && isItself && entryPath(files, source) === entryPath(files, destination))
        throw new FileFailure('%s and %s are the same file', source, destination);
    }

    function* link(transfer: Transfer): Task<void> {
      const { source, destination } = transfer;
      const target = options.relative
        ? relativeTarget(files, transfer)
        : symbolic
          ? source
          : hardLinkTarget(files, source, isLogical, options.folders);
      const make = (path: Bytes): void => (symbolic ? files.makeSymlink(target, path) : files.makeLink(target, path));
      const old = existing || backups ? files.status(destination, false) : undefined;
      if (old) checkReplaceable(transfer, old.kind === 'directory');
      if (old && existing === 'ask' && !(yield* confirm(context, sentence('replace %s', destination)))) return;
      const backup = old && backups && backupName(files, destination, backups);
      if (backup) attempt(() => files.rename(destination, backup), 'cannot backup %s', destination);
      try {
        if (old && !backup) replaceWithLink(files, destination, make);
        else make(destination);
      } catch (error) {
        if (backup) attempt(() => files.rename(backup, destination), 'cannot un-backup %s', destination);
        const subject = symbolic
          ? 'symbolic link %s'
          : isSystemError(error, 'EEXIST')
            ? 'hard link %s'
            : 'hard link %s => %s';
        throw explained(error, `failed to create ${subject}`, destination, source);
      }
      if (!symbolic) made.add(destination);
      if (options.verbose && backup) context.stdout.write(sentence('%s ~ ', backup));
      if (options.verbose) tell(context, symbolic ? '%s -> %s' : '%s => %s', destination, symbolic ? target : source);
    }

    yield* eachFile(context, transfers, link);
  },
});
