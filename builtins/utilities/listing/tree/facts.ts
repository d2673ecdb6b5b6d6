import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { formatNumber, makeLayout } from '../../shared/c-format.ts';
import type { Context } from '../../shared/context.ts';
import { accountName, formatFileTime } from '../../shared/file-facts.ts';
import { modeString } from '../../shared/modes.ts';
import { DISTANT_TIME, HALF_A_YEAR, RECENT_TIME } from '../times.ts';
import type { Node } from './nodes.ts';
import type { Options } from './options.ts';

/** Something that options add to a name. The key is that of the JSON form, and the text has its padding. */
export type Fact = readonly [key: string, text: Bytes];

/** Unlike ls, tree rounds to the nearest. */
export function sizeText(size: number, { human, si }: Options): Bytes {
  if (!human && !si) return String(size).padStart(11);
  const [base, letters] = si ? [1000, 'kMGTPEZY'] : [1024, 'KMGTPEZY'];
  if (size < base) return String(size).padStart(4);
  let [scaled, power] = [size, 0];
  for (; scaled >= base * base; power++) scaled = Math.floor(scaled / base);
  return formatNumber(scaled / base, 'f', makeLayout('', 3, scaled >= 10 * base ? 0 : 1)) + letters[power];
}

function dateText(status: FileStatus, { ctime, dateFormat }: Options, context: Context): Bytes {
  const [time, now] = [ctime ? status.changed : status.modified, currentInstant()];
  const usual = time <= now && time > now - HALF_A_YEAR ? RECENT_TIME : DISTANT_TIME;
  return formatFileTime(context, dateFormat ?? usual, time);
}

export function factsOf({ status, size }: Node, options: Options, context: Context): Fact[] {
  const facts: Fact[] = [];
  if (!status) return facts;
  if (options.inode) facts.push(['inode', String(status.inode).padStart(7)]);
  if (options.device) facts.push(['dev', String(status.device).padStart(3)]);
  if (options.mode && options.json) facts.push(['mode', status.mode.toString(8).padStart(4, '0')]);
  if (options.mode) facts.push(['prot', modeString(status.kind, status.mode)]);
  if (options.user) facts.push(['user', accountName(context, 'users', status.uid).padEnd(8)]);
  if (options.group) facts.push(['group', accountName(context, 'groups', status.gid).padEnd(8)]);
  if (options.size ?? options.human ?? options.si ?? options.sums) facts.push(['size', sizeText(size, options)]);
  if (options.date ?? options.dateFormat) facts.push(['time', dateText(status, options, context)]);
  return facts;
}
