import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Instant, splitInstant } from '../../../../src/calendar/instant.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Accounts, FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import { hasHoles } from '../../files/data.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { deviceNumbers } from '../../shared/file-facts.ts';
import { joinPath } from '../../shared/paths.ts';
import { type Entry, TreeWalk } from '../../shared/tree-walk.ts';
import type { ArchiveWriter } from './archive-file.ts';
import type { Format } from './formats.ts';
import { type Member, padding, Type } from './header.ts';
import type { TarArguments } from './options.ts';
import type { Reporter } from './reporter.ts';
import { inDirectory, type Operand, type Selection } from './selection.ts';
import { findRegions, storedSize } from './sparse.ts';
import { findTag, type Tag } from './tags.ts';
import type { Transform } from './transform.ts';

/** The status where a file changed while it was read. */
const DIFFERS = 1;

export interface PackingRules {
  readonly options: TarArguments['options'];
  readonly selection: Selection;
  readonly reporter: Reporter;
  readonly transform: Transform;
  readonly override: (member: Member) => Member;
  readonly format: Format;
  readonly tags: readonly Tag[];
}

/** Puts files and trees into an archive. */
export class Packer {
  /** The member name of each file that may come up again, by identity. */
  private readonly stored = new Map<string, Bytes>();
  /** For `--remove-files`: what has been stored whole. */
  private readonly removable = new Map<Bytes, { name: Bytes; isFolder: boolean }>();
  private readonly accounts: Readonly<Record<'users' | 'groups', Accounts>>;

  constructor(
    private readonly context: Context,
    private readonly writer: ArchiveWriter,
    private readonly rules: PackingRules,
    /** For `--update`: the latest time of each name that the archive has already. */
    private readonly archived: ReadonlyMap<Bytes, Instant>,
  ) {
    const { system } = context.host;
    context.budget.keep([this.stored, this.removable]);
    this.accounts = { users: system.accounts('users'), groups: system.accounts('groups') };
  }

  *pack(): Task<void> {
    for (const operand of this.rules.selection.operands) yield* this.packTree(operand);
    yield* this.writer.end();
    for (const [path, { name, isFolder }] of [...this.removable].reverse()) {
      try {
        if (!isFolder) this.context.files.removeFile(path);
        else if (name !== '.') this.context.files.removeDirectory(path);
      } catch (error) {
        this.context.report(`${this.rules.reporter.shown(name)}: Cannot ${isFolder ? 'rmdir' : 'unlink'}`, error);
      }
      yield* settle(this.context.pace());
    }
  }

  private *packTree(operand: Operand): Task<void> {
    const { options, selection, reporter, tags } = this.rules;
    const top = withoutTrailingSlashes(operand.name);
    const root = inDirectory(operand.directory, top);
    const nameOf = ({ path }: Entry): Bytes => top + path.slice(root.length);
    /** The last folder of which only the tag is stored. */
    let tagged: { folder: Entry; tag: Tag } | undefined;
    const isExcluded = (entry: Entry): boolean =>
      (tagged !== undefined && entry.parent === tagged.folder && entry.name !== tagged.tag.name) ||
      selection.excludes(nameOf(entry), operand.exclusions);
    const walk = new TreeWalk(this.context, root, {
      following: options.follow ? 'always' : 'never',
      maxDepth: operand.recurses ? Infinity : 0,
      staysOnDevice: options.oneFileSystem === true,
      complain: (entry, error, attempt) =>
        isExcluded(entry) || this.complain(nameOf(entry), attempt === 'list' ? 'open' : 'stat', error),
      reportLoop: (entry) =>
        isExcluded(entry) || reporter.fail(nameOf(entry), 'Cannot stat: Too many levels of symbolic links'),
    });
    for (let entry; (entry = yield* settle(walk.next()));) {
      if (entry.isLeft) continue;
      const status = isExcluded(entry) ? undefined : entry.status();
      const mayHaveTag = status?.kind === 'directory' && tags.length > 0;
      const tag = mayHaveTag ? yield* findTag(this.context, entry.location, tags) : undefined;
      if (status && tag?.keeps !== 'nothing') yield* this.packEntry(entry, nameOf(entry), status);
      if (tag) reporter.remark('cachedir', nameOf(entry), `contains a cache directory tag ${tag.name}; not dumped`);
      if (tag?.keeps === 'tag') tagged = { folder: entry, tag };
      else if (!status || tag) walk.prune();
      yield* settle(this.context.pace());
    }
  }

  private *packEntry({ location, path, depth }: Entry, name: Bytes, status: FileStatus): Task<void> {
    const { context, writer } = this;
    const { options, reporter, selection, format } = this.rules;
    if (status.identity === writer.identity)
      return reporter.warn('ignore-archive', name, 'file is the archive; not dumped');
    if (status.kind === 'socket') return reporter.warn('file-ignored', name, 'socket ignored');
    if (status.kind === 'symlink' && options.follow) return this.skipBrokenLink(name, depth === 0);
    if (this.isUpToDate(name, status)) return;
    const isFolder = status.kind === 'directory';
    if (!isFolder && !selection.isRecent(status))
      return reporter.remark('file-unchanged', name, 'file is unchanged; not dumped');
    const twin = options.copyHardLinks ? undefined : this.stored.get(status.identity);
    const type = twin === undefined ? Type[status.kind] : Type.link;
    let input: Channel | undefined;
    try {
      if (type === Type.file) input = yield* settle(context.files.open(location, 'read'));
      const target = twin ?? (type === Type.symlink ? context.files.readLink(location) : '');
      const regions =
        input && options.sparse && hasHoles(status) ? yield* findRegions(context, input, status.size) : undefined;
      const member = { ...this.describe(name, type, target, status), regions };
      const header = format(member);
      reporter.list(options.showTransformed ? member : { ...member, name: isFolder ? joinPath(name, '') : name });
      yield* writer.write(header);
      if (input && !(yield* this.packData(input, name, status, regions))) return;
    } catch (error) {
      if (isSystemError(error, 'EINVAL')) return reporter.fail(name, `${error.message}; not dumped`);
      return this.complain(name, 'open', error);
    } finally {
      input?.release();
    }
    const mayRecur = status.links > 1 || options.follow || selection.operands.length > 1;
    if (mayRecur && !isFolder && twin === undefined) this.stored.set(status.identity, name);
    if (options.removeFiles) this.removable.set(path, { name, isFolder: isFolder && !this.isLink(location) });
  }

  private skipBrokenLink(name: Bytes, isOperand: boolean): void {
    if (isOperand) return this.complain(name, 'stat', new SystemError('ENOENT'));
    this.rules.reporter.warn('file-removed', name, 'File removed before we read it');
    if (!this.rules.options.lenient) this.context.status ||= DIFFERS;
  }

  /** Headers hold whole seconds. A folder is stored once, though its files are still looked at. */
  private isUpToDate(name: Bytes, { kind, modified }: FileStatus): boolean {
    if (this.archived.size === 0) return false;
    const time = this.archived.get(this.storedName(name));
    return time !== undefined && (kind === 'directory' || splitInstant(modified)[0] <= splitInstant(time)[0]);
  }

  private storedName(name: Bytes): Bytes {
    return this.rules.transform(this.rules.reporter.confined(name, 'member names'), 'r');
  }

  private isLink(path: Bytes): boolean {
    return this.context.files.status(path, false)?.kind === 'symlink';
  }

  private describe(name: Bytes, type: string, target: Bytes, status: FileStatus): Member {
    const { reporter, transform, override } = this.rules;
    const { mode, uid, gid, modified, accessed, changed } = status;
    const stored = this.storedName(name);
    const [major, minor] = type === Type.character || type === Type.block ? deviceNumbers(status.specialDevice) : [];
    return override({
      name: type === Type.directory ? joinPath(stored || '.', '') : stored,
      type,
      mode,
      uid,
      gid,
      user: this.accounts.users.get(uid) ?? '',
      group: this.accounts.groups.get(gid) ?? '',
      size: type === Type.file ? status.size : 0,
      modified,
      accessed,
      changed,
      target:
        type === Type.link
          ? transform(reporter.confined(target, 'hard link targets'), 'h')
          : target && transform(target, 's'),
      device: major === undefined ? undefined : [Number(major), Number(minor)],
    });
  }

  /** Writes as many bytes as the header has promised, whatever happens, and says whether they are the file's. */
  private *packData(
    input: Channel,
    name: Bytes,
    { size, modified }: FileStatus,
    regions: Member['regions'],
  ): Task<boolean> {
    const promised = regions ? storedSize(regions) : size;
    let left = promised;
    try {
      for (const [offset, length] of regions ?? [[0, size]]) {
        for (let done = 0, data; done < length; done += data.length, left -= data.length) {
          const limit = Math.min(length - done, CHUNK);
          data = regions ? input.readAt(offset + done, limit) : yield* settle(input.read(limit));
          if (data === '') break;
          yield* this.writer.write(data);
        }
      }
    } catch (error) {
      this.complain(name, 'read', error);
    }
    const now = input.status();
    const isWhole = left === 0 && now.size === size && now.modified === modified;
    if (!isWhole) {
      this.rules.reporter.warn(
        left > 0 ? 'file-shrank' : 'file-changed',
        name,
        left > 0 ? `File shrank by ${left} bytes; padding with zeros` : 'file changed as we read it',
      );
      if (!this.rules.options.lenient) this.context.status ||= DIFFERS;
    }
    for (; left > 0; left -= CHUNK) yield* this.writer.write('\0'.repeat(Math.min(left, CHUNK)));
    yield* this.writer.write(padding(promised));
    return isWhole;
  }

  private complain(name: Bytes, action: string, error: unknown): void {
    if (!isSystemError(error)) throw error;
    const { options, reporter } = this.rules;
    if (options.lenient) reporter.warn('failed-read', name, `Warning: Cannot ${action}: ${error.message}`);
    else reporter.fail(name, `Cannot ${action}: ${error.message}`);
  }
}
