import type { Context } from '../../shared/context.ts';
import { accountId } from '../../shared/file-facts.ts';
import type { Member } from './header.ts';

export type Owners = Pick<Member, 'uid' | 'gid'>;

/** The ids that a member's owners have on this system. A name counts for more than a number, unless `isNumeric`. */
export function ownersOf(context: Context, member: Member, isNumeric: boolean): Owners {
  if (isNumeric) return member;
  return {
    uid: accountId(context, 'users', member.user) ?? member.uid,
    gid: accountId(context, 'groups', member.group) ?? member.gid,
  };
}
