import type { Bytes } from '../../../../grammar/bytes.ts';
import { NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { deviceNumbers } from '../../shared/file-facts.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { type Member, Type } from './header.ts';
import { type Owners, ownersOf } from './owners.ts';
import type { Reporter } from './reporter.ts';
import { inDirectory } from './selection.ts';

const DIFFERS = 1;

function* hasData(context: Context, path: Bytes, data: Source): Task<boolean> {
  const file = yield* context.open(path === '-' ? './-' : path);
  try {
    const input = new ByteReader(file);
    for (let piece; (piece = yield* data.read());) if (piece !== (yield* input.take(piece.length))) return false;
    return true;
  } finally {
    file.close();
  }
}

/** A time with a fraction comes from a pax header, and is exact. */
function attributeDifferences(member: Member, { uid, gid }: Owners, status: FileStatus): (Bytes | false)[] {
  const { modified } = member;
  const isSameTime =
    modified % NANOSECONDS
      ? modified === status.modified
      : splitInstant(modified)[0] === splitInstant(status.modified)[0];
  return [uid !== status.uid && 'Uid differs', gid !== status.gid && 'Gid differs', !isSameTime && 'Mod time differs'];
}

/** `--compare`: tells how the files on disk differ from members. */
export class Comparison {
  constructor(
    private readonly context: Context,
    private readonly reporter: Reporter,
    private readonly isNumeric: boolean,
  ) {}

  *compare(member: Member, data: Source, directory: Bytes | undefined): Task<void> {
    const { context, reporter } = this;
    try {
      for (const difference of yield* this.differences(member, data, directory)) {
        if (!difference) continue;
        context.stdout.write(`${reporter.shown(member.name)}: ${difference}\n`);
        context.status ||= DIFFERS;
      }
    } catch (error) {
      if (!isSystemError(error, 'ENOENT')) return context.report(`${reporter.shown(member.name)}: Cannot open`, error);
      context.warn(`${reporter.shown(member.name)}: Warning: Cannot stat: No such file or directory`);
      context.status ||= DIFFERS;
    }
  }

  private *differences(member: Member, data: Source, directory: Bytes | undefined): Task<(Bytes | false)[]> {
    const { context } = this;
    const { files } = context;
    const { type, target, device } = member;
    const path = inDirectory(directory, member.name);
    yield* context.preload(path);
    const status = files.requireStatus(path, false);
    if (type === Type.link) {
      const { identity } = files.requireStatus(inDirectory(directory, target), false);
      return [identity !== status.identity && `Not linked to ${this.reporter.shown(target)}`];
    }
    if (status.kind === 'socket' || Type[status.kind] !== type) return ['File type differs'];
    if (type === Type.symlink) return [files.readLink(path) !== target && 'Symlink differs'];
    if (device && device.join() !== deviceNumbers(status.specialDevice).join()) return ['Device number differs'];
    const mode = member.mode !== status.mode && 'Mode differs';
    if (type !== Type.file) return [mode];
    return [
      mode,
      ...attributeDifferences(member, ownersOf(context, member, this.isNumeric), status),
      member.size !== status.size ? 'Size differs' : !(yield* hasData(context, path, data)) && 'Contents differ',
    ];
  }
}
