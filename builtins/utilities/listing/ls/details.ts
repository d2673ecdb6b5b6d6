import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant, type Instant } from '../../../../src/calendar/instant.ts';
import type { Accounts, FileStatus } from '../../../../src/runtime/host.ts';
import { choose } from '../../shared/choice.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { deviceNumbers, formatFileTime } from '../../shared/file-facts.ts';
import { modeString } from '../../shared/modes.ts';
import { DISTANT_TIME, FULL_ISO, HALF_A_YEAR, LONG_ISO, RECENT_TIME } from '../times.ts';
import type { Item } from './inspector.ts';
import type { Settings } from './settings.ts';

/** Makes one column before the names. It sees the whole group first, to learn its width. */
export type Detail = (group: readonly Item[]) => (item: Item) => Bytes;

/** A format for distant times, and where it differs one for recent times. */
const TIME_STYLES = {
  'full-iso': [FULL_ISO],
  'long-iso': [LONG_ISO],
  iso: ['%Y-%m-%d ', '%m-%d %H:%M'],
  locale: [DISTANT_TIME, RECENT_TIME],
};

function widest(group: readonly Item[], text: (status: FileStatus) => Bytes): number {
  return group.reduce((width, { status }) => Math.max(width, status ? text(status).length : 0), 0);
}

function number(text: (status: FileStatus) => Bytes, isAligned: boolean = true): Detail {
  return (group) => {
    const width = isAligned ? widest(group, text) : 0;
    return ({ status }) => (status ? text(status) : '?').padStart(width);
  };
}

/** Names go to the left of the column, and numbers to the right. */
function account(names: Pick<Accounts, 'get'>, field: 'uid' | 'gid'): Detail {
  return (group) => {
    const width = widest(group, (status) => names.get(status[field]) ?? String(status[field]));
    return ({ status }) =>
      status ? (names.get(status[field])?.padEnd(width) ?? String(status[field]).padStart(width)) : '?'.padEnd(width);
  };
}

function size({ sizeUnit }: Settings): Detail {
  const numbers = ({ kind, specialDevice }: FileStatus): Bytes[] | undefined =>
    kind === 'block' || kind === 'character' ? deviceNumbers(specialDevice).map(String) : undefined;
  return (group) => {
    const minorWidth = widest(group, (status) => numbers(status)?.[1] ?? '');
    return number((status) => {
      const device = numbers(status);
      return device ? `${device[0]}, ${device[1].padStart(minorWidth)}` : sizeUnit(status.size);
    })(group);
  };
}

function timeFormats(context: Context, { timeStyle }: Settings): readonly Bytes[] {
  const asked = timeStyle ?? context.host.variable('TIME_STYLE') ?? 'locale';
  // The prefix means "except in the POSIX locale".
  const style = asked.startsWith('posix-') ? (context.utf8 ? asked.slice('posix-'.length) : 'locale') : asked;
  const formats = style[0] === '+' ? style.slice(1).split('\n') : choose(style, TIME_STYLES, 'time style');
  if (formats.length > 2) throw new Failure(`invalid time style format '${style.slice(1)}'`);
  return formats;
}

function time(context: Context, settings: Settings): Detail {
  const [distant, recent = distant] = timeFormats(context, settings);
  return () => {
    const now = currentInstant();
    const show = (when: Instant): Bytes =>
      formatFileTime(context, when > now - HALF_A_YEAR && when <= now ? recent : distant, when);
    return ({ status }) => {
      const isKnown = status && (settings.time !== 'born' || status.born !== 0n);
      return isKnown ? show(status[settings.time]) : '?'.padStart(show(0n).length);
    };
  };
}

function mode({ kind, status }: Item): Bytes {
  return status ? modeString(kind, status.mode) : modeString(kind, 0)[0].padEnd(10, '?');
}

export function chooseDetails(context: Context, settings: Settings): Detail[] {
  const { options, format, hasBlocks, blockUnit } = settings;
  const details: Detail[] = [];
  if (options.inode) details.push(number(({ inode }) => String(inode), format !== 'commas'));
  if (hasBlocks) details.push(number(({ blocks }) => blockUnit(512 * blocks), format !== 'commas'));
  const securityContext: Detail[] = options.context ? [() => () => '?'] : [];
  if (format !== 'long') return [...details, ...securityContext];
  const names = (kind: 'users' | 'groups'): Pick<Accounts, 'get'> =>
    options.numeric ? new Map<number, Bytes>() : context.host.system.accounts(kind);
  details.push(
    () => mode,
    number(({ links }) => String(links)),
  );
  if (!options.noOwner) details.push(account(names('users'), 'uid'));
  if (!options.noGroup && !options.longNoGroup) details.push(account(names('groups'), 'gid'));
  if (options.author) details.push(account(names('users'), 'uid'));
  return [...details, ...securityContext, size(settings), time(context, settings)];
}
