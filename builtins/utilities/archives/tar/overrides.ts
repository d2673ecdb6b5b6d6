import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant, type Instant } from '../../../../src/calendar/instant.ts';
import { parseDate } from '../../../../src/calendar/parse-date.ts';
import { requireMode } from '../../files/create.ts';
import { statusOf } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { accountId } from '../../shared/file-facts.ts';
import { applyMode } from '../../shared/modes.ts';
import { type Member, Type } from './header.ts';
import type { TarArguments } from './options.ts';

/** `NAME`, `ID` or `NAME:ID`. */
function parseAccount(
  context: Context,
  kind: 'users' | 'groups',
  text: Bytes | undefined,
): { name?: Bytes; id?: number } {
  if (text === undefined) return {};
  const [, name, digits] = /^\+?\d+$/.test(text) ? ['', '', text] : /^([^:]*):?([^]*)$/.exec(text)!;
  if (!/^(?:\+?\d{1,10})?$/.test(digits)) throw new Failure(`${text}: Invalid owner or group ID`);
  const id = digits ? Number(digits) : accountId(context, kind, name);
  return { id, name: name || (context.host.system.accounts(kind).get(id ?? -1) ?? '') };
}

/** A date, or the name of a file that has the time. */
export function parseTime({ files, host }: Context, text: Bytes): Instant {
  if (/^[./]/.test(text)) return statusOf(files, text, true).modified;
  const time = parseDate(text, currentInstant(), host.variable('TZ'));
  if (time === undefined) throw new Failure(`unknown date format '${text}'`);
  return time;
}

/** Applies the options that store other attributes than a file has. */
export function parseOverrides(context: Context, options: TarArguments['options']): (member: Member) => Member {
  const owner = parseAccount(context, 'users', options.owner);
  const group = parseAccount(context, 'groups', options.group);
  const changes = options.mode === undefined ? [] : requireMode(options.mode);
  const modified = options.mtime === undefined ? undefined : parseTime(context, options.mtime);
  return (member) => ({
    ...member,
    uid: owner.id ?? member.uid,
    gid: group.id ?? member.gid,
    user: options.numericOwner ? '' : (owner.name ?? member.user),
    group: options.numericOwner ? '' : (group.name ?? member.group),
    mode: applyMode(changes, member.mode, member.type === Type.directory, context.files.umask),
    modified: modified === undefined || (options.clamp && member.modified < modified) ? member.modified : modified,
  });
}
