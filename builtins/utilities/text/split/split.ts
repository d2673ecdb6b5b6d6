import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { parseCount, parseSize } from '../../shared/numbers.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { requireOperands, soleValue } from '../arguments.ts';
import { naming } from '../streams.ts';
import { parseSeparator } from '../terminators.ts';
import { byLine, byLinesThatFit, byPortion, type Divider } from './dividers.ts';
import { ALPHABETS, nameMaker } from './names.ts';
import { Pieces } from './pieces.ts';

/** The value of `-n`. */
interface Chunks {
  /** `l` keeps lines whole, and `r` deals them in turn. */
  readonly kind: string | undefined;
  /** The one piece to print, counted from 0. */
  readonly only: number | undefined;
  readonly count: number;
}

function parseChunks(text: Bytes): Chunks {
  const [, kind, only, total] = /^(?:([lr])\/)?(?:([^/]*)\/)?([^]*)$/.exec(text)!;
  const count = parseCount(total, 'number of chunks', 1);
  if (only !== undefined && parseCount(only, 'chunk number', 1) > count)
    throw new Failure(`invalid chunk number: '${only}'`);
  return { kind, only: only === undefined ? undefined : Number(only) - 1, count };
}

/** How many bytes are left to read. A device counts only where it is empty, as /dev/null is. */
function* sizeOf(input: Input): Task<number> {
  const { kind, size } = input.channel.status();
  if (kind === 'file') return size - (input.isInherited ? (input.channel.position() ?? 0) : 0);
  if (kind === 'character' && !input.channel.isTerminal() && (yield* input.read()) === '') return 0;
  throw new Failure(`${quotedIfNeeded(input.name)}: cannot determine file size`);
}

function* chunkDivider({ kind, count }: Chunks, input: Input, terminator: Bytes): Task<Divider> {
  if (kind === 'r') return byLine(terminator, (line) => line % count);
  const size = Math.max(1, Math.floor((yield* sizeOf(input)) / count));
  return kind === 'l'
    ? byLine(terminator, (_, offset) => Math.min(count - 1, Math.floor(offset / size)))
    : byPortion({ count: size, terminator: undefined }, count - 1);
}

function sizeDivider(way: string, value: Bytes, terminator: Bytes): Divider {
  if (way === 'lines') return byPortion({ count: parseCount(value, 'number of lines', 1), terminator });
  const size = parseSize(value, 'number of bytes');
  if (size === 0) throw new Failure(`invalid number of bytes: '${value}'`);
  return way === 'bytes' ? byPortion({ count: size, terminator: undefined }) : byLinesThatFit(size, terminator);
}

export const split = utility({
  summary: 'write pieces of 1000 lines to the files PREFIXaa, PREFIXab and so on, where PREFIX is x by default',
  operands: '[FILE [PREFIX]]',
  options: {
    lines: { short: 'l', long: 'lines', value: 'N', help: 'N lines to a piece; also -N' },
    bytes: { short: 'b', long: 'bytes', value: 'SIZE', help: 'SIZE bytes to a piece' },
    fit: { short: 'C', long: 'line-bytes', value: 'SIZE', help: 'the lines that fit in SIZE bytes' },
    chunks: {
      short: 'n',
      long: 'number',
      value: '[l/|r/][K/]N',
      help: 'N pieces, of whole lines or dealt in turn; print the Kth',
    },
    separator: { short: 't', long: 'separator', value: 'BYTE', help: 'what ends a line, in place of a newline' },
    length: { short: 'a', long: 'suffix-length', value: 'N', help: 'the length of the suffixes' },
    d: { short: 'd', help: 'use decimal suffixes' },
    decimal: { long: 'numeric-suffixes', value: 'FIRST', optional: true, help: 'as -d, from this number' },
    x: { short: 'x', help: 'use hexadecimal suffixes' },
    hex: { long: 'hex-suffixes', value: 'FIRST', optional: true, help: 'as -x, from this number' },
    ending: { long: 'additional-suffix', value: 'TEXT', help: 'end each name with this' },
    omitEmpty: { short: 'e', long: 'elide-empty-files', help: 'with -n, make no empty files' },
    filter: { long: 'filter', value: 'COMMAND', help: 'give each piece to this command, with its name in $FILE' },
    unbuffered: { short: 'u', long: 'unbuffered', help: 'pass data on as it arrives, as is always done' },
    blockSize: { long: '-io-blksize', value: 'SIZE', help: 'accepted; the pieces do not depend on it' },
    verbose: { long: 'verbose', help: 'name each piece as it is begun' },
  },
  rewrite: (arg) => (/^-\d+$/.test(arg) ? [`-l${arg.slice(1)}`] : undefined),
  *run({ options, given, operands }, context) {
    requireOperands(operands, 0, 2);
    const [source = '-', prefix = 'x'] = operands;
    const [way = { key: 'lines', value: '1000' }, otherWay] = given.filter(({ key }) =>
      ['lines', 'bytes', 'fit', 'chunks'].includes(key),
    );
    if (otherWay) throw new Misuse('cannot split in more than one way');
    const chunks = options.chunks === undefined ? undefined : parseChunks(options.chunks);
    const only = chunks?.only;
    if (only !== undefined && options.filter !== undefined)
      throw new Misuse('--filter cannot go with a piece that is printed');
    const terminator = parseSeparator(soleValue(given, 'separator', 'multiple separator characters specified') ?? '\n');
    const digits = given.findLast(({ key }) => ['d', 'decimal', 'x', 'hex'].includes(key))?.key;
    const nextName = nameMaker({
      prefix,
      ending: options.ending ?? '',
      alphabet: ALPHABETS[!digits ? 'letters' : digits.startsWith('d') ? 'decimal' : 'hex'],
      start: options.decimal || options.hex || undefined,
      length: parseCount(options.length ?? '0', 'suffix length') || undefined,
      count: chunks?.count,
    });
    const input = yield* naming(source, context.open(source));
    const divide = chunks
      ? yield* chunkDivider(chunks, input, terminator)
      : sizeDivider(way.key, way.value, terminator);
    const pieces = new Pieces(context, input, {
      nextName,
      filter: options.filter,
      verbose: !!options.verbose,
      omitsEmpty: !!options.omitEmpty,
      isInterleaved: chunks?.kind === 'r',
    });
    for (let data; data !== '';) {
      data = yield* naming(source, input.read());
      for (const [piece, share] of divide(data)) {
        if (only === undefined) yield* pieces.write(piece, share);
        else if (piece === only) context.stdout.write(share);
      }
    }
    if (only === undefined) yield* pieces.finish(chunks?.count ?? 0);
  },
});
