import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { Output } from '../../shared/output.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { Compressor } from '../gzip/compressor.ts';
import { Decompressor } from '../gzip/decompressor.ts';
import {
  awaitFilter,
  type Compression,
  type Filter,
  recognizedCompression,
  rejoined,
  requireCompressor,
  startFilter,
} from './compression.ts';
import { BLOCK, decodeHeader, type Member, padding } from './header.ts';
import { ArchiveReader, NOT_AN_ARCHIVE } from './reader.ts';

export interface ArchiveFile {
  /** `-` is standard input or output. */
  readonly path: Bytes;
  /** Without it, the start of an archive tells. */
  readonly compression: Compression | undefined;
  /** An archive's size is a multiple of this. */
  readonly recordSize: number;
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

function* openArchive(context: Context, path: Bytes): Task<Input> {
  const input = yield* opening(path, () => context.open(path));
  if (input.channel.status().kind === 'directory') throw new Failure(`${path}: Cannot read: Is a directory`);
  return input;
}

function* compressionOf(data: ByteReader): Task<Compression | undefined> {
  const start = yield* data.peek(BLOCK);
  return decodeHeader(start) ? undefined : recognizedCompression(start);
}

/** Opens an archive that is to be changed, or to be added to another. */
export function* openPlain(context: Context, { path, compression }: ArchiveFile): Task<ByteReader> {
  const data = new ByteReader(yield* openArchive(context, path));
  if (compression ?? (yield* compressionOf(data))) throw new Failure('Cannot update compressed archives');
  return data;
}

/** gzip reads what compress writes, and is always there. */
function* decompressing(context: Context, filter: Filter, input: Channel): Task<{ source: Source; process: Process }> {
  const { reader, writer } = context.host.pipe();
  for (const end of [reader, writer]) context.hold(end);
  const process = yield* startFilter(
    context,
    [filter[0] === 'compress' ? 'gzip' : filter[0], ...filter.slice(1), '-d'],
    input,
    writer,
  );
  for (const end of [input, writer]) context.release(end);
  return { source: new Input(context, reader, filter[0]), process };
}

/** Gives the size of the archive, as far as it was read. */
export function* readArchive(
  context: Context,
  file: ArchiveFile,
  visit: (member: Member, data: Source) => Task<void>,
): Task<number> {
  refuseTerminal(context, file, 0);
  const input = yield* openArchive(context, file.path);
  const isPipe = input.channel.status().kind === 'fifo';
  let data = new ByteReader(input);
  let process: Process | undefined;
  const compression = file.compression ?? (yield* compressionOf(data));
  const decompressor = compression === 'gzip' && new Decompressor(context, data);
  if (decompressor) {
    yield* decompressor.open();
    data = new ByteReader(decompressor);
  } else if (typeof compression === 'object') {
    const channel = file.compression ? input.channel : yield* rejoined(context, yield* data.read(), input.channel);
    const filtered = yield* decompressing(context, compression, channel);
    [data, process] = [new ByteReader(filtered.source), filtered.process];
  } else if ((yield* data.peek(1)) === '') context.fail(NOT_AN_ARCHIVE);
  const reader = new ArchiveReader(context, data, file.ignoreZeros);
  for (let member; (member = yield* reader.next());) yield* visit(member, reader);
  const size = data.position;
  // The checksum of compressed data comes last, and the writer of a pipe must not be cut off.
  if (compression ?? isPipe) while (yield* data.read());
  input.close();
  if (decompressor && decompressor.hasGarbage) context.fail('decompression OK, trailing garbage ignored');
  if (process) yield* awaitFilter(process);
  return size + padding(size, file.recordSize).length;
}

/** Writes blocks to an archive, and ends it. */
export class ArchiveWriter {
  /** That of the archive, where it is a regular file. */
  readonly identity: string | undefined;
  private compressor: Compressor | undefined;
  private filter: Process | undefined;

  constructor(
    private readonly context: Context,
    private output: Output,
    private readonly recordSize: number,
    /** Before compression. */
    public size: number = 0,
  ) {
    const status = output.channel?.status();
    this.identity = status?.kind === 'file' ? status.identity : undefined;
  }

  static *create(context: Context, file: ArchiveFile): Task<ArchiveWriter> {
    refuseTerminal(context, file, 1);
    const { path, compression } = file;
    const command = typeof compression === 'object' && compression;
    if (command) yield* requireCompressor(context, command);
    const output = path === '-' ? context.stdout : yield* opening(path, () => context.create(path));
    const writer = new ArchiveWriter(context, output, file.recordSize);
    if (compression === 'gzip') writer.compressor = new Compressor();
    if (command && output.channel) yield* writer.divert(command, output.channel);
    return writer;
  }

  /** Goes on from the last member. An archive that cannot be read to its end is left as it is. */
  static *extend(context: Context, file: ArchiveFile, visit: (member: Member) => void): Task<ArchiveWriter> {
    const { path } = file;
    if (path === '-') throw new Failure("Options '-Aru' are incompatible with '-f -'");
    if (file.compression) throw new Failure('Cannot update compressed archives');
    const output = yield* opening(path, () => context.create(path, 'append'));
    const reader = new ArchiveReader(context, yield* openPlain(context, file), file.ignoreZeros);
    for (let member; (member = yield* reader.next());) visit(member);
    if (context.status !== 0) throw new Failure(`${path}: Cannot append to a damaged archive`);
    context.files.truncate(path, reader.end);
    return new ArchiveWriter(context, output, file.recordSize, reader.end);
  }

  *write(data: Bytes): Task<void> {
    this.size += data.length;
    this.output.write(this.compressor ? this.compressor.push(data) : data);
    if (this.output.isFull) yield* this.flush();
    yield* settle(this.context.pace());
  }

  *end(): Task<void> {
    const zeros = '\0'.repeat(2 * BLOCK) + padding(this.size + 2 * BLOCK, this.recordSize);
    for (let at = 0; at < zeros.length; at += CHUNK) yield* this.write(zeros.slice(at, at + CHUNK));
    this.output.write(this.compressor?.end() ?? '');
    yield* this.flush();
    if (this.filter) yield* this.closeFilter(this.filter);
  }

  private *divert(command: Filter, destination: Channel): Task<void> {
    const { context } = this;
    const { reader, writer } = context.host.pipe();
    for (const end of [reader, writer]) context.hold(end);
    this.filter = yield* startFilter(context, command, reader, destination);
    context.release(reader);
    this.output = new Output(context.host, writer);
  }

  private *flush(): Task<void> {
    const { output, filter } = this;
    if (!filter) return yield* output.flush();
    try {
      yield* settle(output.channel!.write(output.take()));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      yield* this.closeFilter(filter);
      throw new Failure(`Cannot write: ${error.message}`);
    }
  }

  private *closeFilter(filter: Process): Task<void> {
    this.context.release(this.output.channel!);
    yield* awaitFilter(filter);
  }
}
