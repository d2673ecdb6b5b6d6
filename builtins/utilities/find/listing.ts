import type { Bytes } from '../../../grammar/bytes.ts';
import { NANOSECONDS } from '../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { accountName, deviceNumbers, formatFileTime } from '../shared/file-facts.ts';
import { modeString } from '../shared/modes.ts';
import { escapeBytes } from '../shared/quote.ts';
import type { Destination } from './destinations.ts';
import type { Predicate } from './primary.ts';
import type { Search } from './search.ts';

const HOUR = 3600n * NANOSECONDS;
const HALF_A_YEAR = 180n * 24n * HOUR;

function escaped(name: Bytes): Bytes {
  return name.replace(/[ "\\]/g, '\\$&').replace(/[^ -~]/g, (byte) => {
    return byte === '\x07' ? '\\007' : byte === '\v' ? '\\013' : escapeBytes(byte);
  });
}

/** `-ls`. The lines stream, so a column widens from the first value that needs it. */
export function printListing(destination: Destination, search: Search): Predicate {
  const { context, startTime } = search;
  const widths = { inode: 9, blocks: 6, links: 3, users: 8, groups: 8, size: 8, major: 3, minor: 3 };
  const widthFor = (column: keyof typeof widths, text: Bytes): number =>
    (widths[column] = Math.max(widths[column], text.length));
  const number = (column: keyof typeof widths, value: number | bigint): Bytes =>
    String(value).padStart(widthFor(column, String(value)));

  function account(kind: 'users' | 'groups', id: number): Bytes {
    const name = accountName(context, kind, id);
    return name.padEnd(widthFor(kind, name));
  }

  function size({ kind, size, specialDevice }: FileStatus): Bytes {
    if (kind !== 'block' && kind !== 'character') return number('size', size);
    const [major, minor] = deviceNumbers(specialDevice);
    return `${number('major', major)}, ${number('minor', minor)}`;
  }

  return (entry) => {
    const status = entry.status();
    if (!status) return false;
    const isRecent = status.modified >= startTime - HALF_A_YEAR && status.modified <= startTime + HOUR;
    const target = search.linkTarget(entry);
    const fields = [
      number('inode', status.inode),
      number('blocks', Math.ceil(status.blocks / 2)),
      modeString(status.kind, status.mode),
      number('links', status.links),
      account('users', status.uid),
      account('groups', status.gid),
      size(status),
      formatFileTime(context, isRecent ? '%b %e %H:%M' : '%b %e  %Y', status.modified),
      escaped(entry.path) + (target === undefined ? '' : ` -> ${escaped(target)}`),
    ];
    return destination.print(`${fields.join(' ')}\n`);
  };
}
