import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Instant, NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import type { Step, Task } from '../../../../src/runtime/step.ts';
import { SystemError } from '../../../../src/runtime/system-error.ts';
import { ALL_ATTRIBUTES, preserve } from '../../files/attributes.ts';
import { confirm, FileFailure } from '../../files/operands.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { baseName, joinPath } from '../../shared/paths.ts';
import { DamagedData } from '../decoding.ts';
import { writeWhole } from '../whole-file.ts';
import { compression, type Conversion, decompression, type Outcome, savings } from './conversion.ts';

const WARNING = 2;
const KNOWN_SUFFIXES = ['.gz', '.z', '.taz', '.tgz', '-gz', '-z', '_z'];

export interface GzipSettings {
  readonly action: 'compress' | 'decompress' | 'test' | 'list';
  readonly level: number;
  readonly suffix: Bytes;
  /** The header's name and time are written, or are used. */
  readonly usesOrigin: boolean;
  readonly toStdout?: boolean;
  readonly keep?: boolean;
  readonly force?: boolean;
  readonly recursive?: boolean;
  readonly synchronous?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export interface Listed extends Outcome {
  readonly name: Bytes;
  readonly modified: Instant;
}

/** One run of gzip over its operands. */
export class GzipJob {
  /** The files that `--list` has read. */
  readonly listed: Listed[] = [];
  /** Files are replaced by what is made of them. */
  private readonly isInPlace: boolean;

  constructor(
    private readonly context: Context,
    private readonly settings: GzipSettings,
  ) {
    this.isInPlace = !settings.toStdout && (settings.action === 'compress' || settings.action === 'decompress');
  }

  *handle(operand: Bytes): Task<void> {
    const path = this.withSuffixIfMissing(operand);
    const name = operand === '-' ? 'stdin' : path;
    try {
      yield* operand === '-' ? this.handleStandardInput() : this.handleFile(path);
    } catch (error) {
      if (error instanceof DamagedData) this.context.fail(`${name}: ${error.message}`);
      else if (error instanceof FileFailure) this.context.fail(error.message);
      else this.context.report(name, error);
    }
  }

  private *handleStandardInput(): Task<void> {
    const { context } = this;
    const { action, force } = this.settings;
    const isCompressing = action === 'compress';
    if (!force && action !== 'list' && context.host.descriptor(isCompressing ? 1 : 0)?.isTerminal())
      throw new Failure(
        `compressed data not ${isCompressing ? 'written to' : 'read from'} a terminal. Use -f to force it.`,
      );
    const input = yield* context.open('-');
    const status = input.channel.status();
    yield* this.stream(yield* this.begin(input, status), undefined, status);
  }

  private *handleFile(path: Bytes): Task<void> {
    const { context } = this;
    const status = context.files.requireStatus(path, !this.isInPlace || this.settings.force === true);
    if (status.kind === 'symlink') throw new SystemError('ELOOP');
    if (status.kind === 'directory') {
      if (!this.settings.recursive) return this.warn(`${path} is a directory -- ignored`);
      yield* context.preload(path, true);
      for (const { name } of context.files.list(path)) yield* this.handle(joinPath(path, name));
      return;
    }
    if (!this.isSuitable(path, status)) return;
    const input = yield* context.open(path);
    try {
      const conversion = yield* this.begin(input, status);
      yield* this.isInPlace ? this.replace(conversion, path, status) : this.stream(conversion, path, status);
    } finally {
      input.close();
    }
  }

  /** Explains why, where a file is to be left alone. */
  private isSuitable(path: Bytes, { kind, mode, links }: FileStatus): boolean {
    const { action, force, recursive, quiet, verbose } = this.settings;
    const suffix = this.suffixOf(path);
    const mentionsSuffixes = verbose || (!recursive && !quiet);
    if (!this.isInPlace) return !(recursive && suffix === undefined && (action === 'test' || action === 'list'));
    if (kind !== 'file') this.warn(`${path} is not a directory or a regular file - ignored`);
    else if (mode & 0o6000) this.warn(`${path} is set-${mode & 0o4000 ? 'user' : 'group'}-ID on execution - ignored`);
    else if (mode & 0o1000 && !force) this.warn(`${path} has the sticky bit set - file ignored`);
    else if (links > 1 && !force)
      this.warn(`${path} has ${links - 1} other link${links > 2 ? 's' : ''} -- file ignored`);
    else if (action === 'decompress' ? suffix !== undefined : suffix === undefined || force) return true;
    else if (mentionsSuffixes && suffix === undefined) this.warn(`${path}: unknown suffix -- ignored`);
    else if (mentionsSuffixes) this.context.warn(`${path} already has ${suffix} suffix -- unchanged`);
    return false;
  }

  private *begin(input: Input, { kind, modified }: FileStatus): Task<Conversion> {
    const { action, level, usesOrigin, force, toStdout } = this.settings;
    const isNamed = input.name !== '-';
    const passesPlain = action === 'decompress' && force === true && (toStdout || !isNamed);
    if (action !== 'compress') return yield* decompression(this.context, input, passesPlain);
    const name = usesOrigin && isNamed ? baseName(input.name) : undefined;
    return compression(input, level, { name, modified: usesOrigin && kind === 'file' ? splitInstant(modified)[0] : 0 });
  }

  /** `path` is undefined for standard input. */
  private *stream(conversion: Conversion, path: Bytes | undefined, status: FileStatus): Task<void> {
    const { stdout } = this.context;
    const { action } = this.settings;
    const isShown = action === 'compress' || action === 'decompress';
    const outcome = yield* conversion.run((data): Step<void> => (isShown ? stdout.write(data) : undefined));
    if (action === 'list')
      this.listed.push({
        ...outcome,
        name: path ? this.outputName(path, conversion) : 'stdout',
        modified: this.timeFor(conversion, status),
      });
    else
      this.conclude(
        path,
        outcome,
        action === 'test' ? ' OK' : savings(outcome) + (path ? ' -- replaced with stdout' : ''),
      );
  }

  /** The input is removed only when the output is complete. */
  private *replace(conversion: Conversion, path: Bytes, status: FileStatus): Task<void> {
    const { context } = this;
    const { force, keep, synchronous } = this.settings;
    const output = this.outputName(path, conversion);
    if (output === path) return context.fail(`${path}: would be replaced by its own data -- unchanged`);
    const replaces = context.files.status(output, false) !== undefined;
    if (replaces && !force) {
      const question = `${output} already exists; do you wish to overwrite (y or n)`;
      if (!(context.host.descriptor(0)?.isTerminal() && (yield* confirm(context, question))))
        return this.warn(`${output} already exists;\tnot overwritten`, true);
    }
    let outcome!: Outcome;
    try {
      yield* writeWhole(context, output, { replaces, permissions: 0o600 }, function* (channel) {
        outcome = yield* conversion.run((data) => channel.write(data));
      });
    } catch (error) {
      return context.report(output, error);
    }
    preserve(context, output, { ...status, modified: this.timeFor(conversion, status) }, new Set(ALL_ATTRIBUTES));
    if (synchronous) context.files.flush(output);
    // The other members of a zip archive would be lost with it.
    if (!keep && !(outcome.hasGarbage && conversion.isArchive)) context.files.removeFile(path);
    this.conclude(path, outcome, `${savings(outcome)} -- ${keep ? 'created' : 'replaced with'} ${output}`);
  }

  private timeFor({ origin }: Conversion, { modified }: FileStatus): Instant {
    return this.settings.usesOrigin && origin?.modified ? BigInt(origin.modified) * NANOSECONDS : modified;
  }

  private conclude(path: Bytes | undefined, { hasGarbage }: Outcome, summary: Bytes): void {
    if (hasGarbage) this.warn(`${path ?? 'stdin'}: decompression OK, trailing garbage ignored`);
    if (this.settings.verbose) this.context.post(`${path ? `${path}:\t` : ''}${summary}\n`);
  }

  private suffixOf(path: Bytes): Bytes | undefined {
    const name = baseName(path).toLowerCase();
    return [this.settings.suffix, ...KNOWN_SUFFIXES].find(
      (suffix) => name.length > suffix.length && name.endsWith(suffix.toLowerCase()),
    );
  }

  /** `gunzip notes` means `notes.gz`. */
  private withSuffixIfMissing(path: Bytes): Bytes {
    const { action, suffix } = this.settings;
    const isComplete = action === 'compress' || this.suffixOf(path) || this.context.files.status(path, false);
    if (isComplete) return path;
    const names = [suffix, '.gz', '.z', '-z', '.Z'].map((ending) => path + ending);
    return names.find((name) => this.context.files.status(name, false)) ?? names[0];
  }

  private outputName(path: Bytes, { origin }: Conversion): Bytes {
    if (this.settings.action === 'compress') return path + this.settings.suffix;
    // Only the last component is taken, so that a header cannot name a file in another folder.
    const stored = this.settings.usesOrigin && origin?.name?.replace(/^[^]*\//, '');
    if (stored) return path.slice(0, path.lastIndexOf('/') + 1) + stored;
    const suffix = this.suffixOf(path) ?? '';
    return path.slice(0, path.length - suffix.length) + (/^\.t[ag]z$/.test(suffix) ? '.tar' : '');
  }

  /** A warning has a status of its own, which an error overrides. */
  private warn(message: Bytes, evenIfQuiet: boolean = false): void {
    if (evenIfQuiet || !this.settings.quiet) this.context.warn(message);
    this.context.status ||= WARNING;
  }
}
