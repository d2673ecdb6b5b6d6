import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import { type Bytes, decode } from '../../../grammar/bytes.ts';
import type { Accounts, System } from '../../runtime/host.ts';
import { attempt } from './native.ts';

// Users, groups and hosts. The files in /etc answer first, as they do on nearly every system. What they lack may be in
// a directory service, which Node cannot ask, so the system's own program for that does.

type Database = 'passwd' | 'group';
/** The fields of a line of /etc/passwd or /etc/group. The name is the first, and the id the third. */
type Row = readonly Bytes[];

/** In milliseconds: how long a lookup may take, and how long the answers are believed. */
const PATIENCE = 10_000;
const LIFETIME = 5000;

/** The rows of a file such as /etc/passwd. */
export function table(path: string, separator: string | RegExp): Bytes[][] {
  const lines = attempt(() => fs.readFileSync(path, 'latin1').split('\n')) ?? [];
  return lines
    .map((line) => line.replace(separator === ':' ? /^\s*#.*/ : /#.*/, '').trim())
    .filter(Boolean)
    .map((line) => line.split(separator));
}

/** Nothing where the program is missing or fails. It is never looked for along a script's PATH. */
function outputOf(program: string, ...args: Bytes[]): Bytes {
  try {
    const path = [`/usr/bin/${program}`, `/bin/${program}`].find((candidate) => fs.existsSync(candidate));
    if (path === undefined) return '';
    const { spawnSync } = require('node:child_process') as typeof ChildProcess;
    const words = args.map((arg) => decode(arg));
    const { stdout, status } = spawnSync(path, words, { stdio: ['ignore', 'pipe', 'ignore'], timeout: PATIENCE });
    return status === 0 ? stdout.toString('latin1') : '';
  } catch {
    // Node's permission model refuses to start programs.
    return '';
  }
}

function askMacOs(database: Database, key: Bytes | number): Row | undefined {
  const [category, id] = database === 'passwd' ? ['user', 'uid'] : ['group', 'gid'];
  const text = outputOf('dscacheutil', '-q', category, '-a', typeof key === 'number' ? id : 'name', String(key));
  const field = (name: string): Bytes => new RegExp(`^${name}: (.*)`, 'm').exec(text)?.[1] ?? '';
  return field('name') === '' ? undefined : ['name', 'password', id, 'gid', 'gecos', 'dir', 'shell'].map(field);
}

function ask(database: Database, key: Bytes | number): Row | undefined {
  if (process.platform === 'darwin') return askMacOs(database, key);
  // getent takes digits for an id, and lists everything without a key.
  if (typeof key === 'string' && /^(?:\d*$|-)/.test(key)) return undefined;
  const [line] = outputOf('getent', database, String(key)).split('\n');
  return line === '' ? undefined : line.split(':');
}

class Directory implements Accounts {
  readonly local: readonly Row[];
  readonly expiry = performance.now() + LIFETIME;
  /** By name and by id. Undefined for what is known to be missing. */
  private readonly rows = new Map<Bytes | number, Row | undefined>();

  constructor(
    private readonly database: Database,
    /** Tells this state of the local file from others. */
    readonly version: string,
  ) {
    this.local = table(`/etc/${database}`, ':').filter((row) => /^-?\d+$/.test(row[2]));
    for (const row of this.local.toReversed()) this.rows.set(row[0], row).set(Number(row[2]), row);
  }

  find(key: Bytes | number): Row | undefined {
    if (!this.rows.has(key)) this.rows.set(key, ask(this.database, key));
    return this.rows.get(key);
  }

  get(id: number): Bytes | undefined {
    return this.find(id)?.[0];
  }

  idOf(name: Bytes): number | undefined {
    const row = this.find(name);
    return row && Number(row[2]);
  }
}

const directories: Partial<Record<Database, Directory>> = {};

/** It is read again once the file has changed, since a script may add a user and then name it. */
export function directory(database: Database): Directory {
  const stats = attempt(() => fs.statSync(`/etc/${database}`));
  const version = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
  const known = directories[database];
  if (known?.version === version && known.expiry > performance.now()) return known;
  return (directories[database] = new Directory(database, version));
}

export function groupsOf(user: Bytes): number[] {
  const row = directory('passwd').find(user);
  if (!row) return [];
  const listed = directory('group').local.filter((group) => group[3]?.split(',').includes(user));
  const asked =
    process.platform === 'darwin'
      ? outputOf('id', '-G', '--', user)
      : outputOf('getent', 'initgroups', user).slice(user.length);
  return [...new Set([row[3], ...listed.map((group) => group[2]), ...(asked.match(/\d+/g) ?? [])].map(Number))];
}

export function resolve(host: Bytes): ReturnType<System['resolve']> {
  const listed = table('/etc/hosts', /\s+/).filter((row) => row.includes(host, 1));
  if (listed.length > 0) return { name: listed[0][1], addresses: listed.map(([address]) => address) };
  const lines = outputOf('getent', 'ahosts', host).match(/^\S+ +STREAM.*/gm);
  const rows = lines?.map((line) => line.split(/ +/));
  return rows && { name: rows[0][2] || host, addresses: rows.map(([address]) => address) };
}
