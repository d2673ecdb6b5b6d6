import type { Bytes } from '../../../../grammar/bytes.ts';
import { NANOSECONDS } from '../../../../src/calendar/instant.ts';
import type { Context } from '../../shared/context.ts';
import { formatFileTime } from '../../shared/file-facts.ts';
import { permissionString } from '../../shared/modes.ts';
import { SALT_SIZE } from './cipher.ts';
import { DosBits, Flag, KindBits, type Member, modifiedTime, unixMode } from './format.ts';

/** With `^A` for a control character, which could upset a terminal. */
export function shown(name: Bytes): Bytes {
  return name.replace(/[\0-\x1f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`);
}

/** How one kind of listing looks. */
export interface Listing {
  readonly heading: Bytes;
  row(member: Member): Bytes;
  footer(members: readonly Member[]): Bytes;
}

function right(value: number | Bytes, width: number): Bytes {
  return String(value).padStart(width);
}

function timeOf(context: Context, template: Bytes, member: Member): Bytes {
  return formatFileTime(context, template, BigInt(modifiedTime(member, context.host.variable('TZ'))) * NANOSECONDS);
}

function packedSizeOf({ packedSize, flags }: Member): number {
  return packedSize - (flags & Flag.encrypted ? SALT_SIZE : 0);
}

function totalsOf(members: readonly Member[]): { size: number; packed: number; files: Bytes } {
  return {
    size: members.reduce((sum, { size }) => sum + size, 0),
    packed: members.reduce((sum, member) => sum + packedSizeOf(member), 0),
    files: `${members.length} file${members.length === 1 ? '' : 's'}`,
  };
}

/** In thousandths. */
function saving(size: number, packed: number): number {
  return size === 0 ? 0 : Math.sign(size - packed) * Math.round((1000 * Math.abs(size - packed)) / size);
}

function percent(size: number, packed: number): Bytes {
  const share = saving(size, packed);
  return right(`${share < 0 ? '-' : ''}${Math.round(Math.abs(share) / 10)}%`, 4);
}

function effortOf({ flags }: Member): Bytes {
  return 'NXFS'[(flags >> 1) & 3];
}

export function shortListing(context: Context): Listing {
  return {
    heading: '  Length      Date    Time    Name\n---------  ---------- -----   ----\n',
    row: (member) => `${right(member.size, 9)}  ${timeOf(context, '%F %R', member)}   ${shown(member.name)}\n`,
    footer(members) {
      const { size, files } = totalsOf(members);
      return `${'-'.repeat(9)}${right('-------', 28)}\n${right(size, 9)}${' '.repeat(21)}${files}\n`;
    },
  };
}

export function longListing(context: Context): Listing {
  return {
    heading:
      ' Length   Method    Size  Cmpr    Date    Time   CRC-32   Name\n--------  ------  ------- ---- ---------- ----- --------  ----\n',
    row(member) {
      const { size, method, crc, name } = member;
      const how = { 0: 'Stored', 8: `Defl:${effortOf(member)}`, 12: 'BZip2' }[method] ?? `Unk:${method}`;
      const sizes = `${right(size, 8)}  ${how.padEnd(7)}${right(packedSizeOf(member), 8)} ${percent(size, packedSizeOf(member))}`;
      return `${sizes} ${timeOf(context, '%F %R', member)} ${crc.toString(16).padStart(8, '0')}  ${shown(name)}\n`;
    },
    footer(members) {
      const { size, packed, files } = totalsOf(members);
      const gap = ' '.repeat(28);
      return `--------          -------  ---${gap}-------\n${right(size, 8)}${right(packed, 17)} ${percent(size, packed)}${gap}${files}\n`;
    },
  };
}

function attributesOf(member: Member): Bytes {
  const [mode, isFolder] = [unixMode(member), member.attributes & DosBits.folder];
  if (mode === undefined)
    return `${isFolder ? 'd' : '-'}r${member.attributes & DosBits.readOnly ? '-' : 'w'}${isFolder ? 'x' : '-'}${member.attributes & DosBits.archive ? 'a' : '-'}--   `;
  const kinds: Record<number, string> = { [KindBits.file]: '-', [KindBits.directory]: 'd', [KindBits.symlink]: 'l' };
  return (kinds[mode & KindBits.mask] ?? '?') + permissionString(mode);
}

/** That of zipinfo, which is like `ls -l`. */
export function infoListing(
  context: Context,
  heading: Bytes,
  style: Partial<Record<'list' | 'medium' | 'decimalTime', boolean>>,
): Listing {
  return {
    heading,
    row(member) {
      const { madeBy, size, packedSize, flags, method, isText, extra, name } = member;
      const origin = `${right(((madeBy & 0xff) / 10).toFixed(1), 4)} ${{ 0: 'fat', 3: 'unx', 11: 'ntf' }[madeBy >> 8] ?? '???'}`;
      const marks =
        'btBT'[(isText & 1) + 2 * (flags & Flag.encrypted)] +
        '-xlX'[Number(extra !== '') + (flags & Flag.descriptor ? 2 : 0)];
      const how =
        { 0: 'stor', 8: `def${effortOf(member)}`, 12: 'bzp2' }[method] ?? `u${String(method).padStart(3, '0')}`;
      const share = right(`${Math.trunc((saving(size, packedSizeOf(member)) + 5) / 10)}%`, 4);
      const packed = style.list ? right(packedSize, 9) : style.medium ? share : '';
      return `${attributesOf(member)} ${origin} ${right(size, 8)} ${marks}${packed} ${how} ${timeOf(context, style.decimalTime ? '%Y%m%d.%H%M%S' : '%y-%b-%d %R', member)} ${shown(name)}\n`;
    },
    footer(members) {
      const { size, packed, files } = totalsOf(members);
      return `${files}, ${size} bytes uncompressed, ${packed} bytes compressed:  ${(saving(size, packed) / 10).toFixed(1)}%\n`;
    },
  };
}

export function nameRow({ name }: Member): Bytes {
  return `${shown(name)}\n`;
}
