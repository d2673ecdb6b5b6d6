import { type Bytes, isAscii } from '../../../../grammar/bytes.ts';
import { type Instant, NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';
import { SystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Misuse } from '../../shared/errors.ts';
import { compileNamePattern } from '../../shared/name-pattern.ts';
import { baseName, parentOf } from '../../shared/paths.ts';
import { encodeBlock, GNU_MAGIC, type Member, padding, POSIX_MAGIC, Type, WIDTHS } from './header.ts';
import type { TarArguments } from './options.ts';
import { encodeBlockMap, encodeTextMap, storedSize } from './sparse.ts';

/** Gives the blocks that come before a member's data. Throws a `SystemError` where the format cannot hold the member. */
export type Format = (member: Member) => Bytes;

const PRIVATE = { mode: 0o644, uid: 0, gid: 0, user: '', group: '', target: '' };
const NO_DEVICE = [0, 0] as const;
const NUMBERS = ['uid', 'gid', 'size'] as const;

function fits(value: number, width: number): boolean {
  return value >= 0 && value < 8 ** (width - 1);
}

function gnu(root: Bytes): Format {
  // A text that is too long for its field goes first, as the data of a member of its own.
  const longText = (type: string, text: Bytes): Bytes => {
    if (text.length <= WIDTHS.name) return '';
    const size = text.length + 1;
    const header = { ...PRIVATE, name: '././@LongLink', type, user: root, group: root, size, modified: 0n };
    return `${encodeBlock(header, GNU_MAGIC)}${text}\0${padding(size)}`;
  };
  return (member) => {
    const { regions, name, target, size } = member;
    const start = longText(Type.longTarget, target) + longText(Type.longName, name);
    if (!regions) return start + encodeBlock(member, GNU_MAGIC);
    const { tail, blocks } = encodeBlockMap(regions, size);
    return (
      start + encodeBlock({ ...member, type: Type.sparse, size: storedSize(regions) }, GNU_MAGIC, { tail }) + blocks
    );
  };
}

function refuse(reason: string): never {
  throw new SystemError('EINVAL', `${reason} for the ustar format`);
}

function ustar(member: Member): Bytes {
  const { name, target, modified, device = NO_DEVICE } = member;
  const cut = name.length > WIDTHS.name ? name.lastIndexOf('/', Math.min(WIDTHS.prefix, name.length - 2)) : -1;
  if (name.length - cut - 1 > WIDTHS.name) refuse('File name too long');
  if (target.length > WIDTHS.target) refuse('Link name too long');
  if (NUMBERS.some((field) => !fits(member[field], WIDTHS[field])) || !fits(splitInstant(modified)[0], WIDTHS.modified))
    refuse('Value out of range');
  return encodeBlock({ ...member, device, name: name.slice(cut + 1) }, POSIX_MAGIC, {
    prefix: name.slice(0, Math.max(0, cut)),
  });
}

function decimal(time: Instant): Bytes {
  const size = time < 0n ? -time : time;
  const fraction = `.${String(size % NANOSECONDS).padStart(9, '0')}`.replace(/\.?0*$/, '');
  return `${time < 0n ? '-' : ''}${size / NANOSECONDS}${fraction}`;
}

/** A record's length counts its own digits. */
function record(keyword: Bytes, value: Bytes | number): Bytes {
  const text = ` ${keyword}=${value}\n`;
  return `${text.length + String(text.length + String(text.length).length).length}${text}`;
}

function nameFrom(template: Bytes, name: Bytes): Bytes {
  return template.replace(/%[df%]/g, (code) => (code === '%d' ? parentOf(name) : code === '%f' ? baseName(name) : '%'));
}

/** `settings` are the items of `--pax-option`. */
function pax(settings: readonly Bytes[]): Format {
  const valuesOf = (start: Bytes): Bytes[] =>
    settings.flatMap((item) => (item.startsWith(start) ? item.slice(start.length) : []));
  const unknown = settings.find((item) => !/^delete=|^exthdr\.name=(?!.*%p)/.test(item));
  if (unknown !== undefined) throw new Unsupported(`unsupported --pax-option: ${unknown}`, 2);
  const deleted = valuesOf('delete=').map((pattern) => compileNamePattern(pattern, false));
  const template = valuesOf('exthdr.name=').at(-1) ?? '%d/PaxHeaders/%f';
  return (original) => {
    const { regions, modified, accessed, changed } = original;
    const member = { ...original, device: original.device ?? NO_DEVICE };
    let records = '';
    const add = (keyword: Bytes, value: Bytes | number): void => {
      if (!deleted.some((pattern) => pattern.matches(keyword))) records += record(keyword, value);
    };
    const map = regions ? encodeTextMap(regions) : '';
    if (regions) {
      const facts = { major: 1, minor: 0, name: member.name, realsize: member.size };
      for (const [keyword, value] of Object.entries(facts)) records += record(`GNU.sparse.${keyword}`, value);
      member.name = nameFrom('%d/GNUSparseFile.0/%f', member.name);
      member.size = map.length + storedSize(regions);
    }
    if (member.target.length > WIDTHS.target) add('linkpath', member.target);
    if (member.name.length > WIDTHS.name || !isAscii(member.name)) add('path', member.name);
    for (const field of NUMBERS.filter((field) => !fits(member[field], WIDTHS[field]))) {
      add(field, member[field]);
      member[field] = 0;
    }
    if (!fits(splitInstant(modified)[0], WIDTHS.modified)) member.modified = 0n;
    if (modified % NANOSECONDS || member.modified !== modified) add('mtime', decimal(modified));
    if (member.user.length > WIDTHS.user || !isAscii(member.user)) add('uname', member.user);
    if (member.group.length > WIDTHS.group || !isAscii(member.group)) add('gname', member.group);
    add('atime', decimal(accessed ?? modified));
    add('ctime', decimal(changed ?? modified));
    const [name, size] = [nameFrom(template, original.name), records.length];
    const extension = { ...PRIVATE, name, type: Type.extended, size, modified: member.modified };
    const start = records && encodeBlock(extension, POSIX_MAGIC) + records + padding(size);
    return start + encodeBlock(member, POSIX_MAGIC) + map;
  };
}

export function chooseFormat({ options, given }: TarArguments): Format {
  const settings = given.flatMap(({ key, value }) => (key === 'paxOption' ? value.split(/,\s*/) : []));
  const last = given.findLast(({ key }) => key === 'format' || key === 'posix');
  const name = last ? (last.key === 'posix' ? 'pax' : last.value) : settings.length > 0 ? 'pax' : 'gnu';
  if (name === 'pax' || name === 'posix') return pax(settings);
  if (name !== 'gnu' && name !== 'ustar') throw new Unsupported(`invalid or unsupported archive format: ${name}`, 2);
  if (settings.length > 0) throw new Misuse('--pax-option can be used only on POSIX archives');
  if (name === 'ustar' && options.sparse) throw new Misuse('The ustar format cannot hold sparse files');
  return name === 'ustar' ? ustar : gnu(options.numericOwner ? '' : 'root');
}
