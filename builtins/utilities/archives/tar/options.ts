import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Arguments } from '../../shared/options.ts';

export const OPTIONS = {
  create: { short: 'c', long: 'create', help: 'make an archive' },
  append: { short: 'r', long: 'append', help: 'add files to the end of an archive' },
  update: { short: 'u', long: 'update', help: 'add the files that are newer than those in an archive' },
  list: { short: 't', long: 'list', help: 'list the members' },
  extract: { short: 'x', long: ['extract', 'get'], help: 'extract the members' },
  file: { short: 'f', long: 'file', value: 'ARCHIVE', help: 'the archive, or - for standard input or output' },
  gzip: { short: 'z', long: ['gzip', 'gunzip', 'ungzip'], help: 'compress with gzip' },
  bySuffix: { short: 'a', long: 'auto-compress', help: 'compress as the name of the archive says' },
  format: { short: 'H', long: 'format', value: 'FORMAT', help: 'write this format, which must be gnu' },
  ignoreZeros: { short: 'i', long: 'ignore-zeros', help: 'read on past the end mark of an archive' },
  verbose: { short: 'v', long: 'verbose', help: 'name each member; twice, or with -t, give details' },
  fullTime: { long: 'full-time', help: 'give seconds in the details' },
  showTransformed: { long: 'show-transformed-names', help: 'name members as they are after renaming' },
  name: { long: 'add-file', value: 'FILE', help: 'the same as an operand, but it may start with a dash' },
  directory: { short: 'C', long: 'directory', value: 'DIR', help: 'take the names that follow from this folder' },
  namesFrom: { short: 'T', long: 'files-from', value: 'FILE', help: 'read names from this file' },
  null: { long: 'null', help: 'the names in the lists that follow end in NUL bytes' },
  verbatim: { long: 'verbatim-files-from', help: 'take the lines of the lists that follow as they are' },
  exclude: { long: 'exclude', value: 'PATTERN', help: 'leave out what matches' },
  excludeFrom: { short: 'X', long: 'exclude-from', value: 'FILE', help: 'leave out what matches a line of this file' },
  excludeVcs: { long: 'exclude-vcs', help: 'leave out the files of version control systems' },
  wildcards: { long: 'wildcards', help: 'the names that follow are patterns' },
  noWildcards: { long: 'no-wildcards', help: 'the names and exclusions that follow are not patterns' },
  anchored: { long: 'anchored', help: 'the patterns that follow match from the start of a name' },
  unanchored: { long: 'no-anchored', help: 'the patterns that follow may match after any slash' },
  recursion: { long: 'recursion', help: 'a folder stands for its contents too (the default)' },
  noRecursion: { long: 'no-recursion', help: 'a folder stands only for itself' },
  strip: { long: 'strip-components', value: 'N', help: 'extract without the first N components of each name' },
  transform: { long: ['transform', 'xform'], value: 'EXPRESSION', help: "rename members, as with sed's s command" },
  absolute: { short: 'P', long: 'absolute-names', help: 'store and list names with their leading / or ../' },
  follow: { short: 'h', long: 'dereference', help: 'store the files behind symbolic links' },
  oneFileSystem: { long: 'one-file-system', help: 'do not enter other file systems' },
  sort: { long: 'sort', value: 'ORDER', help: 'name or none: both store a folder in the order of its names' },
  owner: { long: 'owner', value: 'USER', help: 'store this owner: NAME, ID or NAME:ID' },
  group: { long: 'group', value: 'GROUP', help: 'store this group: NAME, ID or NAME:ID' },
  mode: { long: 'mode', value: 'MODE', help: 'store modes with this change, written as for chmod' },
  mtime: { long: 'mtime', value: 'DATE', help: 'store this time, or that of the file if it starts with . or /' },
  numericOwner: { long: 'numeric-owner', help: 'use the numbers of owners, not their names' },
  lenient: { long: 'ignore-failed-read', help: 'only warn about files that cannot be read' },
  removeFiles: { long: 'remove-files', help: 'remove the files once the archive is complete' },
  toStdout: { short: 'O', long: 'to-stdout', help: 'extract to standard output' },
  keep: { short: 'k', long: 'keep-old-files', help: 'fail rather than replace a file' },
  skipOld: { long: 'skip-old-files', help: 'quietly leave files that exist' },
  overwrite: { long: 'overwrite', help: 'replace files that exist (the default)' },
  keepFolders: { long: 'no-overwrite-dir', help: 'leave the attributes of folders that exist' },
  touch: { short: 'm', long: 'touch', help: 'do not restore times' },
  sameMode: {
    short: 'p',
    long: ['preserve-permissions', 'same-permissions'],
    help: 'restore modes exactly (the default for root)',
  },
  maskedMode: { long: 'no-same-permissions', help: 'apply the umask to modes' },
  sameOwner: { long: 'same-owner', help: 'restore owners (the default for root)' },
  ownOwner: { long: 'no-same-owner', help: 'do not restore owners' },
  ownOwnerOnly: { short: 'o', help: 'with -x, the same as --no-same-owner' },
  plain: { long: ['no-xattrs', 'no-acls', 'no-selinux'], help: 'leave out extended attributes (always so)' },
  warning: { long: 'warning', value: 'KEYWORD', help: 'turn a kind of warning on, or off with no-KEYWORD' },
} as const;

export type TarArguments = Arguments<typeof OPTIONS>;

/**
 * A first argument without a dash is a bundle of options, whose values follow in the same order. Operands become
 * options too, because it matters which options stand before them.
 */
export function rewrite(arg: Bytes, index: number): Bytes[] | undefined {
  if (arg.length > 1 && arg[0] === '-') return undefined;
  return index === 0 ? [...arg].map((letter) => `-${letter}`) : [`--add-file=${arg}`];
}
