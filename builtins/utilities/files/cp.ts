import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import type { Arguments } from '../shared/options.ts';
import { joinPath } from '../shared/paths.ts';
import { ALL_ATTRIBUTES, type Attribute, preserve } from './attributes.ts';
import { backupName } from './backups.ts';
import { announcer, Copier, type CopySettings } from './copier.ts';
import { ancestorsOf, ensureFolder } from './folders.ts';
import { statusOf, withoutTrailingSlashes } from './lookup.ts';
import { attempt, eachFile, FileFailure, sentence } from './operands.ts';
import { Replacement, REPLACEMENT_OPTIONS, replacementSettings } from './replacement.ts';
import { findTargets, STRIP_OPTION, TARGET_OPTIONS, type Transfer } from './targets.ts';

const OPTIONS = {
  recursive: { short: 'rR', long: 'recursive', help: 'copy folders with all that is in them' },
  archive: { short: 'a', long: 'archive', help: 'the same as -R -d --preserve=all' },
  asLinks: { short: 'd', help: 'the same as -P --preserve=links' },
  followNone: { short: 'P', long: 'no-dereference', help: 'copy symbolic links as links' },
  followOperands: { short: 'H', help: 'follow the symbolic links that are operands' },
  followAll: { short: 'L', long: 'dereference', help: 'follow all symbolic links' },
  preserveUsual: { short: 'p', help: 'keep the mode, ownership and timestamps' },
  preserve: { long: 'preserve', value: 'LIST', optional: true, help: 'keep mode, ownership, timestamps, links or all' },
  discard: { long: 'no-preserve', value: 'LIST', help: 'do not keep these' },
  force: { short: 'f', long: 'force', help: 'remove a destination that cannot be opened' },
  unlinks: { long: 'remove-destination', help: 'remove each destination first' },
  ...REPLACEMENT_OPTIONS,
  hard: { short: 'l', long: 'link', help: 'make hard links in place of copies' },
  symbolic: { short: 's', long: 'symbolic-link', help: 'make symbolic links in place of copies' },
  parents: { long: 'parents', help: 'repeat the path of each source below the destination' },
  oneFileSystem: { short: 'x', long: 'one-file-system', help: 'do not enter other file systems' },
  reflink: { long: 'reflink', value: 'WHEN', optional: true, help: 'auto or never: both make an ordinary copy' },
  strip: STRIP_OPTION,
  ...TARGET_OPTIONS,
  verbose: { short: 'v', long: 'verbose', help: 'name each file that is copied' },
} as const;

const USUAL_ATTRIBUTES = 'mode,ownership,timestamps';
const ATTRIBUTE_NAMES: Readonly<Record<string, readonly Attribute[]>> = {
  ...Object.fromEntries(ALL_ATTRIBUTES.map((attribute) => [attribute, [attribute]])),
  all: ALL_ATTRIBUTES,
  context: [],
  xattr: [],
};
const IMPLIED_ATTRIBUTES: Readonly<Record<string, string>> = {
  archive: 'all',
  asLinks: 'links',
  preserveUsual: USUAL_ATTRIBUTES,
  preserve: USUAL_ATTRIBUTES,
};
const FOLLOWS: Readonly<Record<string, CopySettings['follow']>> = {
  archive: 'none',
  asLinks: 'none',
  followNone: 'none',
  followOperands: 'operands',
  followAll: 'all',
};

function copySettings({ options, given }: Arguments<typeof OPTIONS>): CopySettings {
  if (options.hard && options.symbolic) throw new Misuse('cannot make both hard and symbolic links');
  if (options.reflink !== undefined && options.reflink !== 'auto' && options.reflink !== 'never')
    throw new Unsupported('unsupported option: --reflink=always');
  const recursive = options.recursive ?? options.archive;
  let follow: CopySettings['follow'] = recursive && !options.hard ? 'none' : 'all';
  let discardsMode = false;
  const preserved = new Set<Attribute>();
  for (const { key, value } of given) {
    follow = FOLLOWS[key] ?? follow;
    if (key !== 'discard' && !(key in IMPLIED_ATTRIBUTES)) continue;
    for (const name of (value || IMPLIED_ATTRIBUTES[key] || '').split(',')) {
      const attributes = choose(name, ATTRIBUTE_NAMES, key === 'discard' ? '--no-preserve' : '--preserve');
      if (key === 'preserve' && attributes.length === 0) throw new Unsupported(`unsupported attribute: ${name}`);
      if (attributes.includes('mode')) discardsMode = key === 'discard';
      for (const attribute of attributes) preserved[key === 'discard' ? 'delete' : 'add'](attribute);
    }
  }
  const link = options.hard ? 'hard' : options.symbolic ? 'symbolic' : undefined;
  const permissions = discardsMode ? { file: 0o666, folder: 0o777 } : undefined;
  return {
    recursive,
    follow,
    preserved,
    link,
    permissions,
    force: options.force,
    oneFileSystem: options.oneFileSystem,
  };
}

/** For `--parents`: makes the folders of the source's path below `folder`, and copies it there. */
function* copyWithParents(
  context: Context,
  copier: Copier,
  settings: CopySettings,
  source: Bytes,
  folder: Bytes,
): Task<boolean> {
  const { files } = context;
  const below = (path: Bytes): Bytes => joinPath(folder, withoutTrailingSlashes(path).replace(/^\/+/, ''));
  const parents = ancestorsOf(source).map((path) => ({
    source: path,
    destination: below(path),
    status: statusOf(files, path, true),
  }));
  const made = parents.filter(({ source: path, destination, status }) => {
    if (status.kind !== 'directory') throw new FileFailure('failed to get attributes of %s: Not a directory', path);
    const mode = ((settings.permissions?.folder ?? status.mode) & ~files.umask) | 0o700;
    const isNew = attempt(() => ensureFolder(files, destination, mode), 'cannot make directory %s', destination);
    if (isNew && settings.announce) context.stdout.write(`${path} -> ${destination}\n`);
    return isNew;
  });
  const isComplete = yield* copier.copy({ source, destination: below(source) });
  for (const { destination, status } of made) preserve(context, destination, status, settings.preserved);
  return isComplete;
}

export const cp = utility({
  summary: 'copy files and folders',
  operands: 'SOURCE... DESTINATION',
  options: OPTIONS,
  *run(args, context) {
    const { options, given, operands } = args;
    const { files } = context;
    const settings = { ...copySettings(args), announce: options.verbose && announcer(context) };
    const existing = given.map(({ key }) => key).findLast((key) => key === 'ask' || key === 'keep');
    const rules = { ...replacementSettings(context, options, existing), unlinks: options.unlinks };
    const { transfers, folder } = findTargets(files, options, operands);
    if (options.parents && folder === undefined)
      throw new Misuse('with --parents, the destination must be a directory');
    const copier = new Copier(context, new Replacement(context, rules), settings);
    const seen = new Set<Bytes>();

    function copy({ source, destination }: Transfer): Task<boolean> | undefined {
      const isRepeated = seen.has(source) && !rules.backups;
      seen.add(source);
      if (isRepeated) return void context.warn(sentence('warning: source file %s specified more than once', source));
      if (options.parents) return copyWithParents(context, copier, settings, source, folder!);
      // `cp -bf FILE FILE` is the idiom for making only a backup.
      if (rules.backups && options.force && source === destination && files.status(source, true)?.kind === 'file') {
        const plain = new Copier(context, new Replacement(context, {}), settings);
        return plain.copy({ source, destination: backupName(files, source, rules.backups) });
      }
      return copier.copy({ source, destination });
    }

    yield* eachFile(context, transfers, copy);
  },
});
