import type { Bytes } from '../../../grammar/bytes.ts';
import type { Instant } from '../../../src/calendar/instant.ts';
import { formatInstant } from '../../../src/calendar/strftime.ts';
import type { Accounts } from '../../../src/runtime/host.ts';
import type { Context } from './context.ts';

export function formatFileTime({ host }: Context, template: Bytes, time: Instant): Bytes {
  return formatInstant(template, time, host.variable('TZ'));
}

type AccountKind = 'users' | 'groups';

const accountsOfRun = new WeakMap<Context, Partial<Record<AccountKind, Accounts>>>();

/** The system's users or groups, which are asked for once in a utility's run. */
export function accountsOf(context: Context, kind: AccountKind): Accounts {
  let known = accountsOfRun.get(context);
  if (!known) accountsOfRun.set(context, (known = {}));
  return (known[kind] ??= context.host.system.accounts(kind));
}

/** The name of a user or group, or else its number. */
export function accountName(context: Context, kind: AccountKind, id: number): Bytes {
  return accountsOf(context, kind).get(id) ?? String(id);
}

/** The number of the user or group that has a name. */
export function accountId(context: Context, kind: AccountKind, name: Bytes): number | undefined {
  return accountsOf(context, kind).idOf(name);
}

/** The major and minor numbers of a device, as Linux packs them. */
export function deviceNumbers(device: bigint): [major: bigint, minor: bigint] {
  return [((device >> 8n) & 0xfffn) | ((device >> 32n) & ~0xfffn), (device & 0xffn) | ((device >> 12n) & 0xffffff00n)];
}
