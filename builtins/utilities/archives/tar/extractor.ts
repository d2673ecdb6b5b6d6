import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { accountId } from '../../shared/file-facts.ts';
import type { Source } from '../byte-reader.ts';
import { writeWhole } from '../whole-file.ts';
import { Confinement } from '../confinement.ts';
import { type Member, Type } from './header.ts';
import type { Reporter } from './reporter.ts';

export interface ExtractionSettings {
  /** What to do where a file exists. */
  readonly existing: 'replace' | 'fail' | 'skip';
  readonly sameOwner: boolean;
  readonly sameMode: boolean;
  readonly numericOwner?: boolean;
  readonly keepFolders?: boolean;
  readonly touch?: boolean;
}

/** Makes files of members. It writes through no link, and nothing outside the folder that it is given. */
export class Extractor {
  private readonly confinements = new Map<Bytes, Confinement>();
  /** Folders get their attributes last, since filling them needs the right to write and changes their times. */
  private readonly folders = new Map<Bytes, { member: Member; identity: string }>();

  constructor(
    private readonly context: Context,
    private readonly reporter: Reporter,
    private readonly settings: ExtractionSettings,
  ) {}

  *extract(member: Member, data: Source, directory: Bytes): Task<void> {
    const { files } = this.context;
    const { existing, keepFolders } = this.settings;
    yield* this.context.preload(`${directory}/${member.name}`);
    try {
      const confinement = this.confinements.get(directory) ?? new Confinement(files, directory);
      this.confinements.set(directory, confinement);
      const path = confinement.place(member.name, true);
      const old = files.status(path, false);
      if (member.type === Type.directory && old?.kind === 'directory') {
        if (existing === 'replace' && !keepFolders) this.folders.set(path, { member, identity: old.identity });
        return;
      }
      if (old && existing === 'skip') return;
      if (old && existing === 'fail') throw new SystemError('EEXIST');
      if (member.type === Type.file) yield* this.makeFile(member, data, path, old);
      else this.makeOther(member, path, old, confinement);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.reporter.fail(member.name, `Cannot ${member.type === Type.directory ? 'mkdir' : 'open'}: ${error.message}`);
    }
  }

  *finish(): Task<void> {
    for (const [path, { member, identity }] of [...this.folders].sort(([a], [b]) => (a < b ? 1 : -1))) {
      // A later member may have put something else in the folder's place.
      const status = this.context.files.status(path, false);
      if (status?.kind === 'directory' && status.identity === identity) this.restoreAttributes(path, member);
      yield* settle(this.context.pace());
    }
  }

  private *makeFile(member: Member, data: Source, path: Bytes, old: FileStatus | undefined): Task<void> {
    const replaces = old?.kind === 'file';
    if (old && !replaces) this.remove(path, old);
    yield* writeWhole(this.context, path, { replaces, permissions: 0o600 }, function* (channel) {
      for (let piece; (piece = yield* data.read());) yield* settle(channel.write(piece));
    });
    this.restoreAttributes(path, member);
  }

  private makeOther(member: Member, path: Bytes, old: FileStatus | undefined, confinement: Confinement): void {
    const { files } = this.context;
    const { type, target } = member;
    if (type === Type.link) return this.makeHardLink(member, path, old, confinement);
    if (type !== Type.directory && type !== Type.symlink && type !== Type.fifo)
      throw new SystemError('ENOTSUP', `Members of type '${this.reporter.shown(type)}' are not supported`);
    if (old) this.remove(path, old);
    if (type === Type.directory) {
      files.makeDirectory(path, this.modeOf(member) | 0o700);
      this.folders.set(path, { member, identity: files.requireStatus(path, false).identity });
      return;
    }
    if (type === Type.symlink) files.makeSymlink(target, path);
    else files.makeFifo(path, 0o600);
    this.restoreAttributes(path, member);
  }

  private makeHardLink(
    { name, target }: Member,
    path: Bytes,
    old: FileStatus | undefined,
    confinement: Confinement,
  ): void {
    const { files } = this.context;
    try {
      const existing = confinement.place(target, false);
      const { kind, identity } = files.requireStatus(existing, false);
      if (identity === old?.identity) return;
      if (old) this.remove(path, old);
      // Some systems would link to the file behind a symbolic link, wherever that is.
      if (kind === 'symlink') files.makeSymlink(files.readLink(existing), path);
      else files.makeLink(existing, path);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.reporter.fail(name, `Cannot hard link to '${this.reporter.shown(target)}': ${error.message}`);
    }
  }

  private remove(path: Bytes, { kind }: FileStatus): void {
    const { files } = this.context;
    for (const confinement of this.confinements.values()) confinement.forget();
    try {
      if (kind === 'directory') files.removeDirectory(path);
      else files.removeFile(path);
    } catch (error) {
      throw isSystemError(error, 'ENOTEMPTY') ? new SystemError('EEXIST') : error;
    }
  }

  private modeOf({ mode }: Member): number {
    return this.settings.sameMode ? mode : mode & 0o777 & ~this.context.files.umask;
  }

  private restoreAttributes(path: Bytes, member: Member): void {
    const { context, reporter } = this;
    const { files } = context;
    const { sameOwner, numericOwner, touch } = this.settings;
    const attempt = (action: string, request: () => void): boolean => {
      try {
        request();
        return true;
      } catch (error) {
        context.report(`${reporter.shown(member.name)}: Cannot ${action}`, error);
        return false;
      }
    };
    const idOf = (kind: 'users' | 'groups', name: Bytes, id: number): number =>
      (numericOwner ? undefined : accountId(context, kind, name)) ?? id;
    const setOwner = (): void => {
      const [uid, gid] = [idOf('users', member.user, member.uid), idOf('groups', member.group, member.gid)];
      if (Math.min(uid, gid) < 0 || Math.max(uid, gid) >= 2 ** 32) throw new SystemError('EINVAL');
      files.setOwner(path, uid, gid);
    };
    if (!touch)
      attempt('utime', () => files.setTimes(path, { accessed: currentInstant(), modified: member.modified }, false));
    const hasWrongOwner = sameOwner && !attempt('change ownership', setOwner);
    if (member.type !== Type.symlink)
      attempt('change mode', () => files.setMode(path, this.modeOf(member) & (hasWrongOwner ? 0o1777 : 0o7777)));
  }
}
