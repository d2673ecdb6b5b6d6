import { type Bytes, encode } from '../../../../grammar/bytes.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { Globs } from '../files/rules.ts';
import type { Subject } from '../files/selection.ts';
import type { Settings } from '../settings.ts';

type Decoder = InstanceType<typeof TextDecoder>;

const DECOMPRESSORS: readonly (readonly [RegExp, Bytes])[] = [
  [/\.t?gz$/, 'gzip'],
  [/\.t?bz2$/, 'bzip2'],
  [/\.(t?xz|lzma)$/, 'xz'],
  [/\.zstd?$/, 'zstd'],
  [/\.lz4$/, 'lz4'],
  [/\.br$/, 'brotli'],
];
const UTF8_MARK = '\xef\xbb\xbf';
const UTF16_MARKS: Readonly<Partial<Record<Bytes, string>>> = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' };

/** One file could not be read to its end. The search goes on with the next. */
export class Unreadable extends Error {}

/** The text of one file in UTF-8, a piece at a time. */
export class Source {
  private decoder: Decoder | undefined;
  private isAtStart = true;

  constructor(
    private readonly input: Input,
    /** `auto` goes by a byte order mark, and `none` does not even look for one. */
    private readonly encoding: string,
    /** The command whose output this is. */
    private readonly filter?: { readonly process: Process; readonly name: Bytes },
  ) {}

  /** Gives '' at the end. */
  *read(): Task<Bytes> {
    for (;;) {
      let data = yield* this.input.read();
      if (data === '') return yield* this.finish();
      if (this.isAtStart && this.encoding !== 'none') data = yield* this.begin(data);
      if (this.decoder) data = encode(this.decoder.decode(toByteArray(data), { stream: true }));
      if (data !== '') return data;
    }
  }

  close(): void {
    this.input.close();
  }

  private *begin(first: Bytes): Task<Bytes> {
    let data = first;
    this.isAtStart = false;
    for (let more; data.length < UTF8_MARK.length && data >= '\xef' && (more = yield* this.input.read());) data += more;
    if (data.startsWith(UTF8_MARK)) return data.slice(UTF8_MARK.length);
    const encoding = UTF16_MARKS[data.slice(0, 2)] ?? this.encoding;
    if (encoding !== 'auto') this.decoder = new TextDecoder(encoding);
    return data;
  }

  private *finish(): Task<Bytes> {
    const { filter, decoder } = this;
    if (filter) yield* filter.process.ended();
    if (filter?.process.status) throw new Unreadable(`${filter.name} failed with status ${filter.process.status}`);
    this.decoder = undefined;
    return encode(decoder?.decode() ?? '');
  }
}

/** Opens files as the options say: directly, or through a decompressor or the command of `--pre`. */
export class Sources {
  private readonly encoding: string;
  private readonly filtered: Globs;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
  ) {
    this.encoding = settings.text('encoding') ?? 'auto';
    this.filtered = new Globs(settings.all('filterGlob'), []);
    try {
      if (this.encoding !== 'auto' && this.encoding !== 'none') new TextDecoder(this.encoding);
    } catch {
      throw new Failure(`unknown encoding: ${this.encoding}`);
    }
  }

  /** Throws a `SystemError` or an `Unreadable`. */
  *open(subject: Subject): Task<Source> {
    const { context, encoding } = this;
    const { location } = subject;
    const command = location === '-' ? undefined : this.commandFor(subject);
    const file = yield* context.open(location);
    if (!command) return new Source(file, encoding);
    const { reader, writer } = context.host.pipe();
    const output = new Input(context, context.hold(reader), location);
    try {
      const process = yield* context.start(command, { descriptors: { 0: file.channel, 1: writer } });
      return new Source(output, encoding, { process, name: command[0] });
    } catch (error) {
      output.close();
      throw isSystemError(error) ? new Unreadable(`${command[0]}: ${error.message}`) : error;
    } finally {
      writer.release();
      file.close();
    }
  }

  private commandFor({ name }: Subject): Bytes[] | undefined {
    const filter = this.settings.text('filter');
    if (filter) return this.filtered.admits(name.replace(/^\.?\//, ''), false) === false ? undefined : [filter, name];
    const [, program] = (this.settings.options.unzip && DECOMPRESSORS.find(([ending]) => ending.test(name))) || [];
    return program === undefined ? undefined : [program, '-d', '-c'];
  }
}
