import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant } from '../../../../src/calendar/instant.ts';
import { parseDate } from '../../../../src/calendar/parse-date.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { Information } from '../../shared/options.ts';
import { asPaths, baseName } from '../../shared/paths.ts';
import { DamagedData } from '../decoding.ts';
import { matcherFor, readLines } from './gathering.ts';
import { type Filter, ZipJob } from './job.ts';
import { OPTIONS, rewrite, sortWords, Status, type ZipArguments } from './zip-options.ts';

function checkOptions({ host }: Context, { options, given, operands }: ZipArguments): void {
  if (given.length === 1 && operands.length === 0 && options.verbose) throw new Information('version');
  if (host.variable('ZIPOPT')) throw new Unsupported('the variable ZIPOPT is not supported', Status.usage);
  if ([options.update, options.freshen, options.sync, options.delete].filter(Boolean).length > 1)
    throw new Misuse('specify just one action');
  if (!/^(?:store|deflate)$/.test(options.method ?? 'store'))
    throw new Unsupported(`unsupported compression method: ${options.method}`, Status.usage);
}

function withSuffix(archive: Bytes): Bytes {
  return archive === '-' || baseName(archive).includes('.') ? archive : `${archive}.zip`;
}

function startOfDay({ host }: Context, text: Bytes): bigint {
  const day = text.replace(/^(\d\d)(\d\d)(\d{4})$/, '$3-$1-$2');
  const time = /^\d{4}-\d\d-\d\d$/.test(day) ? parseDate(day, currentInstant(), host.variable('TZ')) : undefined;
  if (time === undefined) throw new Misuse(`invalid date for -t: ${text}`);
  return time;
}

/** `patterns` are those of `-R`, which may match the end of a path. */
function* filterFor(context: Context, args: ZipArguments, patterns: readonly Bytes[]): Task<Filter> {
  const { include, exclude } = sortWords(args);
  const wanted = [...include, ...patterns.flatMap((pattern) => [pattern, `*/${pattern}`])];
  const [isIncluded, isExcluded] = [yield* matcherFor(context, wanted), yield* matcherFor(context, exclude)];
  const since = args.options.since === undefined ? undefined : startOfDay(context, args.options.since);
  return (name, status) =>
    (wanted.length === 0 || isIncluded(name)) &&
    !isExcluded(name) &&
    (since === undefined || (status?.modified ?? since) >= since);
}

export const zip = utility({
  summary: 'make a zip archive, or change one',
  operands: 'ARCHIVE [FILE]... [-x PATTERN...]',
  modelledOn: 'Info-ZIP',
  options: OPTIONS,
  rewrite,
  failureStatus: Status.unreadable,
  usageStatus: Status.usage,
  *run(args, context) {
    const { options } = args;
    checkOptions(context, args);
    const { name: words } = sortWords(args);
    const [archive = '-', ...named] = asPaths(
      context.files,
      words.length === 0 && !options.namesFromInput ? ['-', '-'] : words,
    );
    if (archive === '-' && context.stdout.channel?.isTerminal()) throw new Misuse('cannot write zip file to terminal');
    const operands = options.namesFromInput ? named.concat(yield* readLines(context, '-')) : named;
    if (options.show && operands.length > 0) throw new Unsupported('-sf with files is not supported', Status.usage);
    const accepts = yield* filterFor(context, args, options.patterns ? operands : []);
    const [path, destination] = [archive, options.output ?? archive].map(withSuffix);
    try {
      const job = new ZipJob(context, args, path, destination);
      return yield* job.run(options.patterns && operands.length > 0 ? ['.'] : operands, accepts);
    } catch (error) {
      if (error instanceof DamagedData)
        throw new Failure(`Zip file structure invalid (${path}): ${error.message}`, Status.damage);
      throw isSystemError(error)
        ? new Failure(`Could not create output file (${destination}): ${error.message}`, Status.output)
        : error;
    }
  },
});
