import type { Bytes } from '../../../../grammar/bytes.ts';
import { splitInstant } from '../../../../src/calendar/instant.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { compileNamePattern } from '../../shared/name-pattern.ts';
import { Output } from '../../shared/output.ts';
import { asPaths, baseName } from '../../shared/paths.ts';
import { DamagedData } from '../decoding.ts';
import { writeWhole } from '../whole-file.ts';
import { Extra, type Member, Method, modifiedTime, splitExtra } from './format.ts';
import { type Candidate, gather, memberName } from './gathering.ts';
import { prepare } from './packer.ts';
import { ZipReader } from './reader.ts';
import { ZipWriter } from './writer.ts';
import { OPTIONS, rewrite, sortWords, Status, type ZipArguments } from './zip-options.ts';

/** What becomes of one name. Without a file, an old member is kept or dropped. */
interface Change {
  readonly name: Bytes;
  readonly old?: Member;
  readonly file?: Candidate;
  readonly isDropped?: boolean;
}

function* readLines(context: Context, path: Bytes): Task<Bytes[]> {
  const input = yield* context.open(path);
  const text = yield* input.all();
  return context.budget.keep(text.split(/\r?\n/).filter(Boolean));
}

/** A word `@FILE` stands for the patterns in that file. */
function* matcherFor(context: Context, words: readonly Bytes[]): Task<(name: Bytes) => boolean> {
  let texts: Bytes[] = [];
  for (const word of words) texts = texts.concat(word[0] === '@' ? yield* readLines(context, word.slice(1)) : word);
  const patterns = texts.map((text) => compileNamePattern(memberName(context, text), context.utf8));
  return (name) => patterns.some((pattern) => pattern.matches(name));
}

/** One run of zip. The archive is made anew beside the old one, which stays whole until the end. */
class ZipJob {
  private reader: ZipReader | undefined;
  private readonly stored: Candidate[] = [];

  constructor(
    private readonly context: Context,
    private readonly args: ZipArguments,
    /** `-` is standard output. */
    private readonly path: Bytes,
  ) {}

  *run(operands: readonly Bytes[], accepts: (name: Bytes) => boolean): Task<number> {
    const { context, path } = this;
    const { files } = context;
    const { options } = this.args;
    if (path !== '-') yield* context.preload(path);
    const old = path === '-' ? undefined : files.status(path, true);
    if (old && old.kind !== 'file')
      throw new Failure(`Could not create output file (${path}): not a regular file`, Status.output);
    const input = old && (yield* context.open(path));
    this.reader = input && (yield* ZipReader.open(context, input.channel));
    const changes = context.budget.keep(yield* this.plan(operands, accepts, old?.identity));
    if (!changes.some(({ file, isDropped }) => file ?? isDropped)) return yield* this.leaveAlone(operands);
    if (path === '-') yield* this.write(new ZipWriter(context, context.stdout, false), changes);
    else {
      const target = old ? canonicalPath(files, path) : path;
      yield* writeWhole(context, target, { replaces: old !== undefined, permissions: old?.mode ?? 0o666 }, (channel) =>
        this.write(new ZipWriter(context, new Output(context.host, channel), true), changes, () => input?.close()),
      );
      if (old) files.setMode(target, old.mode);
    }
    if (options.test && path !== '-') yield* this.test();
    if (options.move) this.removeStored();
    return context.status;
  }

  private say(text: Bytes): void {
    if (this.args.options.quiet) return;
    if (this.path === '-') this.context.post(text);
    else this.context.stdout.write(text);
  }

  private *leaveAlone(operands: readonly Bytes[]): Task<number> {
    const { update, freshen, sync, test } = this.args.options;
    if (this.reader && sync) this.say('Archive is current\n');
    if (this.reader && test && operands.length === 0) yield* this.test();
    if (this.reader && (sync || (test && operands.length === 0))) return 0;
    if (!update && !freshen) this.context.stdout.write(`\nzip error: Nothing to do! (${this.path})\n`);
    return Status.nothingToDo;
  }

  private *plan(
    operands: readonly Bytes[],
    accepts: (name: Bytes) => boolean,
    identity: string | undefined,
  ): Task<Change[]> {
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
    const missing = (operand: Bytes): void => (isRefresh ? undefined : warn(`name not matched: ${operand}`));
    const found = yield* gather(context, isRefresh ? members.map(({ name }) => name) : operands, {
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

  private supersedes({ status }: Candidate, old: Member): boolean {
    const { update, freshen, sync } = this.args.options;
    if (!status || !(update || freshen || sync)) return true;
    const [seconds] = splitInstant(status.modified);
    const isExact = splitExtra(old.extra, Extra.times)[0] !== undefined;
    const age = (isExact ? seconds : 2 * Math.ceil(seconds / 2)) - modifiedTime(old, this.context.host.variable('TZ'));
    return sync ? age !== 0 || (status.kind === 'file' && status.size !== old.size) : age > 0;
  }

  /** `finish` lets go of the old archive, which Windows could not replace while it is open. */
  private *write(writer: ZipWriter, changes: readonly Change[], finish?: () => void): Task<void> {
    for (const change of changes) {
      const { name, old, isDropped } = change;
      if (isDropped) this.say(`deleting: ${name}\n`);
      else if (!(yield* this.store(writer, change)) && old) yield* writer.copy(old, yield* this.reader!.raw(old));
    }
    yield* writer.end(this.reader?.comment ?? '');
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
    const result =
      method === Method.stored ? 'stored 0' : `deflated ${Math.max(0, Math.round(100 * (1 - packedSize / size)))}`;
    this.say(`${!old ? '  adding' : args.options.freshen ? 'freshening' : 'updating'}: ${name} (${result}%)\n`);
    this.stored.push(file);
    return true;
  }

  private *test(): Task<void> {
    const { context } = this;
    const reader = yield* ZipReader.open(context, (yield* context.open(this.path)).channel);
    for (const member of reader.members) {
      const input = yield* reader.unlock(member, this.args.options.password ?? '');
      if (!input) throw new DamagedData(`incorrect password for ${member.name}`);
      yield* reader.expand(member, input, () => {});
      yield* settle(context.pace());
    }
    this.say(`test of ${this.path} OK\n`);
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

export const zip = utility({
  summary: 'make a zip archive, or change one',
  operands: 'ARCHIVE [FILE]... [-x PATTERN...]',
  modelledOn: 'Info-ZIP',
  options: OPTIONS,
  rewrite,
  failureStatus: Status.unreadable,
  usageStatus: Status.usage,
  *run(args, context) {
    const { options } = args;
    if (context.host.variable('ZIPOPT')) throw new Unsupported('the variable ZIPOPT is not supported', Status.usage);
    if ([options.update, options.freshen, options.sync, options.delete].filter(Boolean).length > 1)
      throw new Misuse('specify just one action');
    const { name: words, include, exclude } = sortWords(args);
    const [archive = '-', ...named] = asPaths(
      context.files,
      words.length === 0 && !options.namesFromInput ? ['-', '-'] : words,
    );
    if (archive === '-' && context.stdout.channel?.isTerminal()) throw new Misuse('cannot write zip file to terminal');
    const operands = options.namesFromInput ? named.concat(yield* readLines(context, '-')) : named;
    const [isIncluded, isExcluded] = [yield* matcherFor(context, include), yield* matcherFor(context, exclude)];
    const path = archive === '-' || baseName(archive).includes('.') ? archive : `${archive}.zip`;
    try {
      return yield* new ZipJob(context, args, path).run(
        operands,
        (name) => (include.length === 0 || isIncluded(name)) && !isExcluded(name),
      );
    } catch (error) {
      if (error instanceof DamagedData)
        throw new Failure(`Zip file structure invalid (${path}): ${error.message}`, Status.damage);
      throw isSystemError(error)
        ? new Failure(`Could not create output file (${path}): ${error.message}`, Status.output)
        : error;
    }
  },
});
