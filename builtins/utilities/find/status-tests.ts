import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind, FileStatus, Permission } from '../../../src/runtime/host.ts';
import { Failure } from '../shared/errors.ts';
import { accountId, accountsOf } from '../shared/file-facts.ts';
import { applyMode, parseMode } from '../shared/modes.ts';
import { onStatus, type Predicate, type Primaries, type Primary, type Words } from './primary.ts';
import type { Search } from './search.ts';

export const TYPE_LETTERS: Readonly<Record<FileKind, string>> = {
  block: 'b',
  character: 'c',
  directory: 'd',
  file: 'f',
  symlink: 'l',
  fifo: 'p',
  socket: 's',
};

const SIZE_UNITS: Readonly<Record<string, number>> = { b: 512, c: 1, w: 2, k: 1024, M: 1024 ** 2, G: 1024 ** 3 };

type Accounts = 'users' | 'groups';

/** `+N` is more than N, `-N` is less, and `N` is exactly that. */
function comparison(text: Bytes, words: Words, measure: (status: FileStatus) => number | bigint): Predicate {
  const [, sign, digits] = /^([-+]?)\s*\+?(\d+)$/.exec(text) ?? [];
  if (digits === undefined || BigInt(digits) >> 64n) throw words.invalid();
  const limit = Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
  if (sign === '+') return onStatus((status) => measure(status) > limit);
  if (sign === '-') return onStatus((status) => measure(status) < limit);
  return onStatus((status) => measure(status) >= limit && measure(status) <= limit);
}

function numeric(field: 'uid' | 'gid' | 'links' | 'inode'): Primary {
  return (words) => comparison(words.take(), words, (status) => status[field]);
}

/** A size is rounded up to whole units, so `-size -1M` matches only empty files. */
function size(words: Words): Predicate {
  const [, count, letter] = /^([^]*?)(\D?)$/.exec(words.take())!;
  const unit = SIZE_UNITS[letter || 'b'];
  if (!unit) throw new Failure(`invalid -size type \`${letter}'`);
  return comparison(count, words, (status) => Math.ceil(status.size / unit));
}

function typeLetters(words: Words): Bytes {
  const [text, { primary }] = [words.take(), words];
  const letters = text.split(',');
  for (const [index, letter] of letters.entries()) {
    if (letter === '') throw new Failure(`A file type is missing in the argument to ${primary}`);
    if (!Object.values(TYPE_LETTERS).includes(letter[0]))
      throw new Failure(`Unknown argument to ${primary}: ${letter[0]}`);
    if (letter.length > 1) throw new Failure(`Must separate multiple arguments to ${primary} using: ','`);
    if (letters.indexOf(letter) < index)
      throw new Failure(`Duplicate file type '${letter}' in the argument list to ${primary}.`);
  }
  return text;
}

function type(words: Words): Predicate {
  const letters = typeLetters(words);
  return (entry) => letters.includes(TYPE_LETTERS[entry.kind]);
}

/** Looks at the side of a symbolic link that `-type` does not. */
function otherType(words: Words, search: Search): Predicate {
  const letters = typeLetters(words);
  return (entry) => {
    const mayDiffer = entry.isFollowed || entry.kind === 'symlink';
    const kind = mayDiffer ? search.attempt(entry, () => entry.lookUp(!entry.isFollowed).kind) : entry.kind;
    return kind !== undefined && letters.includes(TYPE_LETTERS[kind]);
  };
}

function permissions(words: Words, search: Search): Predicate {
  const text = words.take();
  const rule = text[0] === '-' || text[0] === '/' ? text[0] : '';
  // `+111` once meant `/111`, and must not pass for an exact mode.
  const changes = /^\+[0-7]/.test(text) ? undefined : parseMode(text.slice(rule.length));
  if (!changes) throw new Failure(`invalid mode ${search.quote(text)}`);
  const [forFiles, forFolders] = [false, true].map((isFolder) => applyMode(changes, 0, isFolder, 0));
  if (rule === '/' && forFolders === 0)
    search.context.warn(`warning: -perm ${text} has no bits, and matches all files`);
  return onStatus(({ kind, mode }) => {
    const bits = kind === 'directory' ? forFolders : forFiles;
    if (rule === '/') return bits === 0 || (mode & bits) !== 0;
    return (rule === '-' ? mode & bits : mode) === bits;
  });
}

function ownedBy(kind: Accounts, field: 'uid' | 'gid'): Primary {
  return (words, search) => {
    const name = words.take();
    const known = accountId(search.context, kind, name);
    if (known === undefined && !/^\d+$/.test(name))
      throw new Failure(`${search.quote(name)} is not the name of a known ${kind.slice(0, -1)}`);
    const id = known ?? Number(name);
    return onStatus((status) => status[field] === id);
  };
}

function orphaned(kind: Accounts, field: 'uid' | 'gid'): Primary {
  return (_, { context }) => onStatus((status) => accountsOf(context, kind).get(status[field]) === undefined);
}

function permitted(permission: Permission): Primary {
  return (_, search) => (entry) => search.context.files.permits(entry.location, permission);
}

export const STATUS_TESTS: Primaries = {
  '-type': type,
  '-xtype': otherType,
  '-size': size,
  '-empty': (_, search) => (entry) => {
    if (entry.kind !== 'directory') return entry.kind === 'file' && entry.status()?.size === 0;
    return search.attempt(entry, () => search.context.files.list(entry.location))?.length === 0;
  },
  '-perm': permissions,
  '-readable': permitted('read'),
  '-writable': permitted('write'),
  '-executable': permitted('execute'),
  '-user': ownedBy('users', 'uid'),
  '-group': ownedBy('groups', 'gid'),
  '-uid': numeric('uid'),
  '-gid': numeric('gid'),
  '-nouser': orphaned('users', 'uid'),
  '-nogroup': orphaned('groups', 'gid'),
  '-links': numeric('links'),
  '-inum': numeric('inode'),
  '-samefile': (words, search) => {
    const { identity } = search.reference(words.take());
    return onStatus((status) => status.identity === identity);
  },
  '-fstype': (words, { context, mounts }) => {
    const wanted = words.take();
    mounts.want(context);
    return onStatus(({ device }) => mounts.typeOf(device) === wanted);
  },
  '-true': () => () => true,
  '-false': () => () => false,
};
