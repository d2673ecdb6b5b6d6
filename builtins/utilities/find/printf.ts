import type { Bytes } from '../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../grammar/control-escapes.ts';
import { splitInstant } from '../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { formatNumber, formatString, type Layout, makeLayout } from '../shared/c-format.ts';
import { Failure } from '../shared/errors.ts';
import { accountName, formatFileTime } from '../shared/file-facts.ts';
import { modeString } from '../shared/modes.ts';
import type { Entry } from '../shared/tree-walk.ts';
import type { Destination } from './destinations.ts';
import type { Predicate } from './primary.ts';
import type { Search } from './search.ts';
import { TYPE_LETTERS } from './status-tests.ts';

type Piece = (entry: Entry) => Bytes;
type Table<Value> = Readonly<Record<string, Value | undefined>>;

const PIECE = /\\([0-7]{1,3}|[^]?)|%([-+ #0]*)(\d*)(?:\.(\d*))?([ABCT][^]|[^]?)|[^\\%]+/g;

function leadingFolders({ path }: Entry): Bytes {
  // GNU drops the slashes at the end, except after a name of one letter.
  const trimmed = path.endsWith('/') ? path.replace(/(?<=[^][^/])\/+$/, '') : path;
  const end = trimmed.lastIndexOf('/');
  return end < 0 ? '.' : trimmed.slice(0, end);
}

function targetType(entry: Entry, { context }: Search): Bytes {
  try {
    return TYPE_LETTERS[entry.kind === 'symlink' ? context.files.requireStatus(entry.location, true).kind : entry.kind];
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { ENOENT: 'N', ENOTDIR: 'N', ELOOP: 'L' }[error.code] ?? '?';
  }
}

/** The directives that need no status. */
const NAMES: Table<(entry: Entry, search: Search) => Bytes> = {
  p: ({ path }) => path,
  f: ({ path, name }) => (path.endsWith('/') && name !== '/' ? `${name}/` : name),
  h: leadingFolders,
  H: ({ root }) => root,
  P: ({ path, root }) => path.slice(root.length + Number(!root.endsWith('/'))),
  l: (entry, search) => search.linkTarget(entry) ?? '',
  y: ({ kind }) => TYPE_LETTERS[kind],
  Y: targetType,
};

/** These are laid out as strings, numbers too. */
const FACTS: Table<(status: FileStatus, search: Search) => Bytes | number | bigint> = {
  b: ({ blocks }) => blocks,
  D: ({ device }) => device,
  F: ({ device }, { mounts }) => mounts.typeOf(device),
  g: ({ gid }, { context }) => accountName(context, 'groups', gid),
  G: ({ gid }) => gid,
  i: ({ inode }) => inode,
  k: ({ blocks }) => Math.ceil(blocks / 2),
  M: ({ kind, mode }) => modeString(kind, mode),
  n: ({ links }) => links,
  s: ({ size }) => size,
  u: ({ uid }, { context }) => accountName(context, 'users', uid),
  U: ({ uid }) => uid,
};

const TIMES: Table<'accessed' | 'born' | 'changed' | 'modified'> = {
  a: 'accessed',
  A: 'accessed',
  B: 'born',
  c: 'changed',
  C: 'changed',
  t: 'modified',
  T: 'modified',
};

/** Seconds come with ten decimals. The other letters are strftime's. */
const TIME_FORMATS: Table<Bytes> = {
  '': '%a %b %e %H:%M:%S.%N0 %Y',
  '+': '%Y-%m-%d+%T.%N0',
  S: '%S.%N0',
  T: '%T.%N0',
  X: '%X.%N0',
};

function showTime(time: bigint, letter: string, { context }: Search): Bytes {
  if (letter !== '@') return formatFileTime(context, TIME_FORMATS[letter] ?? `%${letter}`, time);
  const [seconds, nanoseconds] = splitInstant(time);
  return `${seconds}.${String(nanoseconds).padStart(9, '0')}0`;
}

function statusDirective(name: string, layout: Layout, search: Search): ((status: FileStatus) => Bytes) | undefined {
  if (name === 'm') return ({ mode }) => formatNumber(mode, 'o', layout);
  if (name === 'S') return ({ blocks, size }) => formatNumber(blocks + size ? (512 * blocks) / size : 1, 'g', layout);
  if (name === 'F') search.mounts.want(search.context);
  const fact = FACTS[name];
  if (fact) return (status) => formatString(String(fact(status, search)), layout);
  const time = /^[ABCT]$/.test(name) ? undefined : TIMES[name[0]];
  if (!time) return undefined;
  return (status) =>
    formatString(time === 'born' && status.born === 0n ? '' : showTime(status[time], name.slice(1), search), layout);
}

function directive(name: string, layout: Layout, destination: Destination, search: Search): Piece | undefined {
  if (name === '') throw new Failure('error: % at end of format string');
  if ('{[('.includes(name)) throw new Failure(`error: the format directive \`%${name}' is reserved for future use`);
  if (name === 'Z') throw new Unsupported('security contexts (%Z) are not supported');
  if (name === '%') return () => '%';
  if (name === 'd') return ({ depth }) => formatNumber(depth, 'd', layout);
  const part = NAMES[name];
  if (part) return (entry) => formatString(destination.shown(part(entry, search)), layout);
  const show = statusDirective(name, layout, search);
  return (
    show &&
    ((entry) => {
      const status = entry.status();
      return status ? show(status) : '';
    })
  );
}

function escapeValue(escape: string): Bytes | undefined {
  return /^[0-7]/.test(escape) ? String.fromCharCode(parseInt(escape, 8) & 0xff) : CONTROL_ESCAPES[escape];
}

/** `-printf`. What it does not know is printed as it stands, with a warning. */
export function printFormatted(format: Bytes, destination: Destination, search: Search): Predicate {
  const pieces: Piece[] = [];
  let flushes = false;
  const unknown = (what: string, source: Bytes): Bytes => {
    search.context.warn(`warning: unrecognized ${what} \`${source}'`);
    return source;
  };
  const constant =
    (text: Bytes): Piece =>
    () =>
      text;
  for (const [source, escape, flags, width, precision, name] of format.matchAll(PIECE)) {
    if ((flushes = escape === 'c')) break;
    if (source[0] === '%') {
      const layout = makeLayout(flags, Number(width), Number(precision ?? -1));
      pieces.push(directive(name, layout, destination, search) ?? constant(unknown('format directive', source)));
    } else pieces.push(constant(source[0] === '\\' ? (escapeValue(escape) ?? unknown('escape', source)) : source));
  }
  const needsStatus = [...format.matchAll(PIECE)].some(
    ([, , , , , name]) => name && !NAMES[name] && !'%d'.includes(name),
  );
  return (entry) => {
    if (needsStatus && !entry.status()) return false;
    let text = '';
    for (const piece of pieces) text += piece(entry);
    return destination.print(text, flushes);
  };
}
