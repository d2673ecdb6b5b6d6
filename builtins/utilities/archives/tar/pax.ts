import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';
import { type Instant, NANOSECONDS } from '../../../../src/calendar/instant.ts';
import { Failure } from '../../shared/errors.ts';
import type { Member } from './header.ts';

function malformed(): never {
  throw new Failure('Malformed extended header');
}

function whole(text: Bytes): number {
  return /^\d{1,16}$/.test(text) ? Number(text) : malformed();
}

function instant(text: Bytes): Instant {
  const [, sign, seconds, fraction = ''] = /^(-?)(\d{1,15})(?:\.(\d*))?$/.exec(text) ?? malformed();
  return (sign ? -1n : 1n) * (BigInt(seconds) * NANOSECONDS + BigInt(fraction.padEnd(9, '0').slice(0, 9)));
}

export interface Extension extends Partial<Member> {
  /** For a sparse member: its real name and size, and the offsets and lengths of its regions unless its data has them. */
  readonly sparseName?: Bytes;
  readonly sparseSize?: number;
  readonly sparseMap?: readonly number[];
  readonly sparseVersion?: number;
}

const KEYWORDS = new Map<Bytes, (value: Bytes) => Extension>([
  ['path', (value) => ({ name: untilNul(value) })],
  ['linkpath', (value) => ({ target: untilNul(value) })],
  ['size', (value) => ({ size: whole(value) })],
  ['uid', (value) => ({ uid: whole(value) })],
  ['gid', (value) => ({ gid: whole(value) })],
  ['uname', (user) => ({ user })],
  ['gname', (group) => ({ group })],
  ['mtime', (value) => ({ modified: instant(value) })],
  ['GNU.sparse.name', (value) => ({ sparseName: untilNul(value) })],
  ['GNU.sparse.size', (value) => ({ sparseSize: whole(value) })],
  ['GNU.sparse.realsize', (value) => ({ sparseSize: whole(value) })],
  ['GNU.sparse.major', (value) => ({ sparseVersion: whole(value) })],
  ['GNU.sparse.map', (value) => ({ sparseMap: value.split(',').map(whole) })],
]);

/** The fields that a POSIX extended header overrides. Each record is `LENGTH KEYWORD=VALUE` and a newline. */
export function decodeExtendedHeader(data: Bytes): Extension {
  const fields: Extension = {};
  const sparseMap: number[] = [];
  const start = /(\d+) ([^=]*)=/y;
  for (let at = 0; at < data.length && data[at] !== '\0';) {
    start.lastIndex = at;
    const [, length, keyword] = start.exec(data) ?? malformed();
    at += Number(length);
    if (at <= start.lastIndex || data[at - 1] !== '\n') malformed();
    const value = data.slice(start.lastIndex, at - 1);
    if (keyword === 'GNU.sparse.offset' || keyword === 'GNU.sparse.numbytes') sparseMap.push(whole(value));
    else if (value !== '') Object.assign(fields, KEYWORDS.get(keyword)?.(value));
  }
  return sparseMap.length > 0 ? { ...fields, sparseMap } : fields;
}
