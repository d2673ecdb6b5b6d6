import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { ensureFolder } from '../../files/folders.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { compileNamePattern } from '../../shared/name-pattern.ts';
import { type Arguments, Information } from '../../shared/options.ts';
import { asPaths, baseName, parentOf } from '../../shared/paths.ts';
import { DamagedData } from '../decoding.ts';
import { Extractor, Status } from './extractor.ts';
import type { Member } from './format.ts';
import { infoListing, type Listing, longListing, nameRow, shortListing } from './listing.ts';
import { NotAnArchive, ZipReader } from './reader.ts';

const ZIPINFO_ONLY = {
  names: { short: '1', help: 'with -Z, print only the names' },
  namesWithTotals: { short: '2', help: 'with -Z, print only the names, but heed -h and -t' },
  short: { short: 's', help: 'with -Z, list as ls -l does (the default)' },
  medium: { short: 'm', help: 'with -Z, add the share that compression saves' },
  decimalTime: { short: 'T', help: 'with -Z, print times as YYYYMMDD.hhmmss' },
  heading: { short: 'h', help: 'with -Z, print the heading' },
} as const;

const INFO_OPTIONS = {
  ...ZIPINFO_ONLY,
  test: { short: 't', help: 'only check the members; with -Z, print the totals' },
  list: { short: 'l', help: 'list the members; with -Z, add their compressed sizes' },
  ignoreCase: { short: 'C', help: 'match names in either case' },
  exclude: { short: 'x', help: 'leave out the members that match the patterns after this' },
} as const;

const OPTIONS = {
  directory: { short: 'd', value: 'DIR', help: 'extract into this folder' },
  overwrite: { short: 'o', help: 'replace files without asking' },
  never: { short: 'n', help: 'never replace files' },
  update: { short: 'u', help: 'extract only what is missing or newer' },
  freshen: { short: 'f', help: 'extract only what exists and is newer' },
  junk: { short: 'j', help: 'extract without the folders' },
  keepTimes: { short: 'D', help: 'do not restore the times of folders; twice, nor those of files' },
  password: { short: 'P', value: 'PASSWORD', help: 'decrypt with this' },
  pipe: { short: 'p', help: 'extract to standard output' },
  cat: { short: 'c', help: 'extract to standard output, with the name before each member' },
  text: { short: 'a', help: 'give text files Unix line ends; twice, all files' },
  lowerCase: { short: 'L', help: 'put the names from MS-DOS in lower case; twice, all names' },
  owners: { short: 'X', help: 'restore owners' },
  specialBits: { short: 'K', help: 'restore the set-id and sticky bits' },
  verbose: { short: 'v', help: 'list the members with their compression and checksums' },
  comment: { short: 'z', help: "print only the archive's comment" },
  quiet: { short: 'q', help: 'print less; twice, even less' },
  info: { short: 'Z', help: 'list as zipinfo does' },
  ...INFO_OPTIONS,
} as const;

type Request = Arguments<typeof OPTIONS>;

function timesGiven({ given }: Request, option: keyof typeof OPTIONS): number {
  return given.filter(({ key }) => key === option).length;
}

/** The archives that an operand means. It may lack `.zip`, or be a pattern. */
function* findArchives(context: Context, operand: Bytes): Task<Bytes[]> {
  const { files } = context;
  const isFile = (path: Bytes): boolean => (files.status(path, true)?.kind ?? 'directory') !== 'directory';
  const folder = operand.slice(0, operand.lastIndexOf('/') + 1);
  yield* context.preload(parentOf(operand), true);
  const exact = [operand, `${operand}.zip`, `${operand}.ZIP`].find(isFile);
  if (exact !== undefined || !/[*?[]/.test(baseName(operand)) || !files.status(parentOf(operand), true))
    return exact === undefined ? [] : [exact];
  const pattern = compileNamePattern(baseName(operand), context.utf8);
  return files
    .list(parentOf(operand))
    .flatMap(({ name }) => (pattern.matchesVisible(name) && isFile(folder + name) ? folder + name : []));
}

/** Gives the members that the operands choose, and the patterns that chose none. */
function* select(
  context: Context,
  { operands, options }: Request,
  all: readonly Member[],
): Task<{ members: Member[]; idle: Bytes[] }> {
  const patterns = operands.slice(1);
  const cut = patterns.includes('-x') ? patterns.indexOf('-x') : patterns.length;
  const compile = (text: Bytes): { text: Bytes; matches: (name: Bytes) => boolean } => {
    const pattern = compileNamePattern(text, context.utf8, options.ignoreCase);
    return { text, matches: (name) => pattern.matches(name) };
  };
  const [wanted, unwanted] = [patterns.slice(0, cut).map(compile), patterns.slice(cut + 1).map(compile)];
  const idle = new Set(wanted.map(({ text }) => text));
  const members: Member[] = [];
  for (const member of all) {
    const matching = wanted.filter(({ matches }) => matches(member.name));
    for (const { text } of matching) idle.delete(text);
    if ((matching.length > 0 || wanted.length === 0) && !unwanted.some(({ matches }) => matches(member.name)))
      members.push(member);
    yield* settle(context.pace());
  }
  return { members, idle: [...idle] };
}

function listingFor(context: Context, request: Request, reader: ZipReader, path: Bytes): Listing | undefined {
  const { options, operands } = request;
  const without = (listing: Listing, lacks: Record<keyof Listing, unknown>): Listing => ({
    heading: lacks.heading ? '' : listing.heading,
    row: (member) => (lacks.row ? '' : listing.row(member)),
    footer: (members) => (lacks.footer ? '' : listing.footer(members)),
  });
  if (!options.info) {
    const listing = options.verbose ? longListing(context) : options.list && shortListing(context);
    const isBare = timesGiven(request, 'quiet') > 1;
    return listing && without(listing, { heading: isBare, row: false, footer: isBare });
  }
  const heading = `Archive:  ${path}\nZip file size: ${reader.size} bytes, number of entries: ${reader.members.length}\n`;
  const listing = infoListing(context, heading, options);
  if (options.names) return { heading: '', row: nameRow, footer: () => '' };
  const isStyled = options.short ?? options.medium ?? options.list ?? options.namesWithTotals;
  // Alone, -h and -t leave the members out. Patterns leave out the heading and totals that are not asked for.
  const isSummary = (options.heading ?? options.test) && !isStyled && operands.length === 1;
  const isTerse = isSummary || operands.length > 1 || options.namesWithTotals;
  return without(options.namesWithTotals ? { ...listing, row: nameRow } : listing, {
    heading: isTerse && !options.heading,
    row: isSummary,
    footer: isTerse && !options.test,
  });
}

function* extractAll(
  context: Context,
  request: Request,
  reader: ZipReader,
  members: readonly Member[],
  quiet: number,
): Task<number> {
  const { files } = context;
  const { directory, test, pipe, cat } = request.options;
  try {
    if (directory !== undefined) yield* context.preload(directory);
    if (directory !== undefined && !test && !pipe && !cat && members.length > 0)
      ensureFolder(files, directory, 0o777 & ~files.umask);
  } catch (error) {
    throw isSystemError(error)
      ? new Failure(`cannot create extraction directory: ${directory}: ${error.message}`, Status.damage)
      : error;
  }
  const extractor = new Extractor(context, reader, {
    ...request.options,
    quiet,
    keepTimes: timesGiven(request, 'keepTimes'),
    text: timesGiven(request, 'text'),
    lowerCase: timesGiven(request, 'lowerCase'),
  });
  for (const member of members) yield* extractor.extract(member);
  extractor.finish();
  return extractor.status;
}

function* handleArchive(context: Context, request: Request, path: Bytes): Task<number> {
  const { stdout } = context;
  const { options } = request;
  const quiet = options.pipe ? 2 : timesGiven(request, 'quiet');
  const isPartial = request.operands.length > 1;
  if (quiet === 0 && !options.info) stdout.write(`Archive:  ${path}\n`);
  const input = yield* context.open(path);
  if (input.channel.status().kind !== 'file')
    throw new NotAnArchive('An archive can be read only from a regular file.');
  const reader = yield* ZipReader.open(context, input.channel);
  if (reader.shift > 0)
    context.post(
      `warning [${path}]:  ${reader.shift} extra bytes at beginning or within zipfile\n  (attempting to process anyway)\n`,
    );
  if (reader.members.length === 0) context.post(`warning [${path}]:  zipfile is empty\n`);
  const showsComment = reader.comment !== '' && !options.info && (quiet === 0 || options.comment);
  if (showsComment) stdout.write(reader.comment.replaceAll('\r', '').replaceAll('\x1b', '^[').replace(/\n?$/, '\n'));
  if (options.comment || reader.members.length === 0) return Number(reader.members.length === 0);
  const { members, idle } = yield* select(context, request, reader.members);
  const listing = listingFor(context, request, reader, path);
  let status = reader.shift > 0 ? Status.warning : 0;
  if (listing) {
    stdout.write(listing.heading);
    for (const member of members) {
      stdout.write(listing.row(member));
      yield* settle(context.pace());
    }
    stdout.write(listing.footer(members));
  } else status = Math.max(status, yield* extractAll(context, request, reader, members, quiet));
  input.close();
  const missed = listing && !options.info ? [] : idle;
  const caution = missed.map((pattern) => `caution: filename not matched:  ${pattern}\n`).join('');
  if (options.test && !listing) stdout.write(caution);
  else if (caution !== '') context.post(caution);
  if (status <= Status.warning && (missed.length > 0 || members.length === 0)) status = Status.noMatch;
  const scope = isPartial
    ? `${path} for the ${members.length} file${members.length === 1 ? '' : 's'} tested`
    : `compressed data of ${path}`;
  if (options.test && !listing && quiet < 2)
    stdout.write(
      status > Status.warning ? `At least one error was detected in ${path}.\n` : `No errors detected in ${scope}.\n`,
    );
  return status;
}

function* run(request: Request, context: Context): Task<number> {
  const { options, operands } = request;
  // Scripts run it so to see whether it is there.
  if (operands.length === 0 && request.given.every(({ key }) => key === 'verbose' || key === 'heading'))
    throw new Information(options.verbose ? 'version' : 'help');
  if (operands.length === 0) throw new Misuse('missing archive');
  if (options.exclude) throw new Misuse('-x must stand alone, after the archive');
  const foreign = options.info ? ['verbose', 'comment'] : Object.keys(ZIPINFO_ONLY);
  if (request.given.some(({ key }) => foreign.includes(key)))
    throw new Unsupported('unsupported combination of options with or without -Z', Status.usage);
  const [operand] = asPaths(context.files, operands);
  const paths = yield* findArchives(context, operand);
  if (paths.length === 0)
    throw new Failure(` cannot find or open ${operand}, ${operand}.zip or ${operand}.ZIP.`, Status.notFound);
  let worst = 0;
  for (const path of paths) {
    if (path !== paths[0] && !options.quiet && !options.pipe) context.stdout.write('\n');
    try {
      worst = Math.max(worst, yield* handleArchive(context, request, path));
    } catch (error) {
      if (!(error instanceof DamagedData) && !isSystemError(error)) throw error;
      context.warn(`${path}: ${error.message}`);
      worst = Math.max(worst, error instanceof NotAnArchive || isSystemError(error) ? Status.notFound : Status.severe);
    }
  }
  return worst;
}

const COMMON = {
  operands: 'ARCHIVE [MEMBER]... [-x MEMBER...]',
  modelledOn: 'Info-ZIP',
  rewrite: (arg: Bytes) => (arg === '-x' ? ('operand' as const) : undefined),
  usageStatus: Status.usage,
};

export const unzip = utility({
  ...COMMON,
  summary: 'extract, list or check the members of a zip archive',
  options: OPTIONS,
  run,
});

export const zipinfo = utility({
  ...COMMON,
  summary: 'list the members of a zip archive, as unzip -Z does',
  options: INFO_OPTIONS,
  run: (request, context) => run({ ...request, options: { ...request.options, info: true } }, context),
});
