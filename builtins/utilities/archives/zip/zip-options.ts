import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Arguments } from '../../shared/options.ts';

export const Status = { damage: 3, nothingToDo: 12, output: 15, usage: 16, unreadable: 18 } as const;

export const OPTIONS = {
  recursive: { short: 'r', long: 'recurse-paths', help: 'also add all that is in folders' },
  exclude: { short: 'x', long: 'exclude', value: 'PATTERN', help: 'leave out what matches this or the words after it' },
  include: { short: 'i', long: 'include', value: 'PATTERN', help: 'take only what matches this or the words after it' },
  namesFromInput: { short: '@', long: 'names-stdin', help: 'read names from standard input' },
  patterns: { short: 'R', long: 'recurse-patterns', help: 'add the files below here that match the operands' },
  since: {
    short: 't',
    long: 'from-date',
    value: 'DATE',
    help: 'take only the files of this day, YYYY-MM-DD, or later',
  },
  mustMatch: { long: 'must-match', help: 'fail where an operand names no file (also -MM)' },
  show: { long: 'show-files', help: 'only list the members of an archive (also -sf)' },
  output: {
    short: 'O',
    long: 'output-file',
    value: 'FILE',
    help: 'write the changed archive here, and keep the old one',
  },
  comment: { short: 'z', long: 'archive-comment', help: "read the archive's comment from standard input" },
  latestTime: { short: 'o', long: 'latest-time', help: 'give the archive the time of its newest member' },
  dosEnds: { short: 'l', long: 'to-crlf', help: 'store text with CR LF line ends' },
  unixEnds: { long: 'from-crlf', help: 'store text with LF line ends (also -ll)' },
  method: { short: 'Z', long: 'compression-method', value: 'METHOD', help: 'store or deflate' },
  verbose: { short: 'v', long: 'verbose', help: 'give the sizes of each member' },
  junk: { short: 'j', long: 'junk-paths', help: 'store names without their folders' },
  noFolders: { short: 'D', long: 'no-dir-entries', help: 'make no members for folders' },
  symlinks: { short: 'y', long: 'symlinks', help: 'store symbolic links, not the files behind them' },
  noExtra: { short: 'X', long: ['no-extra', 'strip-extra'], help: 'store no owners and no exact times' },
  update: { short: 'u', long: 'update', help: 'replace only the members that are older than their files' },
  freshen: { short: 'f', long: 'freshen', help: 'like -u, but add nothing' },
  sync: { long: 'filesync', help: 'replace what differs, and drop the members that are not named (also -FS)' },
  delete: { short: 'd', long: 'delete', help: 'drop the members that match the operands' },
  grow: { short: 'g', long: 'grow', help: 'add to the archive (the default)' },
  move: { short: 'm', long: 'move', help: 'remove the files once the archive is complete' },
  test: { short: 'T', long: 'test', help: 'check the archive afterwards, before -m removes anything' },
  password: {
    short: 'P',
    long: 'password',
    value: 'PASSWORD',
    help: 'encrypt with this, by the weak traditional cipher',
  },
  storedSuffixes: {
    short: 'n',
    long: 'suffixes',
    value: 'LIST',
    help: 'do not compress names with these endings, which colons divide',
  },
  quiet: { short: 'q', long: 'quiet', help: 'do not name each member' },
  0: { short: '0', long: 'store', help: 'do not compress' },
  ...Object.fromEntries([...'123456789'].map((level) => [level, { short: level, help: `compress at level ${level}` }])),
} as const;

export type ZipArguments = Arguments<typeof OPTIONS>;

/** Ends a list of patterns. */
const END_OF_LIST = '@';

const PAIRS: Readonly<Record<string, Bytes>> = {
  FS: '--filesync',
  MM: '--must-match',
  sf: '--show-files',
  ll: '--from-crlf',
};

export function rewrite(arg: Bytes): Bytes[] | undefined {
  const [, option, pattern] = /^(-[xi]|--(?:ex|in)clude(?==))=?(.+)/s.exec(arg) ?? [];
  // A pattern that is attached starts no list.
  if (option) return [`${option}${option.length > 2 ? '=' : ''}${pattern}`, `-x${END_OF_LIST}`];
  if (arg === '-h') return ['--help'];
  // Some pairs of letters are options of their own, and must not be read as two.
  if (/^-[\drqyXjD]*(?:d[bcdgsuv]|f[dz]|T[T]|DF|nw|l[afi]|tt|RE)/.test(arg))
    throw new Unsupported(`unsupported option '${arg}'`, Status.usage);
  const [, before, pair, after] = /^-([\drqyXjDv]*)(FS|MM|sf|ll)(.*)/.exec(arg) ?? [];
  return pair === undefined ? undefined : [PAIRS[pair], ...(before + after === '' ? [] : [`-${before}${after}`])];
}

/** The operands that directly follow `-x` or `-i` are patterns too. */
export function sortWords(args: ZipArguments): Record<'name' | 'exclude' | 'include', Bytes[]> {
  const { given, operands, beforeEnd = operands.length, optionsBefore = [] } = args;
  const lists = { name: [] as Bytes[], exclude: [] as Bytes[], include: [] as Bytes[] };
  const listOf = ({ key, value }: ZipArguments['given'][number]): Bytes[] | undefined =>
    (key === 'exclude' || key === 'include') && value !== END_OF_LIST ? lists[key] : undefined;
  for (const option of given) listOf(option)?.push(option.value);
  let ended = 0;
  operands.forEach((operand, index) => {
    const count = optionsBefore[index];
    const list = count > ended && index < beforeEnd ? listOf(given[count - 1]) : undefined;
    if (list && operand === END_OF_LIST) ended = count;
    else (list ?? lists.name).push(operand);
  });
  return lists;
}
