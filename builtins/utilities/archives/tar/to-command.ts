import type { Bytes } from '../../../../grammar/bytes.ts';
import { splitInstant } from '../../../../src/calendar/instant.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import type { Source } from '../byte-reader.ts';
import type { Member } from './header.ts';

/** `--to-command`: runs a command with a file as its input, and the facts about it in variables. */
export function* pipeToCommand(
  context: Context,
  command: Bytes,
  { archive, member }: { archive: Bytes; member: Member },
  data: Source,
): Task<void> {
  const { host } = context;
  const facts = {
    TAR_ARCHIVE: archive,
    TAR_FILETYPE: 'f',
    TAR_FILENAME: member.name,
    TAR_REALNAME: member.name,
    TAR_SIZE: member.size,
    TAR_MODE: member.mode.toString(8).padStart(4, '0'),
    TAR_UID: member.uid,
    TAR_GID: member.gid,
    TAR_UNAME: member.user,
    TAR_GNAME: member.group,
    TAR_MTIME: splitInstant(member.modified)[0],
  };
  const environment = [
    ...host.environment().filter((entry) => !Object.hasOwn(facts, entry.split('=', 1)[0])),
    ...Object.entries(facts).map((pair) => pair.join('=')),
  ];
  const { reader, writer } = host.pipe();
  for (const end of [reader, writer]) context.hold(end);
  const process = yield* context.start(['sh', '-c', command], { descriptors: { 0: reader }, environment });
  context.release(reader);
  try {
    for (let piece; (piece = yield* data.read());) yield* settle(writer.write(piece));
  } catch (error) {
    // The command need not read all of it.
    if (!isSystemError(error, 'EPIPE')) throw error;
  }
  context.release(writer);
  const status = yield* process.ended();
  if (status !== 0) context.fail(`${member.name}: Child returned status ${status}`);
}
