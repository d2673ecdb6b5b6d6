import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { type DescribedUtility, utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { USUAL_LEVEL } from './compressor.ts';
import { savings, type Sizes } from './conversion.ts';
import { GzipJob } from './job.ts';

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
  quiet: { short: 'q', long: 'quiet', help: 'print no warnings' },
  verbose: { short: 'v', long: 'verbose', help: 'print the savings for each file' },
  1: { short: '1', long: 'fast', help: 'compress fastest' },
  ...Object.fromEntries([...'2345678'].map((level) => [level, { short: level, help: `compress at level ${level}` }])),
  9: { short: '9', long: 'best', help: 'compress most' },
} as const;

function table(rows: readonly (Sizes & { name: Bytes })[], isBare: boolean): Bytes {
  const line = (compressed: number | Bytes, plain: number | Bytes, ratio: Bytes, name: Bytes): Bytes =>
    `${String(compressed).padStart(19)} ${String(plain).padStart(19)} ${ratio} ${name}\n`;
  const sum = (field: keyof Sizes): number => rows.reduce((total, row) => total + row[field], 0);
  const { overhead } = rows[rows.length - 1];
  const totals = { compressed: sum('compressed'), plain: sum('plain'), overhead, name: '(totals)' };
  const lines = (isBare || rows.length === 1 ? rows : [...rows, totals]).map((row) =>
    line(row.compressed, row.plain, savings(row), row.name),
  );
  return (isBare ? '' : line('compressed', 'uncompressed', ' ratio', 'uncompressed_name')) + lines.join('');
}

function variant(summary: string, preset: { decompress?: true; toStdout?: true }): DescribedUtility {
  return utility({
    summary,
    operands: '[FILE]...',
    options: OPTIONS,
    *run({ options: chosen, given, operands }, context) {
      const options = { ...preset, ...chosen };
      const last = (pattern: RegExp): string | undefined => given.findLast(({ key }) => pattern.test(key))?.key;
      const action = options.list ? 'list' : options.test ? 'test' : options.decompress ? 'decompress' : 'compress';
      const talk = last(/^(?:quiet|verbose)$/);
      const [quiet, verbose] = [talk === 'quiet', talk === 'verbose'];
      if (action === 'list' && verbose) throw new Unsupported('unsupported option: -v with -l');
      if (context.host.variable('GZIP')) throw new Unsupported('options in the variable GZIP are not supported');
      const { suffix = '.gz' } = options;
      if (suffix === '') throw new Failure("invalid suffix ''");
      const naming = last(/^(?:name|noName)$/);
      const usesOrigin = naming ? naming === 'name' : action === 'compress';
      const level = Number(last(/^\d$/) ?? USUAL_LEVEL);
      const job = new GzipJob(context, { ...options, action, level, suffix, usesOrigin, quiet, verbose });
      for (const operand of operands.length > 0 ? operands : ['-']) yield* job.handle(operand);
      if (job.listed.length > 0) context.stdout.write(table(job.listed, quiet));
    },
  });
}

export const gzip = variant('compress files in place', {});
export const gunzip = variant('decompress files in place', { decompress: true });
export const zcat = variant('print the data in compressed files', { decompress: true, toStdout: true });
