import type { Bytes } from '../../../../grammar/bytes.ts';
import { NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Output } from '../../shared/output.ts';
import { DamagedData } from '../decoding.ts';
import { writeWhole } from '../whole-file.ts';
import { Extra, type Member, Method, modifiedTime, splitExtra } from './format.ts';
import { type Candidate, gather, matcherFor } from './gathering.ts';
import { prepare } from './packer.ts';
import { LONGEST_COMMENT, ZipReader } from './reader.ts';
import { ZipWriter } from './writer.ts';
import { Status, type ZipArguments } from './zip-options.ts';

/** Whether a file, or a member that has none, is to be taken. */
export type Filter = (name: Bytes, status?: FileStatus) => boolean;

/** What becomes of one name. Without a file, an old member is kept or dropped. */
interface Change {
  readonly name: Bytes;
  readonly old?: Member;
  readonly file?: Candidate;
  readonly isDropped?: boolean;
}

function saved(size: number, packed: number): number {
  return packed < size ? Math.round(100 * (1 - packed / size)) : 0;
}

/** One run of zip. The archive is made anew beside the old one, which stays whole until the end. */
export class ZipJob {
  private reader: ZipReader | undefined;
  private readonly stored: Candidate[] = [];
  private comment: Bytes = '';

  constructor(
    private readonly context: Context,
    private readonly args: ZipArguments,
    /** `-` is standard output. */
    private readonly path: Bytes,
    /** Where the changed archive goes, which is `path` unless `--out` is given. */
    private readonly destination: Bytes,
  ) {}

  *run(operands: readonly Bytes[], accepts: Filter): Task<number> {
    const { context, path, destination } = this;
    const { options } = this.args;
    const [old, replaced] = [yield* this.statusOf(path), yield* this.statusOf(destination)];
    const input = old && (yield* context.open(path));
    this.reader = input && (yield* ZipReader.open(context, input.channel));
    if (options.show) return this.show();
    const changes = context.budget.keep(yield* this.plan(operands, accepts, replaced?.identity));
    const isRewritten = this.reader && (options.comment ?? options.latestTime ?? destination !== path);
    if (!isRewritten && !changes.some(({ file, isDropped }) => file ?? isDropped))
      return yield* this.leaveAlone(operands);
    this.comment = options.comment ? yield* this.readComment() : (this.reader?.comment ?? '');
    if (destination === '-') yield* this.write(new ZipWriter(context, context.stdout, false), changes);
    else yield* this.replace(replaced, changes, () => input?.close());
    if (options.move) this.removeStored();
    return context.status;
  }

  private *statusOf(path: Bytes): Task<FileStatus | undefined> {
    if (path === '-') return undefined;
    yield* this.context.preload(path);
    const status = this.context.files.status(path, true);
    if (!status || status.kind === 'file') return status;
    throw new Failure(`Could not create output file (${path}): not a regular file`, Status.output);
  }

  /** `finish` lets go of the old archive, which Windows could not replace while it is open. */
  private *replace(old: FileStatus | undefined, changes: readonly Change[], finish: () => void): Task<void> {
    const { context, destination } = this;
    const { files, host } = context;
    const target = old ? canonicalPath(files, destination) : destination;
    let writer!: ZipWriter;
    yield* writeWhole(context, target, { replaces: old !== undefined, permissions: old?.mode ?? 0o666 }, (channel) =>
      this.write((writer = new ZipWriter(context, new Output(host, channel), true)), changes, finish),
    );
    if (old) files.setMode(target, old.mode);
    if (this.args.options.test) yield* this.test();
    if (!this.args.options.latestTime) return;
    const dated = writer.members.filter(({ name }) => !name.endsWith('/'));
    const latest = dated.reduce((most, member) => Math.max(most, modifiedTime(member, host.variable('TZ'))), 0);
    const time = BigInt(latest) * NANOSECONDS;
    if (latest > 0) files.setTimes(target, { accessed: time, modified: time }, true);
  }

  private show(): number {
    const { stdout } = this.context;
    if (!this.reader) throw new Failure(`File not found or no read permission (${this.path})`, Status.unreadable);
    const { members } = this.reader;
    if (!this.args.options.quiet)
      stdout.write(`Archive contains:\n${members.map(({ name }) => `  ${name}\n`).join('')}`);
    stdout.write(`Total ${members.length} entries (${members.reduce((sum, { size }) => sum + size, 0)} bytes)\n`);
    return 0;
  }

  /** It ends at a line with only a full stop. */
  private *readComment(): Task<Bytes> {
    const input = yield* this.context.open('-');
    let text = '';
    this.say('enter new zip file comment (end with .):\n');
    for (let line; (line = yield* input.line()) !== undefined && line !== '.';)
      if ((text += `${line}\r\n`).length > LONGEST_COMMENT) throw new Failure('the comment is too long', Status.usage);
    return text.slice(0, -2);
  }

  private say(text: Bytes): void {
    if (this.args.options.quiet) return;
    if (this.destination === '-') this.context.post(text);
    else this.context.stdout.write(text);
  }

  private *leaveAlone(operands: readonly Bytes[]): Task<number> {
    const { update, freshen, sync, test } = this.args.options;
    if (this.reader && sync) this.say('Archive is current\n');
    if (this.reader && test && operands.length === 0) yield* this.test();
    if (this.reader && (sync || (test && operands.length === 0))) return 0;
    if (update || freshen) return Status.nothingToDo;
    const message = `\nzip error: Nothing to do! (${this.path})\n`;
    if (this.destination === '-') this.context.post(message);
    else this.context.stdout.write(message);
    return Status.nothingToDo;
  }

  private *plan(operands: readonly Bytes[], accepts: Filter, identity: string | undefined): Task<Change[]> {
    const { context } = this;
    const { options } = this.args;
    const members = this.reader?.members ?? [];
    const warn = (message: Bytes): void => this.say(`\tzip warning: ${message}\n`);
    if (options.delete) {
      const dropped = new Set<Member>();
      for (const operand of operands) {
        const matches = yield* matcherFor(context, [operand]);
        const matching = members.filter(({ name }) => (name === operand || matches(name)) && accepts(name));
        if (matching.length === 0) warn(`name not matched: ${operand}`);
        for (const member of matching) dropped.add(member);
      }
      return members.map((old) => ({ name: old.name, old, isDropped: dropped.has(old) }));
    }
    const isRefresh = operands.length === 0 && (options.update ?? options.freshen);
    const missing = (operand: Bytes): void => {
      if (options.mustMatch) throw new Failure(`File not found or no read permission (${operand})`, Status.unreadable);
      if (!isRefresh) warn(`name not matched: ${operand}`);
    };
    const found = yield* gather(context, isRefresh ? members.map(({ name }) => name) : yield* this.expand(operands), {
      options,
      identity,
      accepts,
      missing,
      warn,
    });
    // With nothing found, --filesync would empty the archive because of a mistyped name.
    const drops = options.sync && found.size > 0;
    const changes = members.map((old): Change => {
      const file = found.get(old.name);
      found.delete(old.name);
      return {
        name: old.name,
        old,
        file: file && this.supersedes(file, old) ? file : undefined,
        isDropped: drops && !file,
      };
    });
    if (options.sync && !drops) this.reader = undefined;
    return options.freshen ? changes : changes.concat([...found].map(([name, file]) => ({ name, file })));
  }

  /** An operand that names no file is a pattern for the members that the archive has. */
  private *expand(operands: readonly Bytes[]): Task<Bytes[]> {
    const { context, reader } = this;
    const paths: Bytes[][] = [];
    for (const operand of operands) {
      const isPattern = reader && /[*?[]/.test(operand) && !context.files.status(operand, false);
      const matches = isPattern && (yield* matcherFor(context, [operand]));
      const names = matches ? reader.members.flatMap(({ name }) => (matches(name) ? name : [])) : [];
      paths.push(names.length > 0 ? names : [operand]);
    }
    return paths.flat();
  }

  private supersedes({ status }: Candidate, old: Member): boolean {
    const { update, freshen, sync } = this.args.options;
    if (!status || !(update || freshen || sync)) return true;
    const [seconds] = splitInstant(status.modified);
    const isExact = splitExtra(old.extra, Extra.times)[0] !== undefined;
    const age = (isExact ? seconds : 2 * Math.ceil(seconds / 2)) - modifiedTime(old, this.context.host.variable('TZ'));
    return sync ? age !== 0 || (status.kind === 'file' && status.size !== old.size) : age > 0;
  }

  private *write(writer: ZipWriter, changes: readonly Change[], finish?: () => void): Task<void> {
    for (const change of changes) {
      const { name, old, isDropped } = change;
      if (isDropped) this.say(`deleting: ${name}\n`);
      else if (!(yield* this.store(writer, change)) && old) yield* writer.copy(old, yield* this.reader!.raw(old));
    }
    yield* writer.end(this.comment);
    const [size, packed] = (['size', 'packedSize'] as const).map((field) =>
      writer.members.reduce((sum, member) => sum + member[field], 0),
    );
    if (this.args.options.verbose)
      this.say(`total bytes=${size}, compressed=${packed} -> ${saved(size, packed)}% savings\n`);
    finish?.();
  }

  /** Says whether there was a file, and it could be read. */
  private *store(writer: ZipWriter, { name, old, file }: Change): Task<boolean> {
    const { context, args } = this;
    if (!file) return false;
    let add;
    try {
      add = yield* prepare(context, args, name, file);
    } catch (error) {
      context.report(`could not open for reading: ${file.path}`, error);
      context.status = Status.unreadable;
      return false;
    }
    const { method, size, packedSize } = yield* add(writer);
    const result = method === Method.stored ? 'stored 0' : `deflated ${saved(size, packedSize)}`;
    const sizes = args.options.verbose ? `\t(in=${size}) (out=${packedSize})` : '';
    this.say(`${!old ? '  adding' : args.options.freshen ? 'freshening' : 'updating'}: ${name}${sizes} (${result}%)\n`);
    this.stored.push(file);
    return true;
  }

  private *test(): Task<void> {
    const { context } = this;
    const reader = yield* ZipReader.open(context, (yield* context.open(this.destination)).channel);
    for (const member of reader.members) {
      const input = yield* reader.unlock(member, this.args.options.password ?? '');
      if (!input) throw new DamagedData(`incorrect password for ${member.name}`);
      yield* reader.expand(member, input, () => {});
      yield* settle(context.pace());
    }
    this.say(`test of ${this.destination} OK\n`);
  }

  /** A folder that still holds something stays. */
  private removeStored(): void {
    const { files } = this.context;
    for (const { path, status } of this.stored.reverse()) {
      try {
        if (status && files.status(path, false)?.kind === 'directory') files.removeDirectory(path);
        else if (status) files.removeFile(path);
      } catch (error) {
        if (!isSystemError(error, 'ENOTEMPTY')) this.context.report(`error deleting ${path}`, error);
      }
    }
  }
}
