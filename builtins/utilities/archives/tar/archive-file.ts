import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Output } from '../../shared/output.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { Compressor } from '../gzip/compressor.ts';
import { Decompressor } from '../gzip/decompressor.ts';
import { MAGIC } from '../gzip/format.ts';
import { BLOCK, decodeHeader, type Member, padding } from './header.ts';
import { ArchiveReader, NOT_AN_ARCHIVE } from './reader.ts';

/** Archives grow in records of 20 blocks. */
const RECORD = 20 * BLOCK;
const OTHER_COMPRESSION = /^(?:BZh|\xfd7zXZ\0|\x28\xb5\x2f\xfd|\x1f\x9d|LZIP|\x89LZO|\x5d\0\0)/;
const OTHER_SUFFIX = /\.(?:bz2|tbz2?|tz2|xz|txz|zst|tzst|lz|lzma|tlz|lzo|Z|taZ)$/;
const ONLY_GZIP = 'only gzip compression is supported';

export interface ArchiveFile {
  /** `-` is standard input or output. */
  readonly path: Bytes;
  readonly gzip?: boolean;
  /** The path's suffix says how a new archive is compressed. */
  readonly bySuffix?: boolean;
  readonly ignoreZeros?: boolean;
}

/** Not to be able to open the archive, a list or a folder of `-C` is the end. */
export function* opening<T>(path: Bytes, open: () => Step<T>): Task<T> {
  try {
    return yield* settle(open());
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${path}: Cannot open: ${error.message}`) : error;
  }
}

function refuseTerminal({ host }: Context, { path }: ArchiveFile, descriptor: 0 | 1): void {
  if (path !== '-' || !host.descriptor(descriptor)?.isTerminal()) return;
  throw new Failure(
    `Refusing to ${descriptor === 0 ? 'read archive contents from' : 'write archive contents to'} terminal (missing -f option?)`,
  );
}

/** Throws `Unsupported` for other compressors than gzip. It consumes nothing, so it comes before all else. */
export function* checkCompression(context: Context, file: ArchiveFile, isNew: boolean): Task<void> {
  if (isNew && file.bySuffix && OTHER_SUFFIX.test(file.path)) throw new Unsupported(ONLY_GZIP, 2);
  const status = file.path === '-' ? context.host.descriptor(0)?.status() : context.files.status(file.path, true);
  if (!isNew && status?.kind === 'directory') throw new Failure(`${file.path}: Cannot read: Is a directory`);
  if (isNew || status?.kind !== 'file') return;
  const input = yield* opening(file.path, () => context.open(file.path));
  const start = input.channel.readAt(0, BLOCK);
  input.close();
  if (OTHER_COMPRESSION.test(start) && !decodeHeader(start)) throw new Unsupported(ONLY_GZIP, 2);
}

export function* readArchive(
  context: Context,
  file: ArchiveFile,
  visit: (member: Member, data: Source) => Task<void>,
): Task<void> {
  refuseTerminal(context, file, 0);
  const input = yield* opening(file.path, () => context.open(file.path));
  const raw = new ByteReader(input);
  const start = yield* raw.peek(MAGIC.length);
  const decompressor = file.gzip || start === MAGIC ? new Decompressor(context, raw) : undefined;
  if (decompressor) yield* decompressor.open();
  else if (start === '') context.fail(NOT_AN_ARCHIVE);
  const data = decompressor ? new ByteReader(decompressor) : raw;
  const reader = new ArchiveReader(context, data, file.ignoreZeros);
  for (let member; (member = yield* reader.next());) yield* visit(member, reader);
  // The checksum of compressed data comes last, and the writer of a pipe must not be cut off.
  if (decompressor || input.channel.status().kind === 'fifo') while (yield* data.read());
  input.close();
}

/** Writes blocks to an archive, and ends it. */
export class ArchiveWriter {
  /** That of the archive, where it is a regular file. */
  readonly identity: string | undefined;

  private constructor(
    private readonly context: Context,
    private readonly output: Output,
    private readonly compressor: Compressor | undefined,
    private size: number,
  ) {
    const status = output.channel?.status();
    this.identity = status?.kind === 'file' ? status.identity : undefined;
  }

  static *create(context: Context, file: ArchiveFile): Task<ArchiveWriter> {
    refuseTerminal(context, file, 1);
    const { path, gzip, bySuffix } = file;
    const output = path === '-' ? context.stdout : yield* opening(path, () => context.create(path));
    const isCompressed = gzip || (bySuffix && /\.(?:gz|tgz|taz)$/.test(path));
    return new ArchiveWriter(context, output, isCompressed ? new Compressor() : undefined, 0);
  }

  /** Goes on from the last member. An archive that cannot be read to its end is left as it is. */
  static *extend(context: Context, file: ArchiveFile, visit: (member: Member) => void): Task<ArchiveWriter> {
    const { path } = file;
    if (path === '-') throw new Failure("Options '-Aru' are incompatible with '-f -'");
    const output = yield* opening(path, () => context.create(path, 'append'));
    const input = yield* opening(path, () => context.open(path));
    const data = new ByteReader(input);
    if (file.gzip || (yield* data.peek(MAGIC.length)) === MAGIC) throw new Failure('Cannot update compressed archives');
    const reader = new ArchiveReader(context, data, file.ignoreZeros);
    for (let member; (member = yield* reader.next());) visit(member);
    if (context.status !== 0) throw new Failure(`${path}: Cannot append to a damaged archive`);
    context.files.truncate(path, reader.end);
    return new ArchiveWriter(context, output, undefined, reader.end);
  }

  *write(data: Bytes): Task<void> {
    this.size += data.length;
    this.output.write(this.compressor ? this.compressor.push(data) : data);
    if (this.output.isFull) yield* this.output.flush();
    yield* settle(this.context.pace());
  }

  *end(): Task<void> {
    yield* this.write('\0'.repeat(2 * BLOCK) + padding(this.size + 2 * BLOCK, RECORD));
    this.output.write(this.compressor?.end() ?? '');
    yield* this.output.flush();
  }
}
