import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { ALL_ATTRIBUTES, preserve } from '../files/attributes.ts';
import { FileFailure } from '../files/operands.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import type { OptionDeclarations } from '../shared/options.ts';
import { ByteReader } from './byte-reader.ts';
import { DamagedData, type Decoder, emitter } from './decoding.ts';
import { writeWhole } from './whole-file.ts';

/** A compressor's program, as far as it decompresses. */
export interface Family {
  readonly name: string;
  /** What each ending of a name is replaced with. */
  readonly suffixes: Readonly<Record<string, Bytes>>;
  /** How each of its formats starts, and its name for `--format`. */
  readonly formats: readonly (readonly [start: RegExp, decode: Decoder, name?: string])[];
  readonly options?: OptionDeclarations;
  /** Compressed files stay unless `--rm` is given. */
  readonly keepsInput?: boolean;
  /** A name with no known ending gets this one. Without it, such a file is refused. */
  readonly fallbackSuffix?: Bytes;
  readonly damageStatus?: number;
  readonly refusalStatus?: number;
}

const OPTIONS = {
  decompress: { short: 'd', long: ['decompress', 'uncompress'], help: 'decompress, which is all that is supported' },
  toStdout: { short: 'c', long: ['stdout', 'to-stdout'], help: 'write to standard output, and keep the files' },
  test: { short: 't', long: 'test', help: 'only check the files' },
  keep: { short: 'k', long: 'keep', help: 'keep the compressed files' },
  force: { short: 'f', long: 'force', help: 'replace files, take links, and with -c pass plain data on' },
  quiet: { short: 'q', long: 'quiet', help: 'print no warnings' },
  verbose: { short: 'v', long: 'verbose', help: 'name each file when it is done' },
} as const;

export const THREADS = { short: 'T', long: 'threads', value: 'N', help: 'use at most this many threads (one is used)' };

type Settings = { readonly [Key in keyof typeof OPTIONS | 'remove']?: true } & {
  readonly output?: Bytes;
  readonly format?: Bytes;
};

class Expansion {
  constructor(
    private readonly context: Context,
    private readonly family: Family,
    private readonly settings: Settings,
  ) {}

  *handle(path: Bytes): Task<void> {
    const { context, settings } = this;
    const name = path === '-' ? '(stdin)' : path;
    try {
      if (settings.test) yield* this.expand(path, () => {});
      else if (settings.output === undefined && (settings.toStdout || path === '-'))
        yield* this.expand(path, (data) => context.stdout.write(data));
      else yield* this.expandToFile(path);
      if (settings.verbose) context.post(`${name}: ${settings.test ? 'ok' : 'done'}\n`);
    } catch (error) {
      const { status } = context;
      if (error instanceof DamagedData || error instanceof FileFailure) context.fail(`${name}: ${error.message}`);
      else context.report(name, error);
      context.status = Math.max(status, (error instanceof DamagedData && this.family.damageStatus) || 1);
    }
  }

  private *expand(path: Bytes, write: (data: Bytes) => Step<void>): Task<void> {
    const { context } = this;
    const { force, toStdout, format = 'auto' } = this.settings;
    const file = yield* context.open(path);
    try {
      if (file.channel.isTerminal() && !force)
        throw new Failure('compressed data not read from a terminal. Use -f to force it.');
      const input = new ByteReader(file);
      const start = yield* input.peek(6);
      const [, decode] =
        this.family.formats.find(
          ([pattern, , name]) => pattern.test(start) && (format === 'auto' || format === name),
        ) ?? [];
      if (decode)
        return yield* decode(
          context,
          input,
          emitter(context, (data) => settle(write(data))),
        );
      if (!force || !toStdout) throw new DamagedData(`not in ${this.family.name} format`);
      for (let data; (data = yield* input.read());) yield* settle(write(data));
    } finally {
      file.close();
    }
  }

  /** The input is removed only when the output is complete. */
  private *expandToFile(path: Bytes): Task<void> {
    const { context, family } = this;
    const { files } = context;
    const { force, keep, remove, output = this.outputName(path) } = this.settings;
    const removes = path !== '-' && !keep && (remove === true || !family.keepsInput);
    const status = path === '-' ? undefined : files.requireStatus(path, force === true || !removes);
    if (status && status.kind !== 'file') return this.refuse(`${path}: Is not a regular file, skipping`);
    if (status && status.links > 1 && removes && !force)
      return this.refuse(`${path}: Input file has more than one hard link, skipping`);
    if (output === undefined) return this.refuse(`${path}: Filename has an unknown suffix, skipping`);
    const old = files.status(output, false);
    if (old && files.status(output, true)?.kind === 'character') {
      const { channel } = yield* context.create(output);
      return yield* this.expand(path, (data) => channel!.write(data));
    }
    if (old && (!force || old.identity === status?.identity))
      throw new SystemError('EEXIST', `${output} already exists`);
    yield* writeWhole(
      context,
      output,
      { replaces: old !== undefined, permissions: status ? 0o600 : 0o666 },
      (channel) => this.expand(path, (data) => channel.write(data)),
    );
    if (status) preserve(context, output, status, new Set(ALL_ATTRIBUTES));
    if (removes) files.removeFile(path);
  }

  private outputName(path: Bytes): Bytes | undefined {
    const { suffixes, fallbackSuffix } = this.family;
    const suffix = /(?<=[^/])\.[^./]+$/.exec(path)?.[0];
    if (suffix !== undefined && Object.hasOwn(suffixes, suffix))
      return path.slice(0, -suffix.length) + suffixes[suffix];
    if (fallbackSuffix && !this.settings.quiet)
      this.context.warn(`Can't guess original name for ${path} -- using ${path}${fallbackSuffix}`);
    return fallbackSuffix && path + fallbackSuffix;
  }

  private refuse(message: Bytes): void {
    if (!this.settings.quiet) this.context.warn(message);
    this.context.status ||= this.family.refusalStatus ?? 1;
  }
}

function variant(family: Family, declared: OptionDeclarations, summary: string, preset: Settings): DescribedUtility {
  return utility({
    summary,
    operands: '[FILE]...',
    modelledOn: family.name,
    options: declared,
    *run({ options, operands }, context) {
      const settings: Settings = { ...preset, ...options };
      if (!settings.decompress && !settings.test)
        throw new Unsupported(`compressing is not supported; this ${context.name} only decompresses (-d)`);
      if (![undefined, 'auto', ...family.formats.map(([, , name]) => name)].includes(settings.format))
        throw new Unsupported(`unknown or unsupported format: ${settings.format}`);
      if (settings.output !== undefined && operands.length > 1)
        throw new Unsupported('-o with several files is not supported');
      const expansion = new Expansion(context, family, settings);
      for (const operand of operands.length > 0 ? operands : ['-']) yield* expansion.handle(operand);
    },
  });
}

/** The three names that each such program has, as `xz`, `unxz` and `xzcat`. */
export function expanders(
  family: Family,
  catPreset: Settings = {},
): [DescribedUtility, DescribedUtility, DescribedUtility] {
  const declared = { ...OPTIONS, ...family.options };
  return [
    variant(family, declared, `with -d, decompress ${family.name} files`, {}),
    variant(family, declared, `decompress ${family.name} files`, { decompress: true }),
    variant(family, declared, `print the data in ${family.name} files`, {
      decompress: true,
      toStdout: true,
      ...catPreset,
    }),
  ];
}
