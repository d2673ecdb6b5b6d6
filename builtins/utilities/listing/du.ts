import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { formatFileTime } from '../shared/file-facts.ts';
import { listedNameFault } from '../shared/name-list.ts';
import { compileNamePattern } from '../shared/name-pattern.ts';
import { parseCount, parseSize } from '../shared/numbers.ts';
import type { Arguments } from '../shared/options.ts';
import { quoted, quotedIfNeeded } from '../shared/quote.ts';
import { Tally, type Usage } from './tally.ts';
import { FULL_ISO, LONG_ISO, TIME_WORDS } from './times.ts';
import { blocksOf, humanUnit, parseUnit, type Unit, usualBlocks } from './units.ts';

const OPTIONS = {
  all: { short: 'a', long: 'all', help: 'show files too, not only folders' },
  summarize: { short: 's', long: 'summarize', help: 'show only the operands' },
  depth: { short: 'd', long: 'max-depth', value: 'N', help: 'show only what is at most N levels down' },
  total: { short: 'c', long: 'total', help: 'end with the sum of all operands' },
  threshold: { short: 't', long: 'threshold', value: 'SIZE', help: 'leave out what is smaller, or with -SIZE larger' },
  separate: { short: 'S', long: 'separate-dirs', help: 'do not count the folders in a folder' },
  apparent: { long: 'apparent-size', help: 'count the lengths of files, not the space that they take' },
  bytes: { short: 'b', long: 'bytes', help: 'like --apparent-size --block-size=1' },
  inodes: { long: 'inodes', help: 'count files, not space' },
  human: { short: 'h', long: 'human-readable', help: 'show sizes such as 1.5K and 12M' },
  si: { long: 'si', help: 'like -h, in powers of 1000' },
  kibibytes: { short: 'k', help: 'like --block-size=1K' },
  mebibytes: { short: 'm', help: 'like --block-size=1M' },
  blockSize: { short: 'B', long: 'block-size', value: 'SIZE', help: 'show sizes in this unit' },
  countLinks: { short: 'l', long: 'count-links', help: 'count a file again for each hard link' },
  always: { short: 'L', long: 'dereference', help: 'follow all symbolic links' },
  roots: { short: 'DH', long: 'dereference-args', help: 'follow the symbolic links that are operands' },
  never: { short: 'P', long: 'no-dereference', help: 'never follow symbolic links (the default)' },
  oneDevice: { short: 'x', long: 'one-file-system', help: 'leave out what is on other file systems' },
  exclude: { long: 'exclude', value: 'PATTERN', help: 'leave out files that match' },
  excludeFrom: { short: 'X', long: 'exclude-from', value: 'FILE', help: 'read such patterns from this file' },
  operandsFrom: { long: 'files0-from', value: 'FILE', help: 'read operands that end in NUL bytes from this file' },
  time: { long: 'time', value: 'WORD', optional: true, help: 'show the latest change, or with atime or ctime that' },
  timeStyle: { long: 'time-style', value: 'STYLE', help: 'full-iso, long-iso, iso or +FORMAT' },
  null: { short: '0', long: 'null', help: 'end each line with a NUL byte' },
} as const;

type Args = Arguments<typeof OPTIONS>;

const UNITS: Readonly<Partial<Record<keyof typeof OPTIONS, Unit>>> = {
  bytes: blocksOf(1),
  human: humanUnit(1024),
  si: humanUnit(1000),
  kibibytes: blocksOf(1024),
  mebibytes: blocksOf(1024 ** 2),
};

function chooseUnit({ options, given }: Args, context: Context): Unit {
  const units = given.map(({ key, value }) => (key === 'blockSize' ? parseUnit(value) : UNITS[key]));
  const unit = units.findLast(Boolean) ?? usualBlocks(context, 'DU_BLOCK_SIZE');
  return options.inodes && unit !== UNITS.human && unit !== UNITS.si ? blocksOf(1) : unit;
}

function chooseDepth({ options }: Args): number {
  const depth = options.depth === undefined ? undefined : parseCount(options.depth, 'maximum depth');
  if (options.summarize && options.all) throw new Misuse('cannot both summarize and show all entries');
  if (options.summarize && depth) throw new Misuse(`warning: summarizing conflicts with --max-depth=${depth}`);
  return depth ?? (options.summarize ? 0 : Infinity);
}

function sizeFilter(threshold: Bytes = '0'): (size: number) => boolean {
  const limit = parseSize(threshold.replace(/^-/, ''), '--threshold argument');
  if (threshold === '-0') throw new Failure("invalid --threshold argument: '-0'");
  return threshold[0] === '-' ? (size) => size <= limit : (size) => size >= limit;
}

function timeFormat({ options }: Args, { host }: Context): Bytes {
  const inherited = host.variable('TIME_STYLE')?.replace(/^posix-|^locale$|\n[^]*/g, '');
  const style = options.timeStyle ?? (inherited || 'long-iso');
  if (style[0] === '+') return style.slice(1);
  return choose(style, { 'full-iso': FULL_ISO, 'long-iso': LONG_ISO, iso: '%Y-%m-%d' }, 'time style');
}

function* readList(context: Context, path: Bytes, delimiter: Bytes): Task<Bytes[]> {
  try {
    const text = yield* (yield* context.open(path)).all();
    return text === '' ? [] : (text.endsWith(delimiter) ? text.slice(0, -1) : text).split(delimiter);
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${quotedIfNeeded(path)}: ${error.message}`) : error;
  }
}

/** A pattern may match the whole path, or what follows any of its slashes. */
function* exclusion({ given }: Args, context: Context): Task<(path: Bytes) => boolean> {
  const patterns = given.filter(({ key }) => key === 'exclude').map(({ value }) => value);
  for (const { value } of given.filter(({ key }) => key === 'excludeFrom'))
    patterns.push(...(yield* readList(context, value, '\n')).map((line) => line.trimEnd()).filter(Boolean));
  const globs = patterns
    .flatMap((pattern) => [pattern, `*/${pattern}`])
    .map((pattern) => compileNamePattern(pattern, context.utf8));
  return (path) => globs.some((glob) => glob.matches(path));
}

function* chooseRoots({ options, operands }: Args, context: Context): Task<readonly Bytes[]> {
  if (options.operandsFrom === undefined) return operands.length > 0 ? operands : ['.'];
  if (operands.length === 0) return yield* readList(context, options.operandsFrom, '\0');
  throw new Misuse(`extra operand ${quoted(operands[0])}\nfile operands cannot be combined with --files0-from`);
}

export const du = utility({
  summary: 'show how much space files and folders take',
  operands: '[FILE]...',
  options: OPTIONS,
  *run(args, context) {
    const { options, given } = args;
    const [unit, depth, passes] = [chooseUnit(args, context), chooseDepth(args), sizeFilter(options.threshold)];
    const dateFormat = options.time === undefined ? undefined : timeFormat(args, context);
    const print = ({ size, latest }: Usage, name: Bytes): void => {
      const date = dateFormat === undefined ? '' : `${formatFileTime(context, dateFormat, latest ?? 0n)}\t`;
      context.stdout.write(`${unit(size)}\t${date}${name}${options.null ? '\0' : '\n'}`);
    };
    const isApparent = options.apparent ?? options.bytes;
    const roots = yield* chooseRoots(args, context);
    const following = given
      .map(({ key }) => key)
      .findLast((key) => key === 'always' || key === 'roots' || key === 'never');
    const tally = new Tally(context, {
      following: following ?? 'never',
      staysOnDevice: options.oneDevice ?? false,
      separatesFolders: options.separate ?? false,
      remembers: options.countLinks ? 'nothing' : roots.length > 1 || following === 'always' ? 'everything' : 'links',
      time: options.time ? choose(options.time, TIME_WORDS, '--time') : 'modified',
      isExcluded: yield* exclusion(args, context),
      measure: ({ size, blocks }: FileStatus) => (options.inodes ? 1 : isApparent ? size : 512 * blocks),
      report(usage, entry) {
        const isShown = entry.depth === 0 || (entry.depth <= depth && (entry.kind === 'directory' || options.all));
        if (isShown && passes(usage.size)) print(usage, entry.path);
      },
    });
    if (options.summarize && options.depth) context.warn('warning: -s means --max-depth=0 already');
    if (options.inodes && isApparent) context.warn('warning: --apparent-size and -b have no effect with --inodes');
    for (const [index, root] of roots.entries()) {
      const fault = listedNameFault(root, options.operandsFrom, index);
      if (fault) context.fail(fault);
      else yield* tally.count(root.replace(/(?<!\/)\/+$/, '/'));
      // Each operand may take long, so its line is not held back.
      if (context.stdout.channel?.isTerminal()) yield* context.stdout.flush();
    }
    if (options.total) print(tally.total, 'total');
  },
});
