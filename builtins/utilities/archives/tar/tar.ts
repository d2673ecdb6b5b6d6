import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Instant } from '../../../../src/calendar/instant.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { parseCount, parseSize } from '../../shared/numbers.ts';
import { OptionParser } from '../../shared/options.ts';
import { asPaths } from '../../shared/paths.ts';
import { QUOTING_STYLES } from '../../shared/quoting-styles.ts';
import { type ArchiveFile, ArchiveWriter } from './archive-file.ts';
import { chosenCompression } from './compression.ts';
import { concatenate, deleteMembers } from './editing.ts';
import { chooseFormat } from './formats.ts';
import { BLOCK, type Member } from './header.ts';
import { OPTIONS, rewrite, type TarArguments } from './options.ts';
import { parseOverrides } from './overrides.ts';
import { Packer, type PackingRules } from './packer.ts';
import { Reporter } from './reporter.ts';
import { Selection } from './selection.ts';
import { tagsOf } from './tags.ts';
import { parseTransforms } from './transform.ts';
import { unpack } from './unpack.ts';
import { mutedWarnings } from './warnings.ts';

const FAILURE = 2;

const LARGEST_RECORD = 1 << 24;
const ACTIONS = ['create', 'append', 'update', 'concatenate', 'delete', 'compare', 'list', 'extract'] as const;

/** The options in TAR_OPTIONS come before those of the command line. */
function withDefaults({ host }: Context, args: TarArguments): TarArguments {
  const text = host.variable('TAR_OPTIONS')?.trim();
  if (!text) return args;
  if (/["'\\]/.test(text)) throw new Unsupported('quoting in TAR_OPTIONS is not supported', FAILURE);
  const { options, given, operands } = new OptionParser(OPTIONS, {}, FAILURE).parse(text.split(/\s+/));
  if (operands.length > 0) throw new Misuse('non-option arguments in TAR_OPTIONS');
  return { ...args, options: { ...options, ...args.options }, given: [...given, ...args.given] };
}

function checkOptions({ options, given }: TarArguments): void {
  const actions = ACTIONS.filter((action) => options[action]).length;
  if (actions !== 1)
    throw new Misuse(
      `You must specify ${actions > 1 ? 'only ' : ''}one of the options -A, -c, -d, -r, -t, -u, -x and --delete`,
    );
  if ([options.keep, options.skipOld, options.keepNewer, options.overwrite, options.unlink].filter(Boolean).length > 1)
    throw new Misuse('Only one of the options for files that exist can be used');
  if (options.clamp && options.mtime === undefined)
    throw new Misuse('--clamp-mtime needs a date specified using --mtime');
  if (given.filter(({ key }) => key === 'file').length > 1) throw new Misuse('Only one archive can be named');
  const { sort = 'name' } = options;
  if (sort !== 'name' && sort !== 'none') throw new Unsupported(`unsupported order: ${sort}`, FAILURE);
  if (options.absolute && options.extract && !options.toStdout)
    throw new Unsupported('unsupported option: -P with -x, which would write outside the target folder', FAILURE);
  if (options.topLevel !== undefined && /^\/|(?:^|\/)\.\.(?![^/])/.test(options.topLevel))
    throw new Unsupported('--one-top-level is supported only for a folder inside the target folder', FAILURE);
  if (options.ownOwnerOnly && options.create) throw new Unsupported('unsupported option: -o with -c', FAILURE);
}

function archiveFile({ host, files }: Context, args: TarArguments): ArchiveFile {
  const { file = host.variable('TAPE') ?? '-', blocks = '20', record, ignoreZeros } = args.options;
  const [path] = asPaths(files, [file]);
  const recordSize = record ? parseSize(record, 'record size') : BLOCK * parseCount(blocks, 'blocking factor', 1);
  if (recordSize === 0 || recordSize % BLOCK || recordSize > LARGEST_RECORD)
    throw new Misuse('Record size must be a multiple of 512, up to 16 MiB');
  return { path, compression: chosenCompression(args, path), recordSize, ignoreZeros };
}

function reporterFor(context: Context, { options, given }: TarArguments, toStderr: boolean): Reporter {
  const style = QUOTING_STYLES.find((name) => name === (options.quoting ?? 'escape'));
  if (!style) throw new Unsupported(`unknown quoting style '${options.quoting}'`, FAILURE);
  const level = options.utc ? 2 : given.filter(({ key }) => key === 'verbose' || key === 'list').length;
  const muted = mutedWarnings(given.flatMap(({ key, value }) => (key === 'warning' ? value : [])));
  return new Reporter(context, { ...options, style, level, muted, toStderr });
}

/** Gives the archive's size. */
function* pack(context: Context, file: ArchiveFile, rules: PackingRules): Task<number> {
  const { options, selection } = rules;
  if (options.create && selection.operands.length === 0 && options.namesFrom === undefined)
    throw new Misuse('Cowardly refusing to create an empty archive');
  const archived = context.budget.keep(new Map<Bytes, Instant>());
  const note = ({ name, modified }: Member): void => {
    const key = withoutTrailingSlashes(name);
    if (options.update && modified >= (archived.get(key) ?? modified)) archived.set(key, modified);
  };
  const writer = yield* options.create
    ? ArchiveWriter.create(context, file)
    : ArchiveWriter.extend(context, file, note);
  yield* new Packer(context, writer, rules, archived).pack();
  for (const option of selection.idle) context.fail(`${option} has no effect: it applies only to the names after it`);
  return writer.size;
}

export const tar = utility({
  summary: 'make, list and extract archives',
  operands: '[FILE]...',
  options: OPTIONS,
  rewrite,
  failureStatus: FAILURE,
  *run(commandLine, context) {
    const args = withDefaults(context, commandLine);
    const { options, given } = args;
    checkOptions(args);
    const file = archiveFile(context, args);
    const expressions = given.flatMap(({ key, value }) => (key === 'transform' ? value : []));
    const transform = parseTransforms(expressions, context.utf8);
    const override = parseOverrides(context, options);
    const strip = parseCount(options.strip ?? '0', 'number of elements');
    const isPacking = options.create ?? options.append ?? options.update;
    const format = isPacking && chooseFormat(args);
    const reporter = reporterFor(context, args, isPacking ? file.path === '-' : options.toStdout === true);
    const isWriting = isPacking ?? options.concatenate;
    if (options.occurrence !== undefined && (isWriting ?? (options.name ?? options.namesFrom) === undefined))
      throw new Misuse('--occurrence is only for the named members of an archive');
    const selection = new Selection(context);
    yield* selection.gather(args);
    const rules = { options, selection, reporter, transform };
    let size: number | undefined;
    if (format) size = yield* pack(context, file, { ...rules, override, format, tags: tagsOf(args) });
    else if (options.concatenate) size = yield* concatenate(context, file, selection);
    else if (options.delete) yield* deleteMembers(context, file, selection);
    else size = yield* unpack(context, file, args, { ...rules, strip });
    if (!isWriting) for (const { name } of selection.missing()) reporter.fail(name, 'Not found in archive');
    if (options.totals && size !== undefined) context.post(`Total bytes ${isWriting ? 'written' : 'read'}: ${size}\n`);
    if (context.status === FAILURE) context.warn('Exiting with failure status due to previous errors');
  },
});
