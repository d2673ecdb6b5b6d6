import type { Bytes } from '../../../grammar/bytes.ts';
import type { Instant } from '../../../src/calendar/instant.ts';
import { formatInstant } from '../../../src/calendar/strftime.ts';
import type { Context } from './context.ts';

export function formatFileTime({ host }: Context, template: Bytes, time: Instant): Bytes {
  return formatInstant(template, time, host.variable('TZ'));
}

/** The name of a user or group, or else its number. */
export function accountName({ host }: Context, kind: 'users' | 'groups', id: number): Bytes {
  return host.system.accounts(kind).get(id) ?? String(id);
}

/** The number of the user or group that has a name. */
export function accountId({ host }: Context, kind: 'users' | 'groups', name: Bytes): number | undefined {
  for (const [id, known] of host.system.accounts(kind)) if (known === name) return id;
  return undefined;
}

/** The major and minor numbers of a device, as Linux packs them. */
export function deviceNumbers(device: bigint): [major: bigint, minor: bigint] {
  return [((device >> 8n) & 0xfffn) | ((device >> 32n) & ~0xfffn), (device & 0xffn) | ((device >> 12n) & 0xffffff00n)];
}
