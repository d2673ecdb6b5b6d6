import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import type { Arguments } from '../shared/options.ts';
import { joinPath, parentOf } from '../shared/paths.ts';
import { ALL_ATTRIBUTES, type Attribute, preserve } from './attributes.ts';
import { backupName } from './backups.ts';
import { checkContext, CONTEXT_OPTION } from './contexts.ts';
import { announcer, Copier, type CopySettings } from './copier.ts';
import { ancestorsOf, ensureFolder } from './folders.ts';
import { entryPath, isDirectory, withoutTrailingSlashes } from './lookup.ts';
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
  preserve: {
    long: 'preserve',
    value: 'LIST',
    optional: true,
    help: 'keep mode, ownership, timestamps, links, xattr or all',
  },
  discard: { long: 'no-preserve', value: 'LIST', help: 'do not keep these' },
  force: { short: 'f', long: 'force', help: 'remove a destination that cannot be opened' },
  unlinks: { long: 'remove-destination', help: 'remove each destination first' },
  ...REPLACEMENT_OPTIONS,
  hard: { short: 'l', long: 'link', help: 'make hard links in place of copies' },
  symbolic: { short: 's', long: 'symbolic-link', help: 'make symbolic links in place of copies' },
  parents: { long: 'parents', help: 'repeat the path of each source below the destination' },
  oneFileSystem: { short: 'x', long: 'one-file-system', help: 'do not enter other file systems' },
  reflink: { long: 'reflink', value: 'WHEN', optional: true, help: 'auto or never: both make an ordinary copy' },
  sparse: {
    long: 'sparse',
    value: 'WHEN',
    help: 'make holes for zeros: auto (as the source has them), always or never',
  },
  attributesOnly: { long: 'attributes-only', help: 'copy no data' },
  readsSpecialFiles: { long: 'copy-contents', help: 'with -R, read named pipes and devices like any file' },
  context: CONTEXT_OPTION,
  strip: STRIP_OPTION,
  ...TARGET_OPTIONS,
  verbose: { short: 'v', long: 'verbose', help: 'name each file that is copied' },
} as const;

const WHEN = { auto: 'auto', always: 'always', never: 'never' } as const;
const USUAL_ATTRIBUTES = 'mode,ownership,timestamps';
const ATTRIBUTE_NAMES: Readonly<Record<string, readonly Attribute[]>> = {
  ...Object.fromEntries(ALL_ATTRIBUTES.map((attribute) => [attribute, [attribute]])),
  all: ALL_ATTRIBUTES,
  context: [],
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
  if (options.reflink !== undefined && choose(options.reflink || 'always', WHEN, '--reflink') === 'always')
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
    sparse: choose(options.sparse ?? 'auto', WHEN, '--sparse'),
    attributesOnly: options.attributesOnly,
    readsSpecialFiles: options.readsSpecialFiles,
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
  const parents = (isDirectory(files, parentOf(below(source))) ? [] : ancestorsOf(source)).map((path) => ({
    source: path,
    destination: below(path),
    status: attempt(() => files.requireStatus(path, true), 'failed to get attributes of %s', path),
  }));
  const modeFor = ({ mode }: FileStatus): number => (settings.permissions?.folder ?? mode) & ~files.umask;
  const made = parents.filter(({ source: path, destination, status }) => {
    if (status.kind !== 'directory') throw new FileFailure('failed to get attributes of %s: Not a directory', path);
    const mode = modeFor(status) | 0o700;
    const isNew = attempt(() => ensureFolder(files, destination, mode), 'cannot make directory %s', destination);
    if (isNew && settings.announce) context.stdout.write(`${path} -> ${destination}\n`);
    return isNew;
  });
  try {
    return yield* copier.copy({ source, destination: below(source) });
  } finally {
    for (const parent of parents.reverse()) {
      const { destination, status } = parent;
      if (made.includes(parent) && ~modeFor(status) & 0o700)
        attempt(() => files.setMode(destination, modeFor(status)), 'setting permissions for %s', destination);
      preserve(context, destination, status, settings.preserved, parent.source);
    }
  }
}

export const cp = utility({
  summary: 'copy files and folders',
  operands: 'SOURCE... DESTINATION',
  options: OPTIONS,
  *run(args, context) {
    const { options, given } = args;
    const { files } = context;
    checkContext(context, options);
    const needsAttributes = given.some(({ key, value }) => key === 'preserve' && /(?:^|,)x/.test(value));
    if (needsAttributes && !files.extended()) throw new Unsupported('unsupported attribute: xattr');
    const settings = { ...copySettings(args), announce: options.verbose && announcer(context) };
    const existing = given.map(({ key }) => key).findLast((key) => key === 'ask' || key === 'keep');
    const rules = {
      ...replacementSettings(context, options, existing),
      unlinks: options.unlinks,
      force: options.force,
    };
    const { transfers, folder } = findTargets(files, args);
    if (options.parents && folder === undefined)
      throw new Misuse('with --parents, the destination must be a directory');
    const copier = new Copier(context, new Replacement(context, rules), settings);
    const seen = new Map<Bytes, Bytes[]>();

    /** The status of a source that was named before, in whatever spelling. */
    function repetition({ source, destination }: Transfer): FileStatus | undefined {
      const earlier = seen.get(destination) ?? [];
      seen.set(destination, [...earlier, source]);
      const isRepeated = earlier.some((other) => entryPath(files, other) === entryPath(files, source));
      return isRepeated ? files.status(source, settings.follow !== 'none') : undefined;
    }

    function copy({ source, destination }: Transfer): Task<boolean> | undefined {
      const repeated = rules.backups ? undefined : repetition({ source, destination });
      if (repeated) {
        const kind = repeated.kind === 'directory' ? 'directory' : 'file';
        return void context.warn(sentence(`warning: source ${kind} %s specified more than once`, source));
      }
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
