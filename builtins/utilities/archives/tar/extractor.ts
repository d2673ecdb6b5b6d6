import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import type { Source } from '../byte-reader.ts';
import { makeWhole, writeWhole } from '../whole-file.ts';
import { Confinement } from '../confinement.ts';
import { type Member, Type } from './header.ts';
import { ownersOf } from './owners.ts';
import type { Reporter } from './reporter.ts';
import { writeData } from './sparse.ts';

export interface ExtractionSettings {
  /** What to do where a file exists. */
  readonly existing: 'replace' | 'update' | 'fail' | 'skip';
  readonly sameOwner: boolean;
  readonly sameMode: boolean;
  readonly numericOwner?: boolean;
  readonly keepFolders?: boolean;
  readonly keepFolderLinks?: boolean;
  readonly touch?: boolean;
}

/** As Linux packs them. */
function packedDevice([major, minor]: readonly [number, number]): bigint {
  if (!(major >= 0 && major < 2 ** 12 && minor >= 0 && minor < 2 ** 20)) throw new SystemError('EINVAL');
  return (BigInt(major) << 8n) | BigInt(minor & 0xff) | (BigInt(minor >> 8) << 20n);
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
  ) {
    context.budget.keep(this.folders);
  }

  *extract(member: Member, data: Source, directory: Bytes): Task<void> {
    const { files } = this.context;
    const { existing, keepFolders, keepFolderLinks } = this.settings;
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
      if (member.type === Type.directory && keepFolderLinks && files.status(path, true)?.kind === 'directory') return;
      if (old && existing === 'skip') return;
      if (old && existing === 'update' && old.kind !== 'directory' && old.modified >= member.modified)
        return this.reporter.warn('ignore-newer', member.name, 'Current file is newer or same age');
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
    const replaces = this.makeRoom(path, old);
    yield* writeWhole(this.context, path, { replaces, permissions: 0o600 }, (file) => writeData(member, data, file));
    this.restoreAttributes(path, member);
  }

  private makeOther(member: Member, path: Bytes, old: FileStatus | undefined, confinement: Confinement): void {
    const { files } = this.context;
    if (member.type === Type.link) return this.makeHardLink(member, path, old, confinement);
    if (member.type === Type.directory) {
      if (this.makeRoom(path, old)) files.removeFile(path);
      files.makeDirectory(path, this.modeOf(member) | 0o700);
      this.folders.set(path, { member, identity: files.requireStatus(path, false).identity });
      return;
    }
    const make = this.makerOf(member);
    makeWhole(this.context, path, this.makeRoom(path, old), make);
    this.restoreAttributes(path, member);
  }

  private makerOf({ type, target, device }: Member): (path: Bytes) => void {
    const { files } = this.context;
    if (type === Type.symlink) return (path) => files.makeSymlink(target, path);
    if (type === Type.fifo) return (path) => files.makeFifo(path, 0o600);
    const extended = device && files.extended();
    if (!extended) throw new SystemError('ENOTSUP', `Members of type '${this.reporter.shown(type)}' are not supported`);
    const kind = type === Type.block ? 'block' : 'character';
    return (path) => extended.makeNode(path, { kind, mode: 0o600, specialDevice: packedDevice(device) });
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
      makeWhole(this.context, path, this.makeRoom(path, old), (link) =>
        // Some systems would link to the file behind a symbolic link, wherever that is.
        kind === 'symlink' ? files.makeSymlink(files.readLink(existing), link) : files.makeLink(existing, link),
      );
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.reporter.fail(name, `Cannot hard link to '${this.reporter.shown(target)}': ${error.message}`);
    }
  }

  /** Removes an empty folder, which nothing can be renamed over. Says whether something else is there to be replaced. */
  private makeRoom(path: Bytes, old: FileStatus | undefined): boolean {
    if (!old || old.kind === 'file') return old !== undefined;
    for (const confinement of this.confinements.values()) confinement.forget();
    if (old.kind !== 'directory') return true;
    try {
      this.context.files.removeDirectory(path);
      return false;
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
    const setOwner = (): void => {
      const { uid, gid } = ownersOf(context, member, numericOwner === true);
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
