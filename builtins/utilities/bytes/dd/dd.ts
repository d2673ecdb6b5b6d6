import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import { attempt, attemptStep } from '../../files/operands.ts';
import { formatNumber, makeLayout } from '../../shared/c-format.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { NAMES, parseRequest, type Request, WORDS } from './operands.ts';

const FLUSHING = ['sync', 'dsync', 'direct', 'nocache'] as const;

function isSeekable(channel: Channel): boolean {
  const { kind } = channel.status();
  return kind === 'file' || kind === 'block';
}

function standard(context: Context, number: 0 | 1): Channel {
  const channel = context.host.descriptor(number);
  if (!channel) throw new Failure(`standard ${number === 0 ? 'input' : 'output'}: Bad file descriptor`);
  return channel;
}

function* openTarget(context: Context, { target, conv, oflag, seek }: Request): Task<Channel> {
  if (target === undefined) return standard(context, 1);
  const { files } = context;
  const kind = files.status(target, true)?.kind;
  const isKept = (conv.has('notrunc') || seek > 0) && (kind === undefined || kind === 'file');
  const mode = conv.has('excl') ? 'exclusive' : oflag.has('append') ? 'append' : isKept ? 'update' : 'write';
  if (conv.has('nocreat')) attempt(() => files.requireStatus(target, true), 'failed to open %s', target);
  const channel = context.hold(yield* attemptStep(() => files.open(target, mode), 'failed to open %s', target));
  if (mode !== 'write' && !conv.has('notrunc') && channel.status().kind === 'file')
    attempt(() => files.truncate(target, seek), `failed to truncate to ${seek} bytes in output file %s`, target);
  return channel;
}

/** `1.5 kB`, or in powers of 1024 `1.5 KiB`. */
function inUnits(bytes: number, base: 1000 | 1024): Bytes {
  let power = 1;
  while (Math.round(bytes / base ** power) >= base) power++;
  const value = bytes / base ** power;
  const unit = base === 1000 ? `${'kMGTPE'[power - 1]}B` : `${'KMGTPE'[power - 1]}iB`;
  return `${value.toFixed(value < 9.95 ? 1 : 0)} ${unit}`;
}

/** One run of dd. Blocks are counted but never held, so their size costs no memory. */
class Transfer {
  private wholeBlocks = 0;
  private shortBlocks = 0;
  private written = 0;
  /** With `conv=swab`, a byte that waits for its partner. */
  private odd: Bytes = '';
  /** Where the next read and write go, if not to the channels' own offsets. */
  private readPlace: number | undefined;
  private writePlace: number | undefined;
  private readonly started: number;
  private progressShown = 0;

  constructor(
    private readonly context: Context,
    private readonly request: Request,
    private readonly input: Input,
    private readonly output: Channel,
  ) {
    this.started = context.host.clock.now();
  }

  *run(): Task<void> {
    const { request, input, output } = this;
    const { inputBlock, conv } = request;
    yield* this.skip();
    this.seek();
    const fills =
      request.iflag.has('fullblock') ||
      (!input.channel.isTerminal() && !/fifo|socket/.test(input.channel.status().kind));
    // Where no block but the last can be short, many small ones are read at once.
    const stride = fills ? inputBlock * Math.ceil(CHUNK / inputBlock) : inputBlock;
    for (let left = request.count; left > 0; left -= stride) {
      const size = yield* this.copy(Math.min(stride, left), fills);
      const rest = size % inputBlock;
      this.wholeBlocks += Math.floor(size / inputBlock);
      if (rest > 0) this.shortBlocks++;
      for (let fill = rest > 0 && conv.has('sync') ? inputBlock - rest : 0; fill > 0; fill -= CHUNK)
        yield* this.convert('\0'.repeat(Math.min(fill, CHUNK)));
      if (size === 0 || (fills && size < stride)) break;
    }
    yield* this.write(this.odd);
    const end = this.writePlace ?? 0;
    if (conv.has('sparse') && this.written > 0 && end > output.status().size) output.setSize(end);
  }

  report(): void {
    const { status, keepsBlocks, outputBlock, conv } = this.request;
    if (status === 'none') return;
    const read = `${this.wholeBlocks}+${this.shortBlocks}`;
    const written =
      keepsBlocks && !conv.has('sync')
        ? read
        : `${Math.floor(this.written / outputBlock)}+${Math.sign(this.written % outputBlock)}`;
    const speed = status === 'noxfer' ? '' : `${this.speed()}\n`;
    this.context.post(`${this.progressShown > 0 ? '\n' : ''}${read} records in\n${written} records out\n${speed}`);
  }

  private get seconds(): number {
    return Math.max(1e-6, (this.context.host.clock.now() - this.started) / 1000);
  }

  private speed(): Bytes {
    const { written, seconds } = this;
    const sizes = ([1000, 1024] as const).filter((base) => written >= base).map((base) => inUnits(written, base));
    const amount = `${written} byte${written === 1 ? '' : 's'}${sizes.length > 0 ? ` (${sizes.join(', ')})` : ''}`;
    return `${amount} copied, ${formatNumber(seconds, 'g', makeLayout('', 0, -1))} s, ${inUnits(written / seconds, 1000)}/s`;
  }

  private *skip(): Task<void> {
    const { input, context } = this;
    let left = this.request.skip;
    if (left > 0 && !input.isInherited && isSeekable(input.channel)) {
      this.readPlace = left;
      left = input.channel.readAt(left - 1, 1) === '' ? left : 0;
    } else for (let data; left > 0 && (data = yield* input.read(Math.min(left, CHUNK)));) left -= data.length;
    if (left > 0 && this.request.status !== 'none')
      context.warn(`${this.request.source ?? "'standard input'"}: cannot skip to specified offset`);
  }

  private seek(): void {
    const { output } = this;
    const { seek, conv, oflag, target } = this.request;
    if (oflag.has('append') || (seek === 0 && (target === undefined || !conv.has('sparse')))) return;
    const start = isSeekable(output) ? output.position() : undefined;
    if (start !== undefined) this.writePlace = start + seek;
    else if (seek > 0 && (output.status().kind !== 'character' || output.isTerminal()))
      throw new Failure(`${target ?? "'standard output'"}: cannot seek: Illegal seek`);
  }

  /** Copies up to that many bytes. Unless it `fills` them, it stops where it would have to wait for more. */
  private *copy(wanted: number, fills: boolean): Task<number> {
    const { input } = this;
    let size = 0;
    do {
      const limit = Math.min(wanted - size, CHUNK);
      const data = yield* attemptStep(
        () => this.read(limit),
        'error reading %s',
        this.request.source ?? 'standard input',
      );
      if (data === '') break;
      size += data.length;
      yield* this.convert(data);
    } while (size < wanted && (fills || input.channel.isReady()));
    return size;
  }

  private *read(limit: number): Task<Bytes> {
    if (this.readPlace === undefined) return yield* this.input.read(limit);
    const data = this.input.channel.readAt(this.readPlace, limit);
    this.readPlace += data.length;
    return data;
  }

  private convert(read: Bytes): Task<void> {
    const { conv } = this.request;
    let data = this.odd + read;
    if (conv.has('ucase')) data = data.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    if (conv.has('lcase')) data = data.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    if (!conv.has('swab')) return this.write(data);
    this.odd = data.slice(data.length & ~1);
    return this.write(data.slice(0, data.length & ~1).replace(/(.)(.)/gs, '$2$1'));
  }

  private *write(data: Bytes): Task<void> {
    const { context, output, writePlace, request } = this;
    if (data === '') return;
    try {
      if (writePlace === undefined) yield* settle(output.write(data));
      else if (!request.conv.has('sparse') || /[^\0]/.test(data)) output.writeAt(writePlace, data);
    } catch (error) {
      if (isSystemError(error, 'EPIPE')) context.host.brokenPipe();
      throw error instanceof SystemError
        ? new Failure(`error writing '${request.target ?? 'standard output'}': ${error.message}`)
        : error;
    }
    if (writePlace !== undefined) this.writePlace = writePlace + data.length;
    this.written += data.length;
    if (request.status === 'progress' && this.seconds >= this.progressShown + 1) {
      this.progressShown = this.seconds;
      context.post(`\r${this.speed()}`);
    }
    yield* settle(context.pace());
  }
}

export const dd = utility({
  summary: 'copy a part of a file, counted in blocks',
  operands: '[NAME=VALUE]...',
  options: {},
  vocabulary: { Operands: NAMES, ...WORDS },
  *run({ operands }, context) {
    const { files } = context;
    const request = parseRequest(operands);
    const { source, target, conv, oflag } = request;
    const channel =
      source === undefined
        ? standard(context, 0)
        : context.hold(yield* attemptStep(() => files.open(source, 'read'), 'failed to open %s', source));
    const output = yield* openTarget(context, request);
    const transfer = new Transfer(context, request, new Input(context, channel, source ?? '-'), output);
    try {
      yield* transfer.run();
      // `direct` and `nocache` cannot get past the system's cache, but the data is on the disk in the end.
      const isFlushed = conv.has('fsync') || conv.has('fdatasync') || FLUSHING.some((flag) => oflag.has(flag));
      if (isFlushed && isSeekable(output))
        attempt(() => files.flush(target), 'fsync failed for %s', target ?? 'standard output');
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      context.fail(error.message);
    }
    transfer.report();
  },
});
