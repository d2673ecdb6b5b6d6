import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Context } from '../../shared/context.ts';
import { type DescribedUtility, utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { formatFileTime } from '../../shared/file-facts.ts';
import { type Arguments, OptionParser } from '../../shared/options.ts';
import { USUAL_LEVEL } from './compressor.ts';
import { savings, type Sizes } from './conversion.ts';
import { GzipJob, type Listed } from './job.ts';

const OPTIONS = {
  toStdout: { short: 'c', long: ['stdout', 'to-stdout'], help: 'write to standard output, and keep the files' },
  decompress: { short: 'd', long: ['decompress', 'uncompress'], help: 'decompress' },
  test: { short: 't', long: 'test', help: 'only check compressed files' },
  list: { short: 'l', long: 'list', help: 'print the sizes of compressed files' },
  keep: { short: 'k', long: 'keep', help: 'keep the files' },
  force: { short: 'f', long: 'force', help: 'replace files, take links, and with -cd pass plain data on' },
  recursive: { short: 'r', long: 'recursive', help: 'take the files in folders' },
  suffix: { short: 'S', long: 'suffix', value: 'SUFFIX', help: 'use this in place of .gz' },
  noName: { short: 'n', long: 'no-name', help: 'neither store nor restore the name and time' },
  name: { short: 'N', long: 'name', help: 'store and restore the name and time' },
  synchronous: { long: 'synchronous', help: 'wait until a new file is on its disk before removing the old one' },
  quiet: { short: 'q', long: ['quiet', 'silent'], help: 'print no warnings' },
  verbose: { short: 'v', long: 'verbose', help: 'print the savings for each file' },
  1: { short: '1', long: 'fast', help: 'compress fastest' },
  ...Object.fromEntries([...'2345678'].map((level) => [level, { short: level, help: `compress at level ${level}` }])),
  9: { short: '9', long: 'best', help: 'compress most' },
} as const;

const SHORT_FORMS: Readonly<Record<string, readonly Bytes[]>> = { '-h': ['--help'], '-V': ['--version'] };

function table(
  context: Context,
  rows: readonly Listed[],
  { quiet, verbose }: Record<'quiet' | 'verbose', boolean>,
): Bytes {
  const line = (details: Bytes, compressed: number | Bytes, plain: number | Bytes, rest: Bytes): Bytes =>
    `${verbose ? details.padEnd(28) : ''}${String(compressed).padStart(19)} ${String(plain).padStart(19)} ${rest}\n`;
  const lines = rows.map((row) => {
    const details = `defla ${row.crc?.toString(16).padStart(8, '0')} ${formatFileTime(context, '%b %e %R', row.modified)}`;
    return line(details, row.compressed, row.plain, `${savings(row)} ${row.name}`);
  });
  if (quiet) return lines.join('');
  const sum = (field: keyof Sizes): number => rows.reduce((total, row) => total + row[field], 0);
  const totals = { compressed: sum('compressed'), plain: sum('plain'), overhead: rows[rows.length - 1].overhead };
  if (rows.length > 1) lines.push(line('', totals.compressed, totals.plain, `${savings(totals)} (totals)`));
  return line('method  crc     date  time', 'compressed', 'uncompressed', ' ratio uncompressed_name') + lines.join('');
}

/** The variable GZIP may hold a level, and the options for names and messages. */
function defaults(context: Context): Arguments<typeof OPTIONS>['given'] {
  const words = context.host.variable('GZIP')?.match(/\S+/g);
  if (!words) return [];
  const { given, operands } = new OptionParser(OPTIONS, {}, 1).parse(words);
  if (operands.length > 0 || given.some(({ key }) => !/^(?:\d|name|noName|quiet|verbose)$/.test(key)))
    throw new Failure(`${words.join(' ')}: not valid in GZIP environment variable`);
  context.warn('warning: GZIP environment variable is deprecated; use an alias or script');
  return given;
}

function variant(summary: string, preset: { decompress?: true; toStdout?: true }): DescribedUtility {
  return utility({
    summary,
    operands: '[FILE]...',
    options: OPTIONS,
    rewrite: (arg) => (Object.hasOwn(SHORT_FORMS, arg) ? SHORT_FORMS[arg] : undefined),
    *run({ options: chosen, given: written, operands }, context) {
      const given = [...defaults(context), ...written];
      const options = { ...preset, ...chosen };
      const last = (pattern: RegExp): string | undefined => given.findLast(({ key }) => pattern.test(key))?.key;
      const action = options.list ? 'list' : options.test ? 'test' : options.decompress ? 'decompress' : 'compress';
      const talk = last(/^(?:quiet|verbose)$/);
      const [quiet, verbose] = [talk === 'quiet', talk === 'verbose'];
      const { suffix = '.gz' } = options;
      if (suffix === '') throw new Failure("invalid suffix ''");
      const naming = last(/^(?:name|noName)$/);
      const usesOrigin = naming ? naming === 'name' : action === 'compress';
      const level = Number(last(/^\d$/) ?? USUAL_LEVEL);
      const job = new GzipJob(context, { ...options, action, level, suffix, usesOrigin, quiet, verbose });
      for (const operand of operands.length > 0 ? operands : ['-']) yield* job.handle(operand);
      if (job.listed.length > 0) context.stdout.write(table(context, job.listed, { quiet, verbose }));
    },
  });
}

export const gzip = variant('compress files in place', {});
export const gunzip = variant('decompress files in place', { decompress: true });
export const zcat = variant('print the data in compressed files', { decompress: true, toStdout: true });
